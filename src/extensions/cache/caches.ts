import {
  COUNT,
  type CoreOptions,
  FUNCTION,
  isObject,
  objectOf,
  type Rule,
  type Rules,
  TEXT,
} from "../../engine/index.js";
import {
  attempt,
  type Environment,
  type Frame,
  type MaybePromise,
  outlineOf,
  type Recording,
} from "../../tree/index.js";
import { GuardedStore } from "./guarded-store.js";
import { shortDigestOf } from "./key.js";
import { LargeValues } from "./large-values.js";
import { type RenderNotes, SharedCache } from "./shared-cache.js";
import { type CacheStore, createMemoryStore } from "./store.js";

export interface CacheSettings {
  /** The store for cached components and `{% cache %}`. Default: a bounded one in memory. */
  readonly cache?: CacheStore;
  /** More stores, by the name that `cacheName` and `{% cache … using="name" %}` give. */
  readonly caches?: Readonly<Record<string, CacheStore>>;
  /** Milliseconds after which a store counts as down, and the page renders without it. Default: 250. */
  readonly cacheTimeout?: number;
  /** Goes into every key. Change it with code that the cache cannot see, for example on each release. */
  readonly cacheVersion?: string;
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
  cacheVersion: TEXT,
  onCacheError: FUNCTION,
};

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

/** The settings that change what the same templates print. */
const OUTPUT_SETTINGS = [
  "cacheVersion",
  "contextBehavior",
  "cotton",
  "debug",
  "equals",
  "extensionDefaults",
  "language",
  "languages",
  "mediaUrl",
  "multilineTags",
  "staticUrl",
  "strict",
  "stringIfInvalid",
  "timeZone",
  "urlConverters",
  "urls",
] as const;

/** One engine's caches, and what all their keys have in common. */
export class Caches {
  readonly byName: ReadonlyMap<string, SharedCache>;
  /** Set as soon as the engine exists. */
  fingerprint!: (recording: Recording) => MaybePromise<string>;
  #version: string;
  #starts = new WeakMap<Environment, string>();
  readonly #notes = new WeakMap<Frame["render"], RenderNotes>();

  constructor(settings: CacheSettings & CoreOptions) {
    const { cache, caches, cacheTimeout = 250, onCacheError } = settings;
    const warn = createWarner();
    const reporter = (name: string) => (error: unknown) => {
      // Often no render is there to take an error of the hook itself.
      attempt(
        () => (onCacheError ?? warn)(error, name),
        () => {},
        (thrown) => warn(thrown, name),
      );
    };
    const memory = cache ? undefined : createMemoryStore();
    const share = (name: string, store: CacheStore): SharedCache =>
      new SharedCache(
        new GuardedStore(store, cacheTimeout, reporter(name)),
        (recording) => this.fingerprint(recording),
        store !== memory,
      );
    const stores = Object.entries({ [DEFAULT_CACHE]: (cache ?? memory) as CacheStore, ...caches });
    this.byName = new Map(stores.map(([name, store]) => [name, share(name, store)]));
    this.#version = shortDigestOf(OUTPUT_SETTINGS.map((name) => outlineOf(settings[name])));
  }

  /** What every key starts with. */
  startOfKey({ environment, scopeLabel = "" }: Frame): string {
    let start = this.#starts.get(environment);
    if (start === undefined) {
      const { autoescape, language, timeZone, localTime, localize, isInSvg } = environment;
      start = JSON.stringify([
        this.#version + environment.unit.prefix,
        [autoescape, localTime, localize, isInSvg].map(Number).join(""),
        language,
        timeZone,
      ]);
      this.#starts.set(environment, start);
    }
    return `${start}${scopeLabel} `;
  }

  notesOf({ render }: Frame): RenderNotes {
    let notes = this.#notes.get(render);
    if (notes === undefined) {
      notes = { abort: render.abort, large: new LargeValues(), fingerprints: new Set() };
      this.#notes.set(render, notes);
    }
    return notes;
  }

  /** Leaves every entry behind. */
  forget(): void {
    this.#version = crypto.randomUUID();
    this.#starts = new WeakMap();
  }
}
