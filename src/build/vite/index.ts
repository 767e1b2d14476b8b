export { type DevOptions, devPlugins } from "./dev/index.js";
export { islandPlugins } from "./islands.js";
export { failOnMissingImports } from "./missing-files.js";
export { asOnePlugin } from "./one-plugin.js";
export { buildPlugin } from "./server-build.js";
