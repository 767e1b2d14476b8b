export { createTranslator } from "./translator.js";
