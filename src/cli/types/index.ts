export { checkTypes, writeDeclarations } from "./check-types.js";
export { openForEditor } from "./editor.js";
