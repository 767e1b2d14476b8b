import { isObject } from "../../engine/index.js";
import type { Recording } from "../../tree/index.js";
import { RecentMap } from "../../tree/index.js";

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

export function toStored(entry: Entry, fingerprint: string | undefined): object {
  return { version: FORMAT_VERSION, ...entry, fingerprint };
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

function sizeOf({ recording }: Entry): number {
  // A component's own code is one object that all entries share.
  const ofInstances = recording?.assets.filter(({ kind }) => kind !== "component") ?? [];
  return ENTRY_OVERHEAD + (recording?.html.length ?? 0) + JSON.stringify(ofInstances).length;
}

/** The default store, which drops the least recently used entries when it is full. */
export function createMemoryStore(): CacheStore {
  const entries = new RecentMap<string, { entry: Entry; end: number }>(MEMORY_CHARACTERS, (_, { entry }) =>
    sizeOf(entry),
  );
  return {
    get(key) {
      const kept = entries.get(key);
      return kept !== undefined && performance.now() <= kept.end ? kept.entry : undefined;
    },
    set: (key, value, ttl) =>
      entries.set(key, { entry: value as Entry, end: performance.now() + (ttl || Number.POSITIVE_INFINITY) }),
  };
}
