export { CACHE_RULES, type CacheSettings, type CacheStore, createCacheExtension } from "./cache/index.js";
export { debugHighlightExtension } from "./debug-highlight.js";
export { defaultsExtension } from "./defaults.js";
export {
  asView,
  type ComponentUrlOptions,
  createViewsExtension,
  getComponentUrl,
  type QueryValue,
} from "./views/index.js";
