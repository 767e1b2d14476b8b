import { isPreactNode } from "../preact-internals.js";
import { Scope } from "./scope.js";

const DEEPEST = 6;

/** Fields only, as a getter may start a query. */
function valuesIn(object: object): Iterable<unknown> {
  if (object instanceof Scope) return object.layers();
  if (Array.isArray(object) || object instanceof Map || object instanceof Set) return object.values();
  if (ArrayBuffer.isView(object) || isPreactNode(object)) return [];
  return Object.keys(object).map((key) => Object.getOwnPropertyDescriptor(object, key)?.value);
}

/**
 * While a render waits, a promise in its data may reject before a lookup reaches it, and Node would end the process.
 * So the promises in data are marked as handled. Each still fails the lookup that reaches it.
 */
export class PromiseObserver {
  readonly #seen = new WeakSet<object>();

  observe(value: unknown, depth = 0): void {
    if (typeof value !== "object" || value === null || this.#seen.has(value)) return;
    this.#seen.add(value);
    if (value instanceof Promise) value.then((ready) => this.observe(ready, depth), ignore);
    else if (depth < DEEPEST) for (const each of valuesIn(value)) this.observe(each, depth + 1);
  }
}

function ignore(): void {}
