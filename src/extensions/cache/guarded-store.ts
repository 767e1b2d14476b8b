import { isThenable, type MaybePromise } from "../../tree/index.js";
import type { CacheStore } from "./store.js";

const TIMEOUTS_BEFORE_REST = 3;
const REST = 1000;

/** The promise's result, or what `late` gives if that takes longer. */
export function within<T>(promise: PromiseLike<T>, milliseconds: number, late: () => T): Promise<T> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => resolve(late()), milliseconds);
    Promise.resolve(promise)
      .then(resolve, reject)
      .finally(() => clearTimeout(timer));
  });
}

type Report = (error: unknown) => void;

const listeners = new WeakMap<CacheStore, Set<WeakRef<Report>>>();

/** Engines may share a store and come and go, so it gets one listener for all, which keeps none of them alive. */
function listenTo(store: CacheStore, report: Report): void {
  // Even a WeakRef holds the engine until the event loop turns, so a store with no events gets none.
  if (store.on === undefined) return;
  const reports = listeners.get(store) ?? new Set();
  if (!listeners.has(store)) {
    listeners.set(store, reports);
    store.on("error", (error) => {
      for (const each of reports) each.deref()?.(error);
    });
  }
  for (const each of reports) if (each.deref() === undefined) reports.delete(each);
  reports.add(new WeakRef(report));
}

/** A store that never fails or holds up a render. One that stops answering is left alone for a while. */
export class GuardedStore {
  #timeouts = 0;
  #restsUntil = 0;
  readonly #store: CacheStore;
  readonly #timeout: number;
  readonly #report: Report;

  constructor(store: CacheStore, timeout: number, report: Report) {
    this.#store = store;
    this.#timeout = timeout;
    this.#report = report;
    listenTo(store, report);
  }

  get(key: string): MaybePromise<unknown> {
    return this.#use(() => this.#store.get(key));
  }

  set(key: string, value: unknown, ttl: number | undefined): MaybePromise<unknown> {
    // To Keyv, and to cache-manager on top of it, `undefined` means the store's own default.
    const forEver = "opts" in this.#store || "stores" in this.#store ? 0 : undefined;
    return this.#use(() => this.#store.set(key, value, ttl ?? forEver));
  }

  #use(ask: () => unknown): MaybePromise<unknown> {
    if (this.#timeouts >= TIMEOUTS_BEFORE_REST && performance.now() < this.#restsUntil) return undefined;
    try {
      const answer = ask();
      return isThenable(answer) ? this.#timed(answer).catch((error) => void this.#report(error)) : answer;
    } catch (error) {
      return void this.#report(error);
    }
  }

  #timed(answer: PromiseLike<unknown>): Promise<unknown> {
    let isLate = false;
    const answered = answer.then((value) => {
      if (!isLate) this.#timeouts = 0;
      return value;
    });
    return within(answered, this.#timeout, () => {
      isLate = true;
      this.#timeouts++;
      this.#restsUntil = performance.now() + REST;
      this.#report(new Error(`The cache did not answer within ${this.#timeout} ms.`));
    });
  }
}
