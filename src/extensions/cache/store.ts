import { LRUCache } from "lru-cache";
import { checksum } from "../../deps/index.js";
import { isObject } from "../../engine/index.js";
import { ownText, type Recording } from "../../tree/index.js";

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
      /** For `{% cache %}`: a digest of the body, or a list of that and what the body read of the request. */
      readonly body?: unknown;
      readonly inputs?: undefined;
    }
  | { readonly inputs: readonly string[]; readonly recording?: undefined; readonly body?: undefined };

type Stored = Entry & {
  readonly fingerprint?: string | undefined;
  /** Milliseconds since 1970. Many stores ignore the time that they are given. */
  readonly expires?: number | undefined;
};

/** A copy, since any text that was cut from a request would keep all of that alive. Components' code is shared. */
function copyOf({ assets, ...texts }: Recording): Recording {
  const copies = assets.map((each) => (each.kind === "component" ? each : structuredClone(each)));
  return { ...structuredClone(texts), assets: copies };
}

/**
 * A checksum of all that a replay relies on. The order of keys does not count, as some stores change it. Of the HTML only
 * the length counts: a program may edit stored HTML in place, as a test does to see that it is served.
 */
function sealOf({ recording, body, inputs, fingerprint, expires }: Stored): string {
  const parts = [recording && { ...recording, html: recording.html.length }, body, inputs, fingerprint, expires];
  const sorted = (_key: string, value: unknown): unknown =>
    isObject(value)
      ? Object.entries(value)
          .filter(([, item]) => item !== undefined && item !== null)
          .sort(([a], [b]) => (a < b ? -1 : 1))
      : value;
  return checksum(JSON.stringify(parts, sorted));
}

/** `ttl` is in milliseconds. The entry ends up to a hundredth of that early, so that writes of one moment are alike. */
export function toStored(
  { recording, ...rest }: Entry,
  fingerprint: string | undefined,
  ttl: number | undefined,
  isSealed: boolean,
): object {
  const step = Math.ceil((ttl ?? 0) / 100);
  const expires = ttl && Math.floor((Date.now() + ttl) / step) * step;
  const stored = {
    ...(recording && { recording: copyOf(recording) }),
    ...structuredClone(rest),
    fingerprint,
    expires,
  } as Stored;
  return { version: FORMAT_VERSION, ...stored, seal: isSealed ? sealOf(stored) : undefined };
}

/** Anything but a whole entry of this format version that has not expired is a miss. */
export function fromStored(given: unknown, isSealed: boolean): Stored | undefined {
  if (!isObject(given) || given.version !== FORMAT_VERSION) return undefined;
  const { recording, inputs, expires, seal } = given;
  const stored = given as Stored;
  const isWhole = isObject(recording) ? typeof recording.html === "string" : !recording && Array.isArray(inputs);
  if (!isWhole || (isSealed && seal !== sealOf(stored))) return undefined;
  return typeof expires === "number" && Date.now() >= expires ? undefined : stored;
}

const MEMORY_CHARACTERS = 32_000_000;
const ENTRY_OVERHEAD = 500;

function sizeOf({ recording, inputs }: Entry, key: string): number {
  // A component's own code is one object that all entries share.
  const ofInstances = recording?.assets.filter(({ kind }) => kind !== "component");
  const rest = JSON.stringify([ofInstances, recording?.sources, inputs]);
  return ENTRY_OVERHEAD + key.length + (recording?.html.length ?? 0) + rest.length;
}

/** The default store, which drops the least recently used entries when it is full. */
export function createMemoryStore(): CacheStore {
  const entries = new LRUCache<string, Entry>({ maxSize: MEMORY_CHARACTERS, sizeCalculation: sizeOf });
  return { get: (key) => entries.get(key), set: (key, value) => entries.set(ownText(key), value as Entry) };
}
