import { mayGoUnobserved } from "../promises.js";
import { errors } from "./catalogue.js";

const refused = new WeakMap<object, object>();

/** For code that cannot go on without the value of a promise, or the items of an async iterable. Its caller may wait. */
export function refuseUnsettled(value: object): never {
  const error = errors.unawaitedPromise();
  refused.set(error, value);
  if (value instanceof Promise) mayGoUnobserved(value);
  throw error;
}

/** What `thrown` refused, if it comes from `refuseUnsettled`. */
export function refusedBy(thrown: unknown): object | undefined {
  return refused.get(thrown as object);
}
