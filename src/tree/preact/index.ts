export { callWithHooks } from "./call-component.js";
export { observePromisesIn, visitContent } from "./content.js";
export { currentValue } from "./element-attributes.js";
export { styleSpellingOf } from "./spelling.js";
export { writeLater, writeNode, writePlainNode, writerOf } from "./write-node.js";
export {
  createRootContext,
  type NodeWriter,
  nodeOf,
  nodeWriterOf,
  setNodeWriter,
  useFrame,
  type WriterComponent,
  writerComponent,
} from "./writer-components.js";
