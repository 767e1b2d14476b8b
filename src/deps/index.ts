export {
  type Assets,
  type CallAssets,
  type ComponentAssets,
  createDestination,
  createPlaceholder,
  LOADER_WANTED,
  type Placeholder,
  renewIds,
} from "./assets.js";
export { AUTO_VARIES_ON, DEPS_CHOICES, type DepsChoice, strategyFor } from "./auto.js";
export { checksum } from "./checksum.js";
export { Collector } from "./collector.js";
export { declareVariable, isVariableName } from "./css-variables.js";
export { finishLabels, LABELS, NO_SCOPE } from "./labels.js";
export { loadToJson } from "./manifest.js";
export { distinctTags, needsOf, type Tags } from "./needs.js";
export { fillPortals } from "./portals.js";
export { SCOPE_PREFIX } from "./regions.js";
export { type Attribute, HtmlScanner } from "./scanner.js";
export { allowingScript, componentScript, loaderScript } from "./scripts.js";
export { type Delivery, type DepsStrategy, insertAssets, STRATEGIES } from "./strategies.js";
export { MarkupStream, PageStream, type Spot } from "./stream/index.js";
export { createTag, type Dependency, type Tag } from "./tag.js";
