import { errors } from "../errors/index.js";
import { mayGoUnobserved } from "../promises.js";
import type { Abort } from "./abort.js";
import type { Lifetime } from "./lifetime.js";

/** A streamed loop keeps this many items, so that a short list can be used again as any other. */
const KEPT = 1000;

function closedError(): Error {
  return errors.invalidValue("This async iterable was closed when another part of the page failed.");
}

/** The items of one async iterable, for all of a render's uses of it. An iterator runs only once. */
export class AsyncItems {
  readonly #iterable: AsyncIterable<unknown>;
  #iterator: AsyncIterator<unknown> | undefined;
  #items: unknown[] = [];
  /** How many items were forgotten. */
  #released = 0;
  #users = 0;
  #isOver = false;
  #pulling: Promise<void> | undefined;

  constructor(iterable: AsyncIterable<unknown>) {
    this.#iterable = iterable;
  }

  /** How many items have come. */
  get length(): number {
    return this.#released + this.#items.length;
  }

  has(index: number): boolean {
    return index < this.length;
  }

  at(index: number): unknown {
    return this.#items[index - this.#released];
  }

  /** Kept once the item is there, or there are no more. `undefined` if that is so already. */
  reach(index: number): Promise<void> | undefined {
    if (this.#isOver || this.has(index)) return undefined;
    return index === this.length ? this.#pullOnce() : this.#pullTo(index);
  }

  /** Runs one use of the items. That fails as soon as its content is thrown away, or the render aborts. */
  use<T>(work: () => Promise<T>, lifetime: Lifetime, abort: Abort | undefined): Promise<T> {
    if (this.#released > 0)
      throw errors.invalidValue(
        `This async iterable is used a second time, and a streamed loop has kept none of its first ${this.#released} items. Give each use an iterable of its own, or give a list.`,
      );
    this.#users++;
    const done = lifetime.until(Promise.resolve().then(() => (lifetime.isOver ? undefined : work())));
    return (abort?.race(done) ?? done)
      .then((result) => (lifetime.isOver ? Promise.reject(closedError()) : (result as T)))
      .finally(() => this.#leave());
  }

  async all(): Promise<unknown[]> {
    await this.reach(Number.POSITIVE_INFINITY);
    return this.#items;
  }

  /** Lets the items before `index` go, unless another use may want them. */
  release(index: number): void {
    if (this.#users > 1 || index < KEPT) return;
    this.#items = this.#items.slice(index - this.#released);
    this.#released = index;
  }

  /** The last use to leave closes an iterator that has not ended. */
  #leave(): void {
    if (--this.#users > 0 || this.#isOver || this.#iterator === undefined) return;
    this.#pulling = mayGoUnobserved(Promise.reject(closedError()));
    mayGoUnobserved(Promise.resolve(this.#iterator).then((iterator) => iterator.return?.()));
    this.#iterator = undefined;
  }

  async #pullTo(index: number): Promise<void> {
    while (!this.#isOver && !this.has(index)) await this.#pullOnce();
  }

  /** A failure stays, for every use to meet. */
  #pullOnce(): Promise<void> {
    if (this.#pulling !== undefined) return this.#pulling;
    this.#iterator ??= this.#iterable[Symbol.asyncIterator]();
    const pulling: Promise<void> = Promise.resolve(this.#iterator.next()).then(({ done, value }) => {
      if (this.#pulling === pulling) this.#pulling = undefined;
      if (done) this.#isOver = true;
      else this.#items.push(value);
    });
    this.#pulling = pulling;
    return pulling;
  }
}
