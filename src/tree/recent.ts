import { LRUCache } from "lru-cache";

const LONGEST_KEY = 1024;

/**
 * The same text, for keeping. A string that was cut from a longer one, such as a request's body, keeps all of that alive.
 * A property's name never does, and it is as quick to compare as a literal.
 */
export function ownText(text: string): string {
  return Object.keys({ __proto__: null, [text]: true })[0] as string;
}

function owned<Key>(key: Key): Key {
  return typeof key === "string" ? (ownText(key) as Key) : key;
}

/** A very long key is too heavy to keep. If it counted as many entries, one request could push out all the others. */
function weighKey(key: unknown): number {
  return typeof key === "string" && key.length > LONGEST_KEY ? Number.MAX_SAFE_INTEGER : 1;
}

/** A map with a bound, which drops the least recently used entries. It keeps its own copy of each key. */
export class RecentMap<Key extends string | number, Value extends NonNullable<unknown>> {
  readonly #entries: LRUCache<Key, Value>;

  /** Weights are whole numbers from 1, and add up to `capacity` at most. */
  constructor(capacity: number, weigh: (key: Key, value: Value) => number = weighKey) {
    this.#entries = new LRUCache({ maxSize: capacity, sizeCalculation: (value, key) => weigh(key, value) });
  }

  has(key: Key): boolean {
    return this.#entries.has(key);
  }

  get(key: Key): Value | undefined {
    return this.#entries.get(key);
  }

  /** The key's value, which `make` gives if there is none. It gets the map's copy of the key, and so may keep parts of it. */
  ensure(key: Key, make: (key: Key) => Value): Value {
    let value = this.#entries.get(key);
    if (value === undefined) {
      const own = owned(key);
      value = make(own);
      this.#entries.set(own, value);
    }
    return value;
  }

  set(key: Key, value: Value): void {
    this.#entries.set(owned(key), value);
  }

  delete(key: Key): void {
    this.#entries.delete(key);
  }

  clear(): void {
    this.#entries.clear();
  }
}
