export { findMessages } from "./project.js";
export { updateCatalogue } from "./update.js";
