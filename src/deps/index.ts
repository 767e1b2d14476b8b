export { type Assets, Collector } from "./collector.js";
export { type DepsStrategy, insertAssets, STRATEGIES } from "./strategies.js";
