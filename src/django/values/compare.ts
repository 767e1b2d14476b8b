import { type Equals, errors, isThenable, LazyText, refuseUnsettled, SafeString } from "../../tree/index.js";
import { asDate, kindOfDate, microsecondsOf } from "../locale/calendar/index.js";
import { dictEntries, dictGet, toList } from "./collections.js";
import { asDecimal, compareDigits, type Digits, exactDigits } from "./decimal.js";
import { asNumber, type Dict, isDict, isList, isText, Tuple } from "./kinds.js";

function refuseIfUnsettled(a: unknown, b: unknown): void {
  if (isThenable(a)) refuseUnsettled(a);
  if (isThenable(b)) refuseUnsettled(b);
}

function areSameKindOfList(a: unknown, b: unknown): boolean {
  return isList(a) && isList(b) && a instanceof Tuple === b instanceof Tuple;
}

type Row = Parameters<Equals>[0];

/** The answer of the `equals` setting or of an `equals()` method, if there is one. */
function ownVerdict(a: Row, b: Row, setting: Equals | undefined): boolean | undefined {
  let verdict: unknown = setting?.(a, b);
  // The method of a buffer, or of one of Temporal's values, throws for any other kind of value.
  const isPicky = (each: object): boolean =>
    ArrayBuffer.isView(each) || /Temporal/.test(String((each as Row)[Symbol.toStringTag as never]));
  if (verdict === undefined && (a.constructor === b.constructor || !(isPicky(a) || isPicky(b))))
    verdict = typeof a.equals === "function" ? a.equals(b) : typeof b.equals === "function" ? b.equals(a) : undefined;
  if (isThenable(verdict)) throw errors.invalidValue("An 'equals' function must answer at once, but gave a promise.");
  return verdict === undefined ? undefined : Boolean(verdict);
}

function isRow(value: unknown): value is Row {
  return typeof value === "object" && !isText(value) && asNumber(value) === undefined && asDate(value) === undefined;
}

/** Whether two values are equal, or else the pairs of their items that decide it. */
function compareOneLevel(a: unknown, b: unknown, setting: Equals | undefined): boolean | [unknown, unknown][] {
  if (a === b) return true;
  refuseIfUnsettled(a, b);
  if (a === null || a === undefined || b === null || b === undefined) return (a ?? null) === (b ?? null);
  if (a instanceof LazyText || b instanceof LazyText) return compare(a, b) === 0;
  if (isText(a)) return isText(b) && a.toString() === b.toString();
  const verdict = isRow(a) && isRow(b) ? ownVerdict(a, b, setting) : undefined;
  if (verdict !== undefined) return verdict;
  if (isDict(a)) {
    if (!isDict(b)) return false;
    const pairs = dictEntries(a).map(([key, item]): [unknown, unknown] => [item, dictGet(b, key)]);
    const hasSameKeys = pairs.every(([item, other]) => (item === undefined) === (other === undefined));
    return hasSameKeys && pairs.length === dictEntries(b).length && pairs;
  }
  if (!areSameKindOfList(a, b)) return compare(a, b) === 0;
  const [left, right] = [toList(a), toList(b)] as [unknown[], unknown[]];
  return left.length === right.length && Array.from(left, (item, index) => [item, right[index]]);
}

/** Python's `==`. A missing value equals `None`. `setting` is the engine's `equals`. */
export function equals(a: unknown, b: unknown, setting?: Equals): boolean {
  if (a === b || (typeof a === "string" && typeof b === "string")) return a === b;
  const pairs = compareOneLevel(a, b, setting);
  if (typeof pairs === "boolean") return pairs;
  // Rows may point back at each other, so each pair is looked into once.
  const seen = new Map<unknown, Set<unknown>>();
  for (const [left, right] of pairs) {
    if (seen.get(left)?.has(right)) continue;
    const inner = compareOneLevel(left, right, setting);
    if (inner === false) return false;
    if (inner === true) continue;
    seen.set(left, (seen.get(left) ?? new Set()).add(right));
    for (const pair of inner) pairs.push(pair);
  }
  return true;
}

function isAnyText(value: unknown): value is { toString(): string } {
  return isText(value) || value instanceof LazyText;
}

function compareText(a: string, b: string): number {
  let index = 0;
  while (index < a.length && a.charCodeAt(index) === b.charCodeAt(index)) index++;
  return (a.codePointAt(index) ?? -1) - (b.codePointAt(index) ?? -1);
}

