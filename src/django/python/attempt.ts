import { isThenable, refuseUnsettled } from "../../tree/index.js";
import { later } from "../values/index.js";

class Stopped {
  constructor(
    readonly promise: PromiseLike<unknown>,
    readonly step: number,
  ) {}
}

/** An expression that meets a promise starts again once that is kept. Its earlier steps then give what they gave before. */
export class Attempts {
  readonly #results: unknown[] = [];
  #next = 0;
  /** While the user's code runs. A lambda that it calls cannot be stopped. */
  #isInside = false;

  /** The value, or a `Pending` of it. */
  run(evaluate: () => unknown): unknown {
    this.#next = 0;
    try {
      return evaluate();
    } catch (thrown) {
      if (!(thrown instanceof Stopped)) throw thrown;
      return later(thrown.promise, (value) => {
        this.#results[thrown.step] = value ?? null;
        return this.run(evaluate);
      });
    }
  }

  /** Reads or calls the user's code, unless an earlier attempt has. */
  once(run: () => unknown): unknown {
    if (this.#isInside) return run();
    const step = this.#next++;
    if (step < this.#results.length) return this.#results[step];
    this.#isInside = true;
    try {
      this.#results[step] = run();
      return this.#results[step];
    } finally {
      this.#isInside = false;
    }
  }

  /** The value that a promise stands for. */
  awaited(value: unknown): unknown {
    if (!isThenable(value)) return value;
    if (this.#isInside) refuseUnsettled(value);
    const step = this.#next++;
    if (step < this.#results.length) return this.#results[step];
    throw new Stopped(value, step);
  }
}
