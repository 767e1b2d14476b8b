import type { MaybePromise } from "../../tree/index.js";

export type Callback<T> = (error: unknown, value?: T) => void;

/** Runs work in Node's callback style, and stays synchronous if it calls back at once. Only the first call counts. */
export function fromCallback<T>(work: (callback: Callback<T>) => void): MaybePromise<T | undefined> {
  let early: Parameters<Callback<T>> | undefined;
  let settle: Callback<T> = (...outcome) => {
    early ??= outcome;
  };
  work((error, value) => settle(error, value));
  if (early?.[0]) throw early[0];
  if (early !== undefined) return early[1];
  return new Promise((resolve, reject) => {
    settle = (error, value) => (error ? reject(error) : resolve(value));
  });
}
