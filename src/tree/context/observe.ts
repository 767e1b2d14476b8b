import { isPreactNode } from "../preact-internals.js";
import { Scope } from "./scope.js";

const DEEPEST = 6;
const MOST_GLANCED = 100;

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

  constructor(readonly entersNodes = false) {}

  observe(value: unknown, depth = 0): void {
    if (typeof value !== "object" || value === null || this.#seen.has(value)) return;
    this.#seen.add(value);
    if (value instanceof Promise) value.then((ready) => this.observe(ready, depth), ignore);
    else if (this.entersNodes && isPreactNode(value)) this.observe(value.props);
    else if (depth < DEEPEST) for (const each of valuesIn(value)) this.observe(each, depth + 1);
  }
}

function ignore(): void {}

/** Marks the promises in nodes or variables as handled, for when the render may reach them late or never. */
export function observeGiven(given: unknown): void {
  new PromiseObserver(true).observe(given);
}

/** Whether a promise is among the outermost values of some data. Most data has none, and must not pay for a full search. */
function showsPromise(data: unknown): boolean {
  const values = [data];
  for (const value of values) {
    if (value instanceof Promise) return true;
    if (typeof value !== "object" || value === null || values.length > MOST_GLANCED) continue;
    for (const each of isPreactNode(value) ? [value.props] : valuesIn(value))
      if (values.push(each) > MOST_GLANCED) break;
  }
  return false;
}

/** `observeGiven`, for data that may well hold no promise. */
export function observeAtAGlance(given: unknown): void {
  if (showsPromise(given)) observeGiven(given);
}