/** `undefined` unless one of two numbers is a decimal. */
function compareExactly(a: unknown, b: unknown): number | undefined {
  if ((asDecimal(a) ?? asDecimal(b)) === undefined) return undefined;
  const [left, right] = [a, b].map((value) => {
    const number = asDecimal(value)?.value ?? (asNumber(value) as number | bigint);
    return typeof number === "bigint" || Number.isFinite(number)
      ? exactDigits(number as number)
      : (number as Digits | number);
  }) as [Digits | number, Digits | number];
  if (typeof left === "object" && typeof right === "object") return compareDigits(left, right);
  // Beside an infinity, any finite number does.
  return compare(typeof left === "object" ? 0 : left, typeof right === "object" ? 0 : right);
}

/** A day, a time, a naive datetime and a moment have no order among each other. */
function compareDates(a: Date, b: Date): number {
  if (kindOfDate(a) !== kindOfDate(b)) return Number.NaN;
  return a.getTime() === b.getTime() ? microsecondsOf(a) - microsecondsOf(b) : a.getTime() - b.getTime();
}

/** Python's ordering, as a sign. `NaN` where Python cannot order the two, so every test of it is false. */
export function compare(a: unknown, b: unknown): number {
  const left = asNumber(a);
  const right = asNumber(b);
  if (left !== undefined && right !== undefined) {
    const exact = typeof a === "object" || typeof b === "object" ? compareExactly(a, b) : undefined;
    return exact ?? (left < right ? -1 : left > right ? 1 : left >= right ? 0 : Number.NaN);
  }
  if (isAnyText(a) && isAnyText(b)) return compareText(a.toString(), b.toString());
  const [start, end] = [asDate(a), asDate(b)];
  if (start !== undefined && end !== undefined) return compareDates(start, end);
  refuseIfUnsettled(a, b);
  if (!areSameKindOfList(a, b)) return Number.NaN;
  const [first, second] = [toList(a), toList(b)] as [unknown[], unknown[]];
  const index = first.findIndex((item, at) => at < second.length && !equals(item, second[at]));
  return index === -1 ? first.length - second.length : compare(first[index], second[index]);
}

/** Up to this size, going through a collection is no slower than finding out whether that is needed. */
const FEW_KEYS = 32;
/** Each with its size then. */
const withoutObjects = new WeakMap<object, number>();

function hasOnlyPrimitives(keyed: Set<unknown> | Map<unknown, unknown>): boolean {
  if (withoutObjects.get(keyed) === keyed.size) return true;
  for (const key of keyed.keys()) if (typeof key === "object" && key !== null) return false;
  withoutObjects.set(keyed, keyed.size);
  return true;
}

/** The primitives that equal a text or a number, so that a loop need not go through a large set in each turn. */
function spellingsOf(item: unknown): unknown[] | undefined {
  if (typeof item === "string" || item instanceof SafeString) return [item.toString()];
  if (!Number.isSafeInteger(typeof item === "bigint" ? Number(item) : item)) return undefined;
  const number = Number(item);
  return [number, BigInt(number), ...(number === 0 || number === 1 ? [number === 1] : [])];
}

/** The value under a key, or under one that equals it, as another object for the same id does. */
export function valueUnder(dict: Dict, key: unknown, setting: Equals | undefined): unknown {
  const value = dictGet(dict, key);
  if (value !== undefined || !(dict instanceof Map) || key === null || !isRow(key)) return value;
  if (setting === undefined && typeof key.equals !== "function") return undefined;
  return dictEntries(dict).find(([each]) => equals(each, key, setting))?.[1];
}

/** Python's `in`, or `undefined` where Python would raise an error. */
export function contains(container: unknown, item: unknown, setting?: Equals): boolean | undefined {
  if (isText(container)) return isText(item) ? container.toString().includes(item.toString()) : undefined;
  if (isDict(container)) {
    if (isDict(item) || (Array.isArray(item) && !(item instanceof Tuple))) return undefined;
    if (!(container instanceof Map)) return dictGet(container, item) !== undefined;
  }
  if ((container instanceof Set || container instanceof Map) && container.size > FEW_KEYS) {
    const spellings = spellingsOf(item);
    if (spellings !== undefined && hasOnlyPrimitives(container)) return spellings.some((each) => container.has(each));
  }
  return toList(container)?.some((each) => equals(each, item, setting));
}
