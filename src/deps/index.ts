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
export { createHeadPush, isForHead } from "./head.js";
export { ISLAND_CSS, islandScript } from "./island-code.js";
export type { Labeller } from "./labeller.js";
export { ANCHOR_PREFIX, LABELS, NO_SCOPE, SCOPE_PREFIX } from "./labels.js";
export { loadToJson } from "./manifest.js";
export { moduleTags } from "./modules.js";
export { distinctTags, needsOf, type Tags } from "./needs.js";
export { endsElement } from "./nesting.js";
export { OpenElements } from "./open-elements.js";
export { finishPage } from "./page.js";
export {
  type Content,
  LiteralHtml,
  type Piece,
  REGION_END,
  type Region,
  type TagPiece,
  tagPiece,
  withoutLabels,
} from "./pieces.js";
export { anchorFor, fillCottonPortals, isBlank, withoutAnchorIds } from "./portals.js";
export { type Attribute, HtmlScanner, isOpaque } from "./scanner.js";
export { allowingScript, componentScript, loaderScript } from "./scripts.js";
export { type Delivery, type DepsStrategy, STRATEGIES } from "./strategies.js";
export { type MarkupStream, PageStream, type Part, type Spot } from "./stream/index.js";
export { createTag, type Dependency, type Tag } from "./tag.js";
