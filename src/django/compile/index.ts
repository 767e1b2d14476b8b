export { type CodeStore, FACTORY_PARAMETERS, type Factory } from "./code-store.js";
export { type Emitter, type Operand, quote, quoteKey } from "./emitter.js";
export { type CompilerSettings, compileTemplate } from "./template.js";
export { emitArguments, emitUncalled, HANDED_ON, mayWait, type Use } from "./values.js";
