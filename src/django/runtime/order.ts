import { mayGoUnobserved } from "../../tree/index.js";

/**
 * The parts of a template, before one point of it, that wait for a promise and that later tags depend on. Parts that
 * only print are not here, so they wait side by side.
 */
export class Order {
  /** Kept once all earlier tags that remember something have run. A `{% cycle %}` waits for this. */
  stateful: Promise<unknown> | undefined = undefined;
  /** Kept once the earlier parts of this same body have set their variables. What could read them waits for this. */
  assigning: Promise<unknown> | undefined = undefined;

  constructor(earlier?: Promise<unknown>) {
    if (earlier !== undefined) this.#hold("stateful", earlier);
  }

  /** Notes a part that has run once `done` is kept. `inner` is the order inside it. */
  add(done: Promise<unknown>, inner: Order, assigns: boolean): void {
    this.#hold(
      "stateful",
      done.then(() => inner.stateful),
    );
    if (assigns) this.#hold("assigning", Promise.all([this.assigning, done.then(() => inner.assigning)]));
  }

  /** Takes over what is unfinished in a body that ran to its end without a pause. */
  continueFrom({ stateful }: Order): void {
    if (stateful !== undefined && stateful !== this.stateful) this.#hold("stateful", stateful);
  }

  /** Waits for what is unfinished in another order too. */
  join({ stateful }: Order): void {
    if (stateful !== undefined)
      this.#hold(
        "stateful",
        Promise.all([this.stateful, stateful]).then(() => {}),
      );
  }

  #hold(kind: "stateful" | "assigning", promise: Promise<unknown>): void {
    this[kind] = promise;
    mayGoUnobserved(
      promise.then(() => {
        if (this[kind] === promise) this[kind] = undefined;
      }),
    );
  }
}
