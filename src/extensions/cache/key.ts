import { createHash } from "node:crypto";
import { Fragment, isValidElement } from "preact";
import { Tuple, WholeFloat } from "../../django/index.js";
import { ownView, SafeString } from "../../tree/index.js";

const DEEPEST = 100;

class NotData extends Error {}

function describeObject(value: object, depth: number): string {
  const all = (items: Iterable<unknown>): string => Array.from(items, (item) => describe(item, depth + 1)).join();
  if (value instanceof SafeString) return `safe${JSON.stringify(value.html)}`;
  if (isValidElement(value)) return `node(${all([value.type === Fragment ? "" : value.type, value.props])})`;
  // Hidden fields count too, as do those on a list (`rows.total`), since a template can read them.
  const fields = (names: readonly string[]): string =>
    all(names.flatMap((name) => [name, (value as Record<string, unknown>)[name]]));
  switch (Object.getPrototypeOf(value)) {
    case null:
    case Object.prototype:
      return `${ownView(value) ? "view" : ""}{${fields(Object.getOwnPropertyNames(value))}}`;
    case Array.prototype: {
      const names = Object.keys(value);
      const { length } = value as unknown[];
      const isDense = names.length === length && names.at(-1) === String(length - 1);
      return isDense ? `[${all(value as unknown[])}]` : `list(${length},${fields(names)})`;
    }
    case Tuple.prototype:
      return `(${all(value as Tuple)})`;
    case WholeFloat.prototype:
      return `float(${(value as WholeFloat).value})`;
    case Date.prototype:
      return `date(${Number(value)})`;
    case Map.prototype:
    case Set.prototype:
      return `${value.constructor.name}(${all(value as Iterable<unknown>)})`;
    case URL.prototype:
      return `url${JSON.stringify(String(value))}`;
    default:
      // An instance can hold state that cannot be seen from outside.
      throw new NotData();
  }
}

/** Text that differs for any two values that could render differently. */
function describe(value: unknown, depth: number): string {
  if (depth > DEEPEST || typeof value === "function" || typeof value === "symbol") throw new NotData();
  if (typeof value === "string") return JSON.stringify(value);
  return typeof value === "object" && value !== null
    ? describeObject(value, depth)
    : `${typeof value}:${Object.is(value, -0) ? "-0" : value}`;
}

/** A hash of plain data, or `undefined` if there is a function, a class instance or a cycle in it. */
export function keyOf(value: unknown): string | undefined {
  try {
    return `djsx:${createHash("sha256").update(describe(value, 0)).digest("base64url")}`;
  } catch (error) {
    if (error instanceof NotData) return undefined;
    throw error;
  }
}
