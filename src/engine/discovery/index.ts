export { componentFolders } from "./folders.js";
export { FoundComponents } from "./found-components.js";
export { type ComponentFileEntry, listComponentFiles } from "./listing.js";
export type { ModuleImporter } from "./modules.js";
