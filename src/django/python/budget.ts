import { type Environment, type Equals, errors, type Limits } from "../../tree/index.js";
import { checkSize, isText } from "../values/index.js";
import type { Attempts } from "./attempt.js";

/** Reading is much cheaper than making, so this many characters or items count as one. */
const READS_PER_UNIT = 32;
const STEPS_PER_UNIT = 4;

/** What one evaluation may use. Sizes add up, so that a loop cannot multiply the limit. */
export class Budget {
  readonly limits: Limits;
  /** The `equals` setting. */
  readonly equals: Equals | undefined;
  #spent = 0;
  #calls = 0;
  /** The full size of each collection made here. One that holds another twice is small to make, but not to print. */
  readonly #sizes = new WeakMap<object, number>();

  constructor(
    { limits, equals }: Pick<Environment, "limits" | "equals">,
    /** `undefined` in a lambda that is called after its expression has ended. */
    readonly attempts?: Attempts,
  ) {
    this.limits = limits;
    this.equals = equals;
  }

  /** Accounts for characters, items, bits or turns of a loop, before they are made. */
  spend(size: number): void {
    this.#spent += Math.max(0, size);
    this.#check(this.#spent);
  }

  /** Accounts for evaluating one node, so that a long body costs a loop more than a short one. */
  step(): void {
    this.spend(1 / STEPS_PER_UNIT);
  }

  /** Accounts for going through a whole text or collection. */
  read(value: unknown): void {
    this.spend(this.#sizeOf(value) / READS_PER_UNIT);
  }

  /** Notes the size of a new collection, with all that is inside its items. */
  track<T extends object>(collection: T, items: readonly unknown[]): T {
    let size = 0;
    for (const item of items) size += 1 + (this.#sizes.get(item as object) ?? this.#sizeOf(item) / READS_PER_UNIT);
    this.#check(size);
    this.#sizes.set(collection, size);
    return collection;
  }

  /** A lambda that is called after its expression has ended starts afresh. */
  forCallback(): Budget {
    return this.#calls > 0 ? this : new Budget(this);
  }

  call<T>(run: () => T): T {
    const { nesting } = this.limits;
    if (this.#calls >= nesting) throw errors.limit("nesting", nesting, "The depth of calls in a Python expression");
    this.spend(1);
    this.#calls++;
    try {
      return run();
    } finally {
      this.#calls--;
    }
  }

  #sizeOf(value: unknown): number {
    if (isText(value)) return value.toString().length;
    if (typeof value === "bigint") return value.toString(16).length * 4;
    const own = Array.isArray(value) ? value.length : value instanceof Set || value instanceof Map ? value.size : 0;
    return this.#sizes.get(value as object) ?? own;
  }

  #check(size: number): void {
    checkSize(size, "The size of what a Python expression makes", this.limits);
  }
}
