import { LRUCache } from "lru-cache";
import { isObject } from "../../engine/index.js";
import type { Recording } from "../../tree/index.js";

/** Where cached HTML is kept. A Keyv instance fits. A store that answers with promises needs async renders. */
export interface CacheStore {
  get(key: string): unknown;
  /** `ttl` is in milliseconds, and `undefined` for no expiry. A Keyv gets 0 for that. */
  set(key: string, value: unknown, ttl?: number): unknown;
  /** Keyv reports its failures as events. */
  on?(event: "error", listener: (error: unknown) => void): unknown;
}

/** Entries of version 1 may hold HTML that their key does not stand for, so they are misses. */
const FORMAT_VERSION = 2;

/** The HTML, or else the names of the outer inputs that it depends on, whose values make the key for it. */
export type Entry =
  | {
      readonly recording: Recording;
      /** A digest of the body, for `{% cache %}`. */
      readonly body?: unknown;
      readonly inputs?: undefined;
    }
  | { readonly inputs: readonly string[]; readonly recording?: undefined; readonly body?: undefined };

type Stored = Entry & { readonly fingerprint?: unknown };

/** A copy, since any text that was cut from a request would keep all of that alive. Components' code is shared. */
function copyOf({ assets, ...texts }: Recording): Recording {
  const copies = assets.map((each) => (each.kind === "component" ? each : structuredClone(each)));
  return { ...structuredClone(texts), assets: copies };
}

export function toStored({ recording, ...rest }: Entry, fingerprint: string | undefined): object {
  const own = recording && { recording: copyOf(recording) };
  return { version: FORMAT_VERSION, ...own, ...structuredClone(rest), fingerprint };
}

function isTexts(value: unknown): value is string[] {
  return Array.isArray(value) && value.every((item) => typeof item === "string");
}

function isRecording(value: unknown): value is Recording {
  if (!isObject(value)) return false;
  const { html, assets, sources, idPrefix = "" } = value;
  return isTexts([html, idPrefix]) && isTexts(sources) && Array.isArray(assets) && assets.every(isObject);
}

/** Anything but a whole entry of this format version is a miss. */
export function fromStored(stored: unknown): Stored | undefined {
  if (!isObject(stored) || stored.version !== FORMAT_VERSION) return undefined;
  const { recording, body, fingerprint, inputs } = stored;
  if (isRecording(recording)) return { recording, body, fingerprint };
  return isTexts(inputs) && inputs.length > 0 ? { inputs } : undefined;
}

const MEMORY_CHARACTERS = 32_000_000;
const ENTRY_OVERHEAD = 500;

function sizeOf({ recording, inputs }: Entry): number {
  // A component's own code is one object that all entries share.
  const ofInstances = recording?.assets.filter(({ kind }) => kind !== "component");
  const rest = JSON.stringify([ofInstances, recording?.sources, inputs]);
  return ENTRY_OVERHEAD + (recording?.html.length ?? 0) + rest.length;
}

/** The default store, which drops the least recently used entries when it is full. */
export function createMemoryStore(): CacheStore {
  // With any other resolution, the clock stands still until a timer has run.
  const entries = new LRUCache<string, Entry>({
    maxSize: MEMORY_CHARACTERS,
    sizeCalculation: sizeOf,
    ttlResolution: 0,
  });
  return {
    get: (key) => entries.get(key),
    set: (key, value, ttl) => entries.set(key, value as Entry, { ttl }),
  };
}
