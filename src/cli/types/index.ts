export { checkTypes } from "./check-types.js";
export { writeDeclarations } from "./declarations.js";
export { openForEditor } from "./editor.js";
