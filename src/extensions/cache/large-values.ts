/** Until a value has been the same this often, each use reads it again. One cached component needs no more. */
const READS_BEFORE_TRUST = 8;

const afterTurn: (run: () => void) => unknown = globalThis.setImmediate ?? setTimeout;

/** A large value as it was at one moment. */
export interface Reading {
  /** `undefined` if it is not plain data. */
  readonly digest: string | undefined;
  /** The objects in it, by their place. */
  readonly numbers: ReadonlyMap<object, number>;
  /** What nodes show depends on where they are used, so a digest of them serves only one use. */
  readonly hasNodes: boolean;
}

interface Known {
  readonly reading: Reading;
  readonly length: unknown;
  reads: number;
  /** Each takes back an entry that was stored on trust. */
  readonly undoers: (() => void)[];
}

function lengthOf(value: object): unknown {
  return Array.isArray(value) ? value.length : value instanceof Map || value instanceof Set ? value.size : undefined;
}

/**
 * The large values of one render, so that a thousand cached rows do not each hash the list that they read. One that
 * keeps its length is trusted until the event loop turns. If it has changed by then, what was stored for it is dropped.
 */
export class LargeValues {
  readonly #known = new Map<object, Known>();
  readonly #texts = new Map<string, string>();
  readonly #overlaps = new Map<Reading, Map<Reading, string>>();
  readonly #trusted = new Map<object, () => Reading>();

  has(value: object): boolean {
    return this.#known.size > 0 && this.#known.has(value);
  }

  ofText(text: string, digest: (text: string) => string): string {
    if (!this.#texts.has(text)) this.#texts.set(text, digest(text));
    return this.#texts.get(text) as string;
  }

  of(value: object, read: () => Reading): Reading {
    const known = this.#known.get(value);
    if (known === undefined || known.reads < READS_BEFORE_TRUST || known.length !== lengthOf(value))
      return this.#update(value, read()).reading;
    if (this.#trusted.size === 0) afterTurn(() => this.#endTurn());
    this.#trusted.set(value, read);
    return known.reading;
  }

  /** Text for the objects that two values have in common. */
  overlapOf(first: Reading, second: Reading, describe: () => string): string {
    const known = this.#overlaps.get(first) ?? new Map<Reading, string>();
    if (!known.has(second)) this.#overlaps.set(first, known.set(second, describe()));
    return known.get(second) as string;
  }

  ifChanged(value: object, undo: () => void): void {
    if (this.#trusted.has(value)) this.#known.get(value)?.undoers.push(undo);
  }

  #update(value: object, reading: Reading): Known {
    const before = this.#known.get(value);
    const isSame = before !== undefined && before.reading.digest === reading.digest && !reading.hasNodes;
    if (!isSame) for (const undo of before?.undoers ?? []) undo();
    if (before !== undefined) this.#overlaps.clear();
    const known = { reading, length: lengthOf(value), reads: isSame ? before.reads + 1 : 1, undoers: [] };
    this.#known.set(value, known);
    return known;
  }

  #endTurn(): void {
    for (const [value, read] of this.#trusted) {
      const before = this.#known.get(value) as Known;
      const known = before.undoers.length > 0 ? this.#update(value, read()) : before;
      known.reads = Math.min(known.reads, READS_BEFORE_TRUST - 1);
    }
    this.#trusted.clear();
  }
}
