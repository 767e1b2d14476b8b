import { COUNT, FUNCTION, isObject, objectOf, type Rule, type Rules } from "../../engine/index.js";
import { SharedCache } from "./shared-cache.js";
import { type CacheStore, createMemoryStore } from "./store.js";

export interface CacheSettings {
  /** The store for cached components and `{% cache %}`. Default: a bounded one in memory. */
  readonly cache?: CacheStore;
  /** More stores, by the name that `cacheName` and `{% cache … using="name" %}` give. */
  readonly caches?: Readonly<Record<string, CacheStore>>;
  /** Milliseconds after which a store counts as down, and the page renders without it. Default: 250. */
  readonly cacheTimeout?: number;
  /** Called when a store fails or is too slow. Default: a process warning, at most once a minute. */
  readonly onCacheError?: (error: unknown, cacheName: string) => void;
}

const STORE: Rule = [
  (value) => isObject(value) && typeof value.get === "function" && typeof value.set === "function",
  "a store with get and set, such as a Keyv",
];

export const CACHE_RULES: Rules<CacheSettings> = {
  cache: STORE,
  caches: objectOf(STORE),
  cacheTimeout: COUNT,
  onCacheError: FUNCTION,
};

export type Caches = ReadonlyMap<string, SharedCache>;

export const DEFAULT_CACHE = "default";

const WARNING_INTERVAL = 60_000;

function createWarner(): (error: unknown, cacheName: string) => void {
  let last = Number.NEGATIVE_INFINITY;
  return (error, cacheName) => {
    if (Date.now() - last < WARNING_INTERVAL) return;
    last = Date.now();
    process.emitWarning(`The cache '${cacheName}' failed, so pages render without it: ${error}`, "DjsxCacheWarning");
  };
}

export function createCaches({ cache, caches, cacheTimeout = 250, onCacheError }: CacheSettings): Caches {
  const warn = createWarner();
  const reporter = (name: string) => (error: unknown) => {
    try {
      (onCacheError ?? warn)(error, name);
    } catch (thrown) {
      // Often no render is there to take this error.
      warn(thrown, name);
    }
  };
  const stores = Object.entries({ [DEFAULT_CACHE]: cache ?? createMemoryStore(), ...caches });
  return new Map(stores.map(([name, store]) => [name, new SharedCache(store, cacheTimeout, reporter(name))]));
}
