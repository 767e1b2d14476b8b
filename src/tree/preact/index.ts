export { callWithHooks } from "./call-component.js";
export { observePromisesIn, visitContent } from "./content.js";
export { isMisplacedHook, LINK_KEY } from "./internals.js";
export { writeLater, writeNode, writerOf } from "./write-node.js";
export { createRootContext, nodeOf, useFrame, type WriterComponent, writerComponent } from "./writer-components.js";
