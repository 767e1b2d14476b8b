export { CACHE_RULES, type CacheSettings } from "./caches.js";
export { createCacheExtension } from "./extension.js";
export type { CacheStore } from "./store.js";
