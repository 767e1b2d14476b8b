export { checkTypes, writeDeclarations } from "./check-types.js";
export type { EditorProject } from "./editor.js";
export { openForEditor } from "./editor.js";
