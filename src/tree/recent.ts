interface Kept<Value> {
  readonly value: Value;
  readonly weight: number;
  wasUsed: boolean;
}

/** A map with a bound. When it is full, it drops the oldest entries that were not used since it last looked at them. */
export class RecentMap<Key, Value> {
  readonly #entries = new Map<Key, Kept<Value>>();
  readonly #capacity: number;
  readonly #weigh: (key: Key, value: Value) => number;
  #weight = 0;

  constructor(capacity: number, weigh: (key: Key, value: Value) => number = () => 1) {
    this.#capacity = capacity;
    this.#weigh = weigh;
  }

  has(key: Key): boolean {
    return this.#entries.has(key);
  }

  get(key: Key): Value | undefined {
    const kept = this.#entries.get(key);
    if (kept !== undefined) kept.wasUsed = true;
    return kept?.value;
  }

  /** The key's value, which `make` gives if there is none. */
  ensure(key: Key, make: (key: Key) => Value): Value {
    let value = this.get(key);
    if (value === undefined) {
      value = make(key);
      this.set(key, value);
    }
    return value;
  }

  set(key: Key, value: Value): void {
    this.delete(key);
    const weight = this.#weigh(key, value);
    if (weight > this.#capacity) return;
    if (this.#weight + weight > this.#capacity) this.#shrinkTo(this.#capacity - weight);
    this.#entries.set(key, { value, weight, wasUsed: false });
    this.#weight += weight;
  }

  delete(key: Key): void {
    this.#weight -= this.#entries.get(key)?.weight ?? 0;
    this.#entries.delete(key);
  }

  clear(): void {
    this.#entries.clear();
    this.#weight = 0;
  }

  #shrinkTo(weight: number): void {
    for (const [key, kept] of this.#entries) {
      if (this.#weight <= weight) return;
      this.#entries.delete(key);
      if (kept.wasUsed) this.#entries.set(key, kept);
      else this.#weight -= kept.weight;
      kept.wasUsed = false;
    }
  }
}
