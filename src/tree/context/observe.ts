import { isPreactNode } from "../preact-internals.js";
import { Scope } from "./scope.js";

const DEEPEST = 6;
const MOST_OPENED = 50;
/** The rows of a list are alike, so a few stand for all. */
const ROWS_GLANCED = 3;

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

/** Whether a sample of some data has a promise. Most data has none, and must not pay for a full search. */
function showsPromise(data: unknown, mostOpened: number): boolean {
  const objects = typeof data === "object" && data !== null ? [data] : [];
  let opened = 0;
  for (const object of objects) {
    if (object instanceof Promise) return true;
    if (opened++ >= mostOpened) continue;
    let rows = Symbol.iterator in object ? ROWS_GLANCED : Infinity;
    for (const each of valuesIn(isPreactNode(object) ? object.props : object)) {
      if (typeof each === "object" && each !== null) objects.push(each);
      if (--rows === 0) break;
    }
  }
  return false;
}

/** `observeGiven`, for data that may well hold no promise. A sync render can use none, so it opens only `given` itself. */
export function observeAtAGlance(given: unknown, canWait = true): void {
  if (showsPromise(given, canWait ? MOST_OPENED : 1)) observeGiven(given);
}

/** For what may be huge or hold a server's sockets, as provided values and `locals` may: it opens few plain objects. */
export function observeFields(value: unknown, depth: number): void {
  if (typeof value !== "object" || value === null) return;
  const prototype: unknown = Object.getPrototypeOf(value);
  // A subclass may start its work when it is asked.
  if (prototype === Promise.prototype) (value as Promise<unknown>).catch(ignore);
  else if (depth > 0 && (prototype === Object.prototype || prototype === null))
    for (const key of Object.keys(value).slice(0, MOST_OPENED))
      observeFields(Object.getOwnPropertyDescriptor(value, key)?.value, depth - 1);
}
