import { errors, isThenable, refuseUnsettled } from "../../tree/index.js";
import {
  compare,
  dictGet,
  isDict,
  isFloat,
  isText,
  later,
  Pending,
  property,
  toFloat,
  toList,
} from "../values/index.js";
import { describe, isSequence, wrongArgument } from "./operands.js";

/** Gives an item's sort key, or `undefined` where it has none. */
type KeyReader = (item: unknown) => unknown;

/** Stands for a method of a text or a dict, which has no order. */
const METHOD = Symbol("method");

/** Unlike a variable's lookup, a step of the path calls no method and takes no index. */
function step(object: unknown, name: string): unknown {
  if (isThenable(object)) return later(object, (ready) => step(ready, name));
  if (isDict(object) && dictGet(object, name) !== undefined) return dictGet(object, name);
  const found = (isText(object) || isSequence(object)) && /^\d+$/.test(name) ? undefined : property(object, name);
  return found !== undefined && (isText(object) || isDict(object)) ? METHOD : found;
}

function indexReader(filter: string, index: unknown): KeyReader {
  return (item) => {
    const isIndexable = (isText(item) || isSequence(item)) && !isText(index) && !isFloat(index);
    if (!isIndexable && !isDict(item)) return undefined;
    const key = isDict(item) ? dictGet(item, index) : toList(item)?.at(Number(index));
    if (key !== undefined) return key;
    throw errors.invalidValue(
      `'${filter}' met an item with nothing at ${describe(index)}. Sort by an index or key that every item has.`,
    );
  };
}

function keyReader(filter: string, argument: unknown): KeyReader | undefined {
  if (toFloat(argument) !== undefined) return indexReader(filter, argument);
  if (!isText(argument)) return undefined;
  if (argument.toString() === "") throw wrongArgument(filter, "the name of a key, or an index,", argument);
  const path = argument.toString().split(".");
  return path.some((name) => name.startsWith("_")) ? undefined : (item) => path.reduce(step, item);
}

/** A stable sort. Items that lack the key, or keys that have no order, give nothing. */
function sortByKeys(items: readonly unknown[], keys: readonly unknown[], direction: 1 | -1): unknown {
  // Not left to the caller, which finds no promise that a getter gave.
  if (keys.some(isThenable)) return new Pending(keys, (ready) => sortByKeys(items, ready, direction));
  if (keys.includes(undefined)) return "";
  let isOrdered = true;
  const places = [...keys.keys()].sort((a, b) => {
    const order = compare(keys[a], keys[b]);
    if (Number.isNaN(order)) isOrdered = false;
    return direction * order;
  });
  return isOrdered ? places.map((place) => items[place]) : "";
}

function sortBy(filter: string, value: unknown, argument: unknown, direction: 1 | -1): unknown {
  const read = keyReader(filter, argument);
  const items = toList(value);
  if (read === undefined || items === undefined) return "";
  const keys: unknown[] = [];
  for (const item of items) {
    if (isThenable(item)) refuseUnsettled(item);
    const key = read(item);
    if (key === undefined) return "";
    keys.push(key);
  }
  return sortByKeys(items, keys, direction);
}

export function dictsort(value: unknown, argument: unknown): unknown {
  return sortBy("dictsort", value, argument, 1);
}

export function dictsortreversed(value: unknown, argument: unknown): unknown {
  return sortBy("dictsortreversed", value, argument, -1);
}
