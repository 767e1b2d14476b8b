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
import { errors, holdsPersonal, isThenable, replay, type Self, suggest, type TrackedInputs } from "../../tree/index.js";
import { type CacheSettings, Caches, DEFAULT_CACHE } from "./caches.js";
import { Identities } from "./identities.js";
import { Key, ownKeysOf } from "./key.js";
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

/** Gives what adds all that decides the HTML, beside the outer inputs, to a key. `undefined` if this use cannot be cached. */
function describeUse(event: ComponentInputEvent<CacheOptions>, inputs: TrackedInputs): ((key: Key) => Key) | undefined {
  const { options, props, self } = event;
  const slots = options.key === undefined || options.includeSlots ? Object.entries(event.describeSlots()) : [];
  if (slots.length > 0 && (!options.includeSlots || slots.some(([, identity]) => identity === undefined)))
    return undefined;
  if (options.key !== undefined) {
    const own = options.key(props, self);
    return own === undefined ? undefined : (key) => addOwn(key, own, self).addEach(slots);
  }
  // Later steps may change the object that holds the props.
  const [names, args] = [ownKeysOf(props), [...event.args]];
  const values = names.map((name) => props[name as string]);
  return (key) =>
    key
      .addEach(inputs.contextKeys)
      .add(inputs.printedProps)
      .addEach(names)
      .addEach(values)
      .addEach(args)
      .addEach(slots);
}

function addOwn(key: Key, own: unknown, { name }: Self): Key {
  if (key.add(own).isData) return key;
  throw errors.invalidComponent(name, "must return plain data, such as a string or a list of ids, from its cache key.");
}

export function createCacheExtension(settings: CacheSettings & CoreOptions): Extension<CacheOptions> {
  const caches = new Caches(settings);
  const lookups = new WeakMap<Self, Lookup>();
  let identities = new Identities();
  // A model object among the globals is one reason to give a key, so it must not bypass the cache.
  const countsBesideKey = settings.contextProcessors?.length
    ? (global: unknown) => new Key("").add(global).isData
    : undefined;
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
      const { component, options, self } = event;
      const identity = identities.of(component, self.name);
      const inputs = event.trackInputs();
      const addUse = describeUse(event, inputs);
      if (identity === undefined || addUse === undefined) return undefined;
      const { frame } = inputs;
      const notes = caches.notesOf(frame);
      const start = caches.startOfKey(frame);
      // Equal nodes show differently if components with other scoped CSS made them.
      const scopeOf = frame.scopeLabel === undefined ? undefined : (node: object) => inputs.scopeOf(node);
      const lookup = new Lookup(
        caches.byName.get(options.cacheName ?? DEFAULT_CACHE) as SharedCache,
        () => addUse(new Key(start, notes.large, scopeOf).add(identity)),
        options.key === undefined ? inputs : inputs.ofRequest(countsBesideKey),
        { depth: event.isAsync ? event.recordingDepth : undefined, notes, lifetime: inputs.lifetime },
      );
      const found = lookup.find();
      if (found !== undefined && !isThenable(found)) return replay(found);
      lookups.set(self, lookup);
      if (found !== undefined) inputs.pinVariables();
      return found?.then((recording) => recording && replay(recording));
    },

    onComponentRendered({ self, options: { ttl = 300 }, html, record }) {
      // A cancelled render may have left parts out.
      const isWhole = html !== undefined && !self.signal?.aborted;
      const lookup = lookups.get(self);
      // It refers to its own key, so V8 would take it for long-lived, and make all later ones in its old heap.
      lookups.delete(self);
      lookup?.finish(
        isWhole && !holdsPersonal(self.props) ? record : undefined,
        ttl === -1 ? Number.POSITIVE_INFINITY : ttl,
      );
    },
  };
}
