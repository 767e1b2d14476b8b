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
export { loadToJson } from "./manifest.js";
export { TAG_BODY } from "./markup.js";
export { distinctTags, needsOf, type Tags } from "./needs.js";
export { allowingScript, componentScript, loaderScript } from "./scripts.js";
export { type Delivery, type DepsStrategy, insertAssets, STRATEGIES } from "./strategies.js";
export { createTag, type Dependency, type Tag } from "./tag.js";
