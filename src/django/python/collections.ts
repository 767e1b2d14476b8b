import { unwrap } from "../library/index.js";
import { asNumber, type Dict, dictEntries, isDict, isList, isText, Tuple, toList, toText } from "../values/index.js";
import type { Budget } from "./budget.js";
import { wrongKind } from "./failures.js";
import type { CollectionType } from "./nodes.js";
import { plainNumber } from "./numbers.js";

export function itemsOf(what: string, value: unknown): readonly unknown[] {
  const items = toList(value);
  if (items === undefined) throw wrongKind(what, "a list, a dict or a string", value);
  return items;
}

export function entriesOf(value: unknown): [unknown, unknown][] {
  if (!isDict(value)) throw wrongKind("'**'", "a dict", value);
  return dictEntries(value);
}

/** A list or a tuple: what has an order and is not text. */
export function isSequence(value: unknown): value is Iterable<unknown> {
  return isList(value) && !(value instanceof Set);
}

export function sequenceType(value: unknown): "list" | "tuple" {
  return value instanceof Tuple ? "tuple" : "list";
}

/** The same for members that Python finds equal, such as `1` and `True`, or two tuples. */
export function memberKey(member: unknown): unknown {
  if (isText(member)) return JSON.stringify(member);
  if (member instanceof Tuple) return `(${Array.from(member, (item) => toText(memberKey(item)))})`;
  if (Array.isArray(member) || member instanceof Set || isDict(member)) {
    throw wrongKind("A set's member", "a string, a number or a tuple", member);
  }
  const number = asNumber(member);
  return number === undefined ? member : toText(number);
}

function makeSet(items: readonly unknown[], budget: Budget): Set<unknown> {
  const members = new Map<unknown, unknown>();
  for (const item of items) {
    budget.read(item);
    const key = memberKey(item);
    if (!members.has(key)) members.set(key, item);
  }
  return new Set(members.values());
}

/** An object, or a `Map` where a key is not text. `fromEntries` makes `__proto__` an ordinary key. */
function makeDict(pairs: readonly unknown[]): Dict {
  const entries = (pairs as [unknown, unknown][]).map(([key, value]): [unknown, unknown] => {
    if (isList(key) || isDict(key)) throw wrongKind("A dict's key", "a string or a number", key);
    return [unwrap(key), value ?? null];
  });
  return entries.every(([key]) => typeof key === "string") ? Object.fromEntries(entries) : new Map(entries);
}

/** Makes a collection of values that users' JavaScript can take. A dict's items are pairs. */
export function collect(type: CollectionType, given: readonly unknown[], budget: Budget): object {
  const items: unknown[] = type === "tuple" ? new Tuple() : [];
  for (const item of given) items.push(plainNumber(item) ?? null);
  return budget.track(type === "set" ? makeSet(items, budget) : type === "dict" ? makeDict(items) : items, items);
}
