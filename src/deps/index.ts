export {
  type Assets,
  type CallAssets,
  type ComponentAssets,
  createPlaceholder,
  LOADER_WANTED,
  type Placeholder,
  renewIds,
} from "./assets.js";
export { checksum } from "./checksum.js";
export { Collector } from "./collector.js";
export { declareVariable, isVariableName } from "./css-variables.js";
export { type DepsStrategy, insertAssets, STRATEGIES } from "./strategies.js";
