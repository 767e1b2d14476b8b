/** A value, or a promise of it. */
export type MaybePromise<T> = T | PromiseLike<T>;

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof value === "object" && value !== null && typeof (value as PromiseLike<unknown>).then === "function";
}

export function isAsyncIterable(value: unknown): value is AsyncIterable<unknown> {
  return typeof value === "object" && value !== null && Symbol.asyncIterator in value && !(Symbol.iterator in value);
}

/** `then` that stays synchronous where the value is at hand. */
export function andThen<T, U>(value: MaybePromise<T>, next: (value: T) => MaybePromise<U>): MaybePromise<U> {
  return isThenable(value) ? (value as PromiseLike<T>).then(next) : next(value as T);
}

/** Feeds each step's result to the next, waiting only for those that return a promise. */
export function inTurn<Step, T>(
  steps: readonly Step[],
  start: MaybePromise<T>,
  run: (step: Step, value: T) => MaybePromise<T>,
): MaybePromise<T> {
  let value = start;
  for (const step of steps) value = andThen(value, (ready) => run(step, ready));
  return value;
}

/** Runs `work`, then `onValue` or `onError`, whether it finishes now or later. */
export function attempt<T, U>(
  work: () => MaybePromise<T>,
  onValue: (value: T) => MaybePromise<U>,
  onError: (error: unknown) => MaybePromise<U>,
): MaybePromise<U> {
  let result: MaybePromise<T>;
  try {
    result = work();
  } catch (error) {
    return onError(error);
  }
  return isThenable(result) ? (result as PromiseLike<T>).then(onValue, onError) : onValue(result as T);
}

/** A render that has failed drops its other promises, and those must not crash the process. */
export function mayGoUnobserved<T>(promise: PromiseLike<T>): Promise<T> {
  const native = Promise.resolve(promise);
  native.catch(() => {});
  return native;
}

/** For a caller that cannot wait: the value, unless it is still to come. */
export function ifAtHand<T>(value: MaybePromise<T>): T | undefined {
  return isThenable(value) ? void mayGoUnobserved(value) : (value as T);
}
