export { type PoFile, readPoFile } from "./catalogue-file.js";
export { scanLocaleFolder } from "./locale-folders.js";
export { parsePluralRule } from "./plural-rule.js";
export { type PoEntry, parsePo } from "./po-file.js";
export { createTranslator } from "./translator.js";
