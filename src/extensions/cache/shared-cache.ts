import { andThen, attempt, isThenable, type MaybePromise } from "../../tree/index.js";
import { type CacheStore, type Entry, fromStored, toStored } from "./store.js";

// How long a render waits for another that is making the same entry, before it makes its own.
const LONGEST_JOIN = 10_000;

/** A miss. Its holder renders and must then call `release`, with nothing if there is nothing to store. */
export interface Lease {
  release(entry?: Entry, seconds?: number): void;
}

function within<T>(promise: PromiseLike<T>, milliseconds: number, late: () => T): Promise<T> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => resolve(late()), milliseconds);
    Promise.resolve(promise)
      .then(resolve, reject)
      .finally(() => clearTimeout(timer));
  });
}

/** A store that never fails or holds up a render, and whose concurrent misses of one key render once. */
export class SharedCache {
  readonly #flights = new Map<string, Promise<Entry | undefined>>();

  constructor(
    private readonly store: CacheStore,
    private readonly timeout: number,
    private readonly report: (error: unknown) => void,
  ) {
    store.on?.("error", report);
  }

  /**
   * The entry, or a lease to make it. `isShared` lets renders wait for each other. It must be off in a
   * sync render, and in one that holds a lease already, as two of those could wait for each other.
   */
  claim(key: string, isShared: boolean): MaybePromise<Entry | Lease> {
    const flight = isShared ? this.#flights.get(key) : undefined;
    if (flight !== undefined) {
      const abandon = (): undefined => void this.#land(key, flight);
      return within(flight, LONGEST_JOIN, abandon).then((entry) => entry ?? this.#lease(key, false));
    }
    const lease = this.#lease(key, isShared);
    return andThen(
      this.#guarded(() => this.store.get(key)),
      (stored) => {
        const entry = fromStored(stored);
        if (entry !== undefined) lease.release(entry, 0);
        return entry ?? lease;
      },
    );
  }

  put(key: string, entry: Entry, seconds: number): void {
    this.#lease(key, !this.#flights.has(key)).release(entry, seconds);
  }

  #lease(key: string, isShared: boolean): Lease {
    let announce: ((entry: Entry | undefined) => void) | undefined;
    const flight = isShared ? new Promise<Entry | undefined>((resolve) => (announce = resolve)) : undefined;
    if (flight !== undefined) this.#flights.set(key, flight);
    return {
      release: (entry, seconds = 0) => {
        announce?.(entry);
        const ttl = Number.isFinite(seconds) ? Math.ceil(seconds * 1000) : undefined;
        const written =
          entry !== undefined && seconds > 0
            ? this.#guarded(() => this.store.set(key, toStored(entry), ttl))
            : undefined;
        // The flight answers for the entry until the store has it.
        andThen(written, () => this.#land(key, flight));
      },
    };
  }

  #land(key: string, flight: Promise<unknown> | undefined): void {
    if (this.#flights.get(key) === flight) this.#flights.delete(key);
  }

  #guarded(use: () => unknown): MaybePromise<unknown> {
    const fail = (error: unknown): undefined => void this.report(error);
    const late = (): undefined => fail(new Error(`The cache did not answer within ${this.timeout} ms.`));
    const timed = (): unknown => {
      const answer = use();
      return isThenable(answer) ? within(answer, this.timeout, late) : answer;
    };
    return attempt(timed, (answer) => answer, fail);
  }
}

export function isLease(claim: Entry | Lease): claim is Lease {
  return "release" in claim;
}
