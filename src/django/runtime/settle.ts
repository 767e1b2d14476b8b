import { andThen, attempt, type Frame, isThenable, type MaybePromise, mayGoUnobserved } from "../../tree/index.js";
import { AllItems, callIfFunction, Pending } from "../values/index.js";

/** A value that may itself be a promise, which must not be taken for one to wait for. */
export type Box = readonly [value: unknown];

type Render = Frame["render"];

async function collect(iterable: AsyncIterable<unknown>, render: Render): Promise<unknown[]> {
  const items = render.itemsOf(iterable);
  items.enter();
  try {
    return await (render.abort?.race(items.all()) ?? items.all());
  } finally {
    items.leave();
  }
}

/** Asks each source once in a render, as a query runs again each time that it is asked, and an iterator runs only once. */
function outcomeOf(source: PromiseLike<unknown> | AllItems, render: Render): MaybePromise<Box> {
  const key = source instanceof AllItems ? source.iterable : source;
  const outcomes = render.outcomes as WeakMap<object, MaybePromise<Box>>;
  let outcome = outcomes.get(key);
  if (outcome === undefined) {
    const promise = source instanceof AllItems ? collect(source.iterable, render) : Promise.resolve(source);
    outcome = mayGoUnobserved(
      promise.then((value): Box => {
        render.observePromisesIn(value);
        outcomes.set(key, [value]);
        return [value];
      }),
    );
    outcomes.set(key, outcome);
  }
  return outcome;
}

function settleInput(input: unknown, keepsPromises: boolean, render: Render): MaybePromise<Box> {
  if (input instanceof Pending) {
    const box = andThen(settle(input, render), ([value]) => settleInput(value, keepsPromises, render));
    return isThenable(box) ? mayGoUnobserved(box) : box;
  }
  if (!(input instanceof AllItems) && (keepsPromises || !isThenable(input))) return [input];
  // A function counts as if it had been found in the promise's place.
  const box = andThen(outcomeOf(input, render), ([value]) =>
    settleInput(callIfFunction(value, undefined), false, render),
  );
  return isThenable(box) ? mayGoUnobserved(box) : box;
}

/** Carries out the rest of an expression. That takes no turn of the event loop if the render knows all its promises. */
export function settle({ inputs, next, keepsPromises, recover }: Pending, render: Render): MaybePromise<Box> {
  const run = (): MaybePromise<Box> => {
    const boxes = inputs.map((input) => settleInput(input, keepsPromises, render));
    return andThen(boxes.some(isThenable) ? Promise.all(boxes) : (boxes as Box[]), (ready) =>
      settleInput(next(ready.map(([value]) => value)), true, render),
    );
  };
  if (recover === undefined) return run();
  return attempt<Box, Box>(
    run,
    (box) => box,
    (thrown) => [recover(thrown)],
  );
}
