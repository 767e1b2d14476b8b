import {
  type ComponentInputEvent,
  checkOptions,
  type Extension,
  FLAG,
  FUNCTION,
  type Rules,
  TEXT,
} from "../../engine/index.js";
import type { CacheOptions } from "../../jsx/index.js";
import {
  type AnyComponent,
  andThen,
  errors,
  type MaybePromise,
  type Recording,
  replay,
  type Self,
  suggest,
  type TrackedInputs,
} from "../../tree/index.js";
import { type CacheSettings, createCaches, DEFAULT_CACHE } from "./caches.js";
import { keyOf, presentationOf } from "./key.js";
import { isLease, type Lease, type SharedCache } from "./shared-cache.js";
import { createCacheLibrary } from "./tag.js";

const RULES: Rules<CacheOptions> = {
  enabled: FLAG,
  ttl: [
    (value) => typeof value === "number" && (value >= 0 || value === -1),
    "a number of seconds, or -1 for no expiry",
  ],
  cacheName: TEXT,
  includeSlots: FLAG,
  key: FUNCTION,
};

/** One use of a cached component, from its lookup to the storing of its HTML. */
class Lookup {
  #lease: Lease | undefined;
  /** The outer inputs that earlier renders of this key read. */
  #known: readonly string[] = [];

  constructor(
    private readonly cache: SharedCache,
    private readonly key: string,
    /** `undefined` where the user's key answers for them. */
    private readonly inputs: TrackedInputs | undefined,
    private readonly isShared: boolean,
  ) {}

  find(key = this.key): MaybePromise<Recording | undefined> {
    return andThen(this.cache.claim(key, this.isShared), (claim) => {
      if (isLease(claim)) this.#lease = claim;
      else if (claim.recording !== undefined) return claim.recording;
      else if (key === this.key && claim.inputs.length > 0) {
        this.#known = claim.inputs;
        const varied = this.#keyWith(claim.inputs);
        return varied === undefined ? undefined : this.find(varied);
      }
      return undefined;
    });
  }

  finish(record: (() => Recording) | undefined, seconds: number): void {
    const lease = this.#lease;
    const read = this.inputs === undefined ? [] : this.inputs.names();
    if (record === undefined || read === undefined || lease === undefined) lease?.release();
    else if (read.every((name) => this.#known.includes(name))) lease.release({ recording: record() }, seconds);
    else {
      const inputs = [...new Set([...this.#known, ...read])].sort();
      const varied = this.#keyWith(inputs);
      if (varied !== undefined) {
        this.cache.put(varied, { recording: record() }, seconds);
        this.cache.put(this.key, { inputs }, seconds);
      }
      // Those who wait under the plain key learn what to vary on.
      lease.release(varied !== undefined && this.#known.length === 0 ? { inputs } : undefined, 0);
    }
  }

  #keyWith(names: readonly string[]): string | undefined {
    return keyOf([this.key, names.map((name) => [name, this.inputs?.valueOf(name)])]);
  }
}

/** What decides the HTML beside the outer inputs, or `undefined` if this use cannot be cached. */
function describeUse(event: ComponentInputEvent<CacheOptions>): unknown {
  const { options, props, args, self } = event;
  const slots = options.key === undefined || options.includeSlots ? Object.entries(event.describeSlots()) : [];
  if (slots.length > 0 && (!options.includeSlots || slots.some(([, identity]) => identity === undefined)))
    return undefined;
  if (options.key === undefined) return [props, args, slots];
  const own = options.key(props, self);
  if (keyOf(own) === undefined)
    throw errors.invalidComponent(
      self.name,
      "must return plain data, such as a string or a list of ids, from its cache key.",
    );
  return own === undefined ? undefined : [own, slots];
}

export function createCacheExtension(settings: CacheSettings): Extension<CacheOptions> {
  const caches = createCaches(settings);
  const fingerprints = new WeakMap<AnyComponent, string | undefined>();
  const lookups = new WeakMap<Self, Lookup>();
  return {
    name: "cache",
    defaults: {},
    libraries: { cache: createCacheLibrary(caches) },

    onComponentCreated({ component, name, options, sources }) {
      checkOptions(options, RULES, `the cache options of '${name}'`);
      const { enabled, cacheName = DEFAULT_CACHE } = options;
      if (!enabled) return;
      if (!caches.has(cacheName))
        throw errors.invalidSetting(
          "cacheName",
          `of '${name}' is '${cacheName}', which is not among the engine's caches.${suggest(cacheName, caches.keys())}`,
        );
      fingerprints.set(component, keyOf([name, sources]));
    },

    appliesTo: ({ options }) => options.enabled === true && options.ttl !== 0,

    onComponentInput(event) {
      const { component, options, self, environment } = event;
      const use = describeUse(event);
      if (use === undefined) return undefined;
      const inputs = event.trackInputs();
      const tracked = options.key === undefined ? inputs : undefined;
      const key = keyOf([
        "component",
        fingerprints.get(component),
        self.name,
        presentationOf(environment),
        tracked?.contextKeys,
        use,
      ]);
      if (key === undefined) return undefined;
      const lookup = new Lookup(
        caches.get(options.cacheName ?? DEFAULT_CACHE) as SharedCache,
        key,
        tracked,
        event.isAsync && !event.isRecording,
      );
      lookups.set(self, lookup);
      return andThen(lookup.find(), (recording) => recording && replay(recording));
    },

    onComponentRendered({ self, options: { ttl = 300 }, html, record }) {
      lookups.get(self)?.finish(html && record, ttl === -1 ? Number.POSITIVE_INFINITY : ttl);
    },
  };
}
