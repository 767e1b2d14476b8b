/** Lasts until some content is thrown away, or any content around it. */
export class Lifetime {
  readonly #outer: Lifetime | undefined;
  #hasEnded = false;
  /** Its end has broken off a wait inside it, as for the items of an async iterable. */
  isCutShort = false;
  #listeners: Set<() => void> | undefined;

  constructor(outer?: Lifetime) {
    this.#outer = outer;
  }

  get isOver(): boolean {
    return this.#hasEnded || this.#outer?.isOver === true;
  }

  end(): void {
    this.#hasEnded = true;
    for (const listener of this.#listeners ?? []) listener();
  }

  /** Settles as `promise` does, or resolves with nothing when this ends first. */
  until<T>(promise: Promise<T>): Promise<T | undefined> {
    return new Promise((resolve, reject) => {
      const forget = this.onEnd(() => {
        for (let each: Lifetime | undefined = this; each?.isOver; each = each.#outer) each.isCutShort = true;
        resolve(undefined);
      });
      promise.then(resolve, reject).then(forget);
    });
  }

  /** Calls `listener` once, and at once if this is over. Gives a function that takes it back. */
  onEnd(listener: () => void): () => void {
    const sets: Set<() => void>[] = [];
    const forget = (): void => {
      for (const set of sets) set.delete(once);
    };
    const once = (): void => {
      forget();
      listener();
    };
    for (let each: Lifetime | undefined = this; each !== undefined; each = each.#outer) {
      each.#listeners ??= new Set();
      sets.push(each.#listeners.add(once));
    }
    if (this.isOver) once();
    return forget;
  }
}
