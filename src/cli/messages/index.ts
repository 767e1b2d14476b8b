export { keysInKits } from "./kits.js";
export { keyOf } from "./message.js";
export { nodesIn, parseModule } from "./modules.js";
export { findMessages } from "./project.js";
export { updateCatalogue } from "./update.js";
