export { type CodeStore, FACTORY_PARAMETERS, type Factory } from "./code-store.js";
export { type CompilerSettings, compileTemplate } from "./template.js";
