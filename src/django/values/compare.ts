import { isThenable } from "../../tree/index.js";
import { dictEntries, dictGet, toList } from "./collections.js";
import { asNumber, isDict, isList, isText, Tuple } from "./kinds.js";
import { refuseUnsettled } from "./pending.js";

function refuseIfUnsettled(a: unknown, b: unknown): void {
  if (isThenable(a)) refuseUnsettled(a);
  if (isThenable(b)) refuseUnsettled(b);
}

function areSameKindOfList(a: unknown, b: unknown): boolean {
  return isList(a) && isList(b) && a instanceof Tuple === b instanceof Tuple;
}

/** Python's `==`. A missing value equals `None`. */
export function equals(a: unknown, b: unknown): boolean {
  return a === b || (!(typeof a === "string" && typeof b === "string") && areEqualValues(a, b));
}

function areEqualValues(a: unknown, b: unknown): boolean {
  refuseIfUnsettled(a, b);
  if (a === null || a === undefined || b === null || b === undefined) return (a ?? null) === (b ?? null);
  if (isText(a)) return isText(b) && a.toString() === b.toString();
  if (isDict(a)) {
    if (!isDict(b)) return false;
    const entries = dictEntries(a);
    const isShared = ([key, item]: [unknown, unknown]): boolean => {
      const other = dictGet(b, key);
      return (other === undefined) === (item === undefined) && equals(item, other);
    };
    return entries.length === dictEntries(b).length && entries.every(isShared);
  }
  if (areSameKindOfList(a, b)) {
    const [left, right] = [toList(a), toList(b)] as [unknown[], unknown[]];
    return left.length === right.length && left.every((item, index) => equals(item, right[index]));
  }
  return compare(a, b) === 0;
}

function compareText(a: string, b: string): number {
  let index = 0;
  while (index < a.length && a.charCodeAt(index) === b.charCodeAt(index)) index++;
  return (a.codePointAt(index) ?? -1) - (b.codePointAt(index) ?? -1);
}

/** Python's ordering, as a sign. `NaN` where Python cannot order the two, so every test of it is false. */
export function compare(a: unknown, b: unknown): number {
  const left = asNumber(a);
  const right = asNumber(b);
  if (left !== undefined && right !== undefined)
    return left < right ? -1 : left > right ? 1 : left >= right ? 0 : Number.NaN;
  if (isText(a) && isText(b)) return compareText(a.toString(), b.toString());
  if (a instanceof Date && b instanceof Date) return a.getTime() - b.getTime();
  refuseIfUnsettled(a, b);
  if (!areSameKindOfList(a, b)) return Number.NaN;
  const [first, second] = [toList(a), toList(b)] as [unknown[], unknown[]];
  const index = first.findIndex((item, at) => at < second.length && !equals(item, second[at]));
  return index === -1 ? first.length - second.length : compare(first[index], second[index]);
}

/** Python's `in`, or `undefined` where Python would raise an error. */
export function contains(container: unknown, item: unknown): boolean | undefined {
  if (isText(container)) return isText(item) ? container.toString().includes(item.toString()) : undefined;
  if (isDict(container)) {
    if (isDict(item) || (Array.isArray(item) && !(item instanceof Tuple))) return undefined;
    if (!(container instanceof Map)) return dictGet(container, item) !== undefined;
  }
  return toList(container)?.some((each) => equals(each, item));
}
