export { type Emitter, quote, quoteKey } from "./emitter.js";
export { type CompilerSettings, compileTemplate } from "./template.js";
export { emitArguments, emitUncalled } from "./values.js";
