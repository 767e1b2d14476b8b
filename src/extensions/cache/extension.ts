import {
  type ComponentInputEvent,
  type CoreOptions,
  checkOptions,
  type Extension,
  FLAG,
  FUNCTION,
  type Rules,
  TEXT,
} from "../../engine/index.js";
import type { CacheOptions } from "../../jsx/index.js";
import { andThen, errors, isThenable, replay, type Self, suggest } from "../../tree/index.js";
import { type CacheSettings, Caches, DEFAULT_CACHE } from "./caches.js";
import { Identities } from "./identities.js";
import { keyOf } from "./key.js";
import { Lookup } from "./lookup.js";
import type { SharedCache } from "./shared-cache.js";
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

/** What decides the HTML beside the outer inputs, or `undefined` if this use cannot be cached. */
function describeUse(event: ComponentInputEvent<CacheOptions>): unknown {
  const { options, props, args, self } = event;
  const slots = options.key === undefined || options.includeSlots ? Object.entries(event.describeSlots()) : [];
  if (slots.length > 0 && (!options.includeSlots || slots.some(([, identity]) => identity === undefined)))
    return undefined;
  // Later steps may change the object that holds the props.
  if (options.key === undefined) return [{ ...props }, [...args], slots];
  const own = options.key(props, self);
  if (keyOf(own) === undefined)
    throw errors.invalidComponent(
      self.name,
      "must return plain data, such as a string or a list of ids, from its cache key.",
    );
  return own === undefined ? undefined : [own, slots];
}

export function createCacheExtension(settings: CacheSettings & CoreOptions): Extension<CacheOptions> {
  const caches = new Caches(settings);
  const lookups = new WeakMap<Self, Lookup>();
  let identities = new Identities();
  return {
    name: "cache",
    records: true,
    defaults: {},
    libraries: { cache: createCacheLibrary(caches) },

    onExtensionCreated({ fingerprint }) {
      caches.fingerprint = fingerprint;
    },

    onReload() {
      caches.forget();
      identities = new Identities();
    },

    onComponentCreated({ component, name = "anonymous", options, sources }) {
      checkOptions(options, RULES, `the cache options of '${name}'`);
      const { enabled, cacheName = DEFAULT_CACHE } = options;
      if (!enabled) return;
      if (!caches.byName.has(cacheName))
        throw errors.invalidSetting(
          "cacheName",
          `of '${name}' is '${cacheName}', which is not among the engine's caches.${suggest(cacheName, caches.byName.keys())}`,
        );
      identities.add(component, sources);
    },

    appliesTo: ({ options }) => options.enabled === true && options.ttl !== 0,

    onComponentInput(event) {
      const { component, options, self, environment } = event;
      const identity = identities.of(component, self.name);
      const use = describeUse(event);
      if (identity === undefined || use === undefined) return undefined;
      const inputs = event.trackInputs();
      const tracked = options.key === undefined ? inputs : undefined;
      const parts = caches.partsOf(environment, [
        "component",
        identity,
        tracked?.contextKeys,
        tracked?.printedProps,
        use,
        // Equal nodes show differently if components with other scoped CSS made them.
        environment.scopeLabel === undefined ? undefined : keyOf(use, (node) => inputs.scopeOf(node)),
      ]);
      const key = keyOf(parts);
      if (key === undefined) return undefined;
      const cache = caches.byName.get(options.cacheName ?? DEFAULT_CACHE) as SharedCache;
      const lookup = new Lookup(cache, key, parts, tracked, {
        depth: event.isAsync ? event.recordingDepth : undefined,
        abort: inputs.abort,
      });
      lookups.set(self, lookup);
      const found = lookup.find();
      if (isThenable(found)) inputs.pinVariables();
      return andThen(found, (recording) => recording && replay(recording));
    },

    onComponentRendered({ self, options: { ttl = 300 }, html, record }) {
      // A cancelled render may have left parts out.
      const isWhole = html !== undefined && !self.signal?.aborted;
      lookups.get(self)?.finish(isWhole ? record : undefined, ttl === -1 ? Number.POSITIVE_INFINITY : ttl);
    },
  };
}
