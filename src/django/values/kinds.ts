import type { VNode } from "preact";
import { isPreactNode, SafeString } from "../../tree/index.js";
import { asDecimal } from "./decimal.js";
import { isWebDict } from "./web.js";

/** A float literal with no fraction, such as `2.0`, which a JavaScript number cannot tell from an int. */
export class WholeFloat {
  readonly value: number;

  constructor(value: number) {
    this.value = value;
  }
}

/** A list that prints as a Python tuple, such as a pair from `.items`. */
export class Tuple<T = unknown> extends Array<T> {}

export function tuple<T>(...items: T[]): Tuple<T> {
  const result = new Tuple<T>();
  for (const item of items) result.push(item);
  return result;
}

export type Dict = Readonly<Record<string, unknown>> | ReadonlyMap<unknown, unknown> | URLSearchParams | Headers;

export function isText(value: unknown): value is string | SafeString {
  return typeof value === "string" || value instanceof SafeString;
}

/** A Preact node other than a safe string. */
export function isNode(value: unknown): value is VNode {
  return isPreactNode(value) && !(value instanceof SafeString);
}

export function isPlainObject(value: unknown): value is Readonly<Record<string, unknown>> {
  if (typeof value !== "object" || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || (prototype === Object.prototype && !isPreactNode(value));
}

export function isDict(value: unknown): value is Dict {
  return value instanceof Map || isPlainObject(value) || isWebDict(value);
}

/** An array, a `Set`, or any other iterable that is not text or a dict. */
export function isList(value: unknown): value is Iterable<unknown> {
  return (
    Array.isArray(value) || (typeof value === "object" && value !== null && Symbol.iterator in value && !isDict(value))
  );
}

/** What Python would take as a number, booleans included, and of a decimal the nearest float. Otherwise `undefined`. */
export function asNumber(value: unknown): number | bigint | undefined {
  if (typeof value === "number" || typeof value === "bigint") return value;
  if (typeof value === "boolean") return Number(value);
  if (value instanceof WholeFloat) return value.value;
  const exact = asDecimal(value);
  return exact && Number(exact.toString());
}

/** A number that is no int, which a decimal never is. */
export function isFloat(value: unknown): boolean {
  return typeof value === "number"
    ? !Number.isInteger(value)
    : value instanceof WholeFloat || asDecimal(value) !== undefined;
}

/** Python's constants, by name. */
export const CONSTANTS: ReadonlyMap<string, boolean | null> = new Map([
  ["True", true],
  ["False", false],
  ["None", null],
]);
