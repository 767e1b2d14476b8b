import { isAsyncIterable, isThenable, refuseUnsettled, SafeString } from "../../tree/index.js";
import { asDecimal } from "./decimal.js";
import { type Dict, isList, isPlainObject, isText, WholeFloat } from "./kinds.js";
import { isWebDict, webEntries, webGet } from "./web.js";

const SURROGATE = /[\ud800-\udfff]/;

/** Python counts and indexes text by code point. */
export function codePoints(text: string): string[] {
  return SURROGATE.test(text) ? Array.from(text) : text.split("");
}

export function dictEntries(dict: Dict): [unknown, unknown][] {
  return dict instanceof Map ? [...dict] : isWebDict(dict) ? webEntries(dict) : Object.entries(dict);
}

/** The value under a key, or `undefined`. An object's keys are all text, so there `1` finds `"1"`. */
export function dictGet(dict: Dict, key: unknown): unknown {
  const plainKey = key instanceof SafeString ? key.html : key instanceof WholeFloat ? key.value : key;
  if (!isPlainObject(dict)) return isWebDict(dict) ? webGet(dict, plainKey) : dict.get(plainKey);
  const isKey = typeof plainKey === "string" || typeof plainKey === "number";
  return isKey && Object.hasOwn(dict, plainKey) ? dict[plainKey] : undefined;
}

/** With their items, once they have been read. */
const repeated = new WeakMap<object, unknown[] | undefined>();

/** Has an iterator give the same items to each loop, as the search for fills would leave none for the body. */
export function repeatable<Value>(value: Value): Value {
  // Only the language's own, as a user's class may start again or grow.
  const isIterator = isList(value) && /(?:Generator|Iterator|Helper)\]$/.test(Object.prototype.toString.call(value));
  if (isIterator && !repeated.has(value)) repeated.set(value, undefined);
  return value;
}

/** What a Python loop would visit (a dict's keys, a text's characters), or `undefined` if it cannot loop. */
export function toList(value: unknown): readonly unknown[] | undefined {
  if (Array.isArray(value)) return value;
  if (isText(value)) return codePoints(value.toString());
  if (isThenable(value) || isAsyncIterable(value)) refuseUnsettled(value);
  if (value instanceof Map) return [...value.keys()];
  if (isPlainObject(value)) return Object.keys(value);
  if (isWebDict(value)) return webEntries(value).map(([key]) => key);
  if (!isList(value)) return undefined;
  if (!repeated.has(value)) return Array.from(value);
  repeated.set(value, repeated.get(value) ?? Array.from(value));
  return repeated.get(value);
}

/** Python's `len`, or `undefined` for a value that has none. */
export function lengthOf(value: unknown): number | undefined {
  if (isText(value)) {
    const text = value.toString();
    return SURROGATE.test(text) ? Array.from(text).length : text.length;
  }
  return value instanceof Map || value instanceof Set ? value.size : toList(value)?.length;
}

export function isTruthy(value: unknown): boolean {
  return typeof value === "object" ? isTruthyObject(value) : Boolean(value) || Number.isNaN(value);
}

const MANY_KEYS = 64;
/** A key of each large object. V8 lists all keys to give the first, and a loop may ask in each turn. */
const knownKeys = new WeakMap<object, string>();

function hasKeys(object: object): boolean {
  const known = knownKeys.get(object);
  if (known !== undefined && Object.hasOwn(object, known)) return true;
  let count = 0;
  for (const key in object) {
    if (++count < MANY_KEYS) continue;
    knownKeys.set(object, key);
    break;
  }
  return count > 0;
}

function isTruthyObject(value: object | null): boolean {
  if (value === null) return false;
  if (Array.isArray(value)) return value.length > 0;
  if (value instanceof SafeString) return value.html !== "";
  if (value instanceof WholeFloat) return value.value !== 0;
  if (value instanceof Map || value instanceof Set) return value.size > 0;
  // Of async iterables only a generator counts by its items, since a request or a stream must not be read for this.
  if (isThenable(value) || (value as { [Symbol.toStringTag]?: string })[Symbol.toStringTag] === "AsyncGenerator")
    refuseUnsettled(value);
  if (isPlainObject(value)) return hasKeys(value);
  if (Symbol.iterator in value) {
    const iterator = (value as Iterable<unknown>)[Symbol.iterator]();
    // Peeking into a generator would eat its first item.
    return (iterator as unknown) === value || !iterator.next().done;
  }
  const exact = asDecimal(value)?.value;
  return typeof exact !== "object" || exact.digits !== "0";
}
