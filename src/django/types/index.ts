export { type Blame, type Mapping, TypedCode, textOf as textOfCode } from "./code.js";
export { emitTypes } from "./emit.js";
export { declaredContextOf, type TypedProject, type TypedTemplate, withImportsFrom } from "./project.js";
