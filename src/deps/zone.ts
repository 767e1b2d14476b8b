/** A stretch of the page, which gives the points in it keys that sort in page order, whenever each is written. */
export class Zone {
  readonly #key: string;
  readonly #outer: Zone | undefined;
  #count = 0;
  /** Set while a stream may still replace it. */
  #waiting: (() => void)[] | undefined;

  constructor(key = "", outer?: Zone, isSettled = true) {
    this.#key = key;
    this.#outer = outer;
    if (!isSettled) this.#waiting = [];
  }

  get isSettled(): boolean {
    return this.#waiting === undefined && this.#outer?.isSettled !== false;
  }

  nextKey(): string {
    return this.#key + (++this.#count).toString(36).padStart(6, "0");
  }

  /** Calls `run` once the zone is in the page for good, which may be never. */
  whenSettled(run: () => void): void {
    if (this.#waiting !== undefined) this.#waiting.push(run);
    else if (this.#outer !== undefined) this.#outer.whenSettled(run);
    else run();
  }

  settle(): void {
    const waiting = this.#waiting ?? [];
    this.#waiting = undefined;
    for (const run of waiting) this.whenSettled(run);
  }
}

/** Adds an item to a list that is sorted by key, and gives its index. */
export function insertByKey<Item extends { readonly key: string }>(list: Item[], item: Item): number {
  let [low, high] = [0, list.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((list[middle] as Item).key < item.key) low = middle + 1;
    else high = middle;
  }
  list.splice(low, 0, item);
  return low;
}
