import { mayGoUnobserved } from "../promises.js";

/** Ends all the waits of one render when its signal aborts. */
export class Abort {
  readonly #waits = new Set<(reason: unknown) => void>();
  readonly #onAbort = (): void => {
    for (const reject of this.#waits) reject(this.signal.reason);
  };

  constructor(readonly signal: AbortSignal) {}

  /** Settles as `promise` does, or rejects with the signal's reason if that comes first. */
  race<T>(promise: PromiseLike<T>): Promise<T> {
    const outcome = mayGoUnobserved(promise);
    if (this.signal.aborted) return Promise.reject(this.signal.reason);
    return new Promise((resolve, reject) => {
      // One listener, and only while something waits, as a signal may outlive many renders.
      if (this.#waits.size === 0) this.signal.addEventListener("abort", this.#onAbort);
      this.#waits.add(reject);
      const leave = (): void => {
        this.#waits.delete(reject);
        if (this.#waits.size === 0) this.signal.removeEventListener("abort", this.#onAbort);
      };
      outcome.then(resolve, reject);
      outcome.then(leave, leave);
    });
  }
}
