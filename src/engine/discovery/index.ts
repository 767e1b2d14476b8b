export { FoundComponents } from "./found-components.js";
export { isServerModule, scriptEndings } from "./kinds.js";
export { type ComponentFileEntry, listComponentFiles } from "./listing.js";
export type { ModuleImporter } from "./modules.js";
