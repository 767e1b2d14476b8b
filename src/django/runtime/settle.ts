import {
  andThen,
  attempt,
  type Frame,
  isThenable,
  type Lifetime,
  type MaybePromise,
  mayGoUnobserved,
} from "../../tree/index.js";
import { AllItems, callIfFunction, Pending } from "../values/index.js";

/** A value that may itself be a promise, which must not be taken for one to wait for. */
export type Box = readonly [value: unknown];

type Render = Frame["render"];

/** Asks each source once in a render, as a query runs again each time that it is asked, and an iterator runs only once. */
function outcomeOf(source: PromiseLike<unknown> | AllItems, render: Render, lifetime: Lifetime): MaybePromise<Box> {
  const key = source instanceof AllItems ? source.iterable : source;
  const outcomes = render.outcomes as WeakMap<object, MaybePromise<Box>>;
  const known = outcomes.get(key);
  if (known !== undefined) return known;
  const keep = (value: unknown): Box => {
    render.observePromisesIn(value);
    outcomes.set(key, [value]);
    return [value];
  };
  if (source instanceof AllItems) {
    // Each use counts by itself, so that the iterable stays open for as long as one wants it.
    const items = render.itemsOf(source.iterable);
    return mayGoUnobserved(items.use(() => items.all(), lifetime, render.abort).then(keep));
  }
  const outcome = mayGoUnobserved(Promise.resolve(source).then(keep));
  outcomes.set(key, outcome);
  return outcome;
}

function settleInput(input: unknown, keepsPromises: boolean, render: Render, lifetime: Lifetime): MaybePromise<Box> {
  if (input instanceof Pending) {
    const box = andThen(settle(input, render, lifetime), ([value]) =>
      settleInput(value, keepsPromises, render, lifetime),
    );
    return isThenable(box) ? mayGoUnobserved(box) : box;
  }
  if (!(input instanceof AllItems) && (keepsPromises || !isThenable(input))) return [input];
  // A function counts as if it had been found in the promise's place.
  const box = andThen(outcomeOf(input, render, lifetime), ([value]) =>
    settleInput(callIfFunction(value, undefined), false, render, lifetime),
  );
  return isThenable(box) ? mayGoUnobserved(box) : box;
}

/** Carries out the rest of an expression. That takes no turn of the event loop if the render knows all its promises. */
export function settle(
  { inputs, next, keepsPromises, recover }: Pending,
  render: Render,
  lifetime: Lifetime,
): MaybePromise<Box> {
  const run = (): MaybePromise<Box> => {
    const boxes = inputs.map((input) => settleInput(input, keepsPromises, render, lifetime));
    return andThen(boxes.some(isThenable) ? Promise.all(boxes) : (boxes as Box[]), (ready) =>
      settleInput(next(ready.map(([value]) => value)), true, render, lifetime),
    );
  };
  if (recover === undefined) return run();
  return attempt<Box, Box>(
    run,
    (box) => box,
    (thrown) => [recover(thrown)],
  );
}
