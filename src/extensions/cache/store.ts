import { LRUCache } from "lru-cache";
import { isObject } from "../../engine/index.js";
import type { Recording } from "../../tree/index.js";

/** Where cached HTML is kept. A Keyv instance fits. A store that answers with promises needs async renders. */
export interface CacheStore {
  get(key: string): unknown;
  /** `ttl` is in milliseconds, and `undefined` for no expiry. */
  set(key: string, value: unknown, ttl?: number): unknown;
  /** Keyv reports its failures as events. */
  on?(event: "error", listener: (error: unknown) => void): unknown;
}

const FORMAT_VERSION = 1;

/** The HTML, or else the names of the outer inputs that it depends on, whose values make the key for it. */
export type Entry =
  | { readonly recording: Recording; readonly inputs?: undefined }
  | { readonly inputs: readonly string[]; readonly recording?: undefined };

export function toStored(entry: Entry): object {
  return { version: FORMAT_VERSION, ...entry };
}

function isRecording(value: unknown): value is Recording {
  return (
    isObject(value) && typeof value.html === "string" && Array.isArray(value.assets) && value.assets.every(isObject)
  );
}

/** Anything but a whole entry of this format version is a miss. */
export function fromStored(stored: unknown): Entry | undefined {
  if (!isObject(stored) || stored.version !== FORMAT_VERSION) return undefined;
  const { recording, inputs } = stored;
  if (isRecording(recording)) return { recording };
  return Array.isArray(inputs) && inputs.every((name) => typeof name === "string") ? { inputs } : undefined;
}

const MEMORY_CHARACTERS = 32_000_000;
const ENTRY_OVERHEAD = 500;

/** The default store, which drops the least recently used entries when it is full. */
export function createMemoryStore(): CacheStore {
  const entries = new LRUCache<string, Entry>({
    maxSize: MEMORY_CHARACTERS,
    sizeCalculation: ({ recording }) => ENTRY_OVERHEAD + (recording?.html.length ?? 0),
  });
  return { get: (key) => entries.get(key), set: (key, value, ttl = 0) => entries.set(key, value as Entry, { ttl }) };
}
