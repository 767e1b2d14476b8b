export { type CodeStore, FACTORY_PARAMETERS, type Factory } from "./code-store.js";
export type { Emitter, Operand } from "./emitter.js";
export { quote, quoteKey } from "./quote.js";
export { type CompilerSettings, compileTemplate } from "./template.js";
export { emitArguments, emitUncalled, HANDED_ON, mayWait, type Use } from "./values.js";
