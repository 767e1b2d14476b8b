import { isAsyncIterable } from "../../tree/index.js";
import { lengthOf, toList } from "./collections.js";
import { isList, Tuple } from "./kinds.js";
import { operate } from "./pending.js";

const READERS = new Map<string, (list: unknown) => unknown>([
  ["all", (list) => list],
  ["count", lengthOf],
  ["exists", (list) => lengthOf(list) !== 0],
  ["first", (list) => toList(list)?.[0] ?? null],
  ["last", (list) => toList(list)?.at(-1) ?? null],
]);

/** Templates written for query sets ask a list for these. */
export function querySetAttribute(list: unknown, name: string): unknown {
  const read = READERS.get(name);
  const isQuerySet = (isList(list) && !(list instanceof Tuple)) || isAsyncIterable(list);
  return read !== undefined && isQuerySet ? operate(read, list, undefined) : undefined;
}
