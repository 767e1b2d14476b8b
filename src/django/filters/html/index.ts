export { decodeReferences } from "./references.js";
export { striptags } from "./striptags.js";
export { truncatecharsHtml, truncatewordsHtml } from "./truncate.js";
