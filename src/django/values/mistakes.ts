// Django's rules turn some mistakes into a blank or `False`. These find them, for a warning or `strict: "all"`.
import { type Equals, isThenable } from "../../tree/index.js";
import { asDate, type DateKind, kindOfDate, parseIso } from "../locale/calendar/index.js";
import { toList } from "./collections.js";
import { compare, contains, equals } from "./compare.js";
import { toFloat, toInt } from "./conversions.js";
import { asDecimal } from "./decimal.js";
import { asNumber, isDict, isFloat, isList, isPlainObject, isText, Tuple } from "./kinds.js";

const DATE_KINDS: Readonly<Record<DateKind, string>> = {
  moment: "a date",
  naive: "a date with no zone",
  day: "a day",
  time: "a time",
};

/** A value's kind, as a message names it. */
export function kindOf(value: unknown): string {
  if (value === null || value === undefined) return "None";
  if (typeof value === "boolean") return "a bool";
  if (typeof value === "function") return "a function";
  if (asDecimal(value) !== undefined) return "a decimal";
  if (asNumber(value) !== undefined) return isFloat(value) ? "a float" : "an int";
  if (isText(value)) return "a string";
  if (isDict(value)) return "a dict";
  if (isList(value)) return value instanceof Tuple ? "a tuple" : value instanceof Set ? "a set" : "a list";
  const date = asDate(value);
  return date === undefined ? "an object" : DATE_KINDS[kindOfDate(date)];
}

/** `None` and the blank of a missing variable are how templates say "no value", so they are never a mistake. */
export function isAbsent(value: unknown): boolean {
  return value === null || value === undefined || (isText(value) && value.toString() === "");
}

function isNumber(value: unknown): boolean {
  return typeof value !== "boolean" && asNumber(value) !== undefined;
}

/** Whether `a` looks like the same kind of thing as `b`, and yet can never equal it. */
function looksLike(a: unknown, b: unknown): boolean {
  if (isText(a) && isNumber(b)) return toFloat(a) !== undefined;
  const [left, right] = [isText(a) ? parseIso(a.toString()) : asDate(a), asDate(b)];
  return left !== undefined && right !== undefined && (isText(a) || kindOfDate(left) !== kindOfDate(right));
}

function remedyFor(a: unknown, b: unknown): string {
  if (isNumber(a) || isNumber(b)) return "Pass a number, or decimal(text), and write numbers without quotes.";
  const hasDate = (asDate(a) ?? asDate(b)) !== undefined;
  return hasDate ? "Pass dates of one kind, such as new Date(text) or plainDate(text)." : "Pass values of one kind.";
}

/** For two values that are not equal. Dicts that have the same keys are more likely two states of a row. */
export function mistakeInRows(a: unknown, b: unknown): string | undefined {
  if (typeof a !== "object" || typeof b !== "object" || !a || !b || a.constructor !== b.constructor) return undefined;
  if (isPlainObject(a) && Object.keys(a).sort().join() === Object.keys(b).sort().join()) return undefined;
  const [left, right] = [a, b] as [Record<string, unknown>, Record<string, unknown>];
  const isKey = (key: unknown): boolean => !isAbsent(key) && typeof key !== "function" && !isThenable(key);
  const key = ["id", "pk"].find((name) => isKey(left[name]) && isKey(right[name]) && equals(left[name], right[name]));
  return (
    key &&
    `Two objects of one class have the same ${key}, and yet are not equal. Compare their ${key}s, give the class an equals() method, or use the 'equals' setting.`
  );
}

export function mistakeInComparison(
  operator: string,
  a: unknown,
  b: unknown,
  setting: Equals | undefined,
): string | undefined {
  if (isAbsent(a) || isAbsent(b) || operator.startsWith("is")) return undefined;
  const describe = (other: unknown, outcome: string): string =>
    `'${operator}' compares ${kindOf(a)} with ${kindOf(other)}, which ${outcome}. ${remedyFor(a, other)}`;
  const inUnequal = (other: unknown): string | undefined =>
    looksLike(a, other) || looksLike(other, a) ? describe(other, "are never equal") : mistakeInRows(a, other);
  if (operator === "==" || operator === "!=") return equals(a, b, setting) ? undefined : inUnequal(b);
  if (!operator.endsWith("in"))
    return Number.isNaN(compare(a, b)) && !(isNumber(a) && isNumber(b)) ? describe(b, "is always false") : undefined;
  // Looking through an iterator once more would use it up.
  if (isList(b) && !Array.isArray(b) && !(b instanceof Set)) return undefined;
  const isIn = contains(b, a, setting);
  if (isIn === undefined)
    return `'${operator}' looks for ${kindOf(a)} in ${kindOf(b)}, which is always false. Look in a list, or for a string in a string.`;
  return isIn || isText(b) ? undefined : toList(b)?.map(inUnequal).find(Boolean);
}

/** Says, after a filter's name, why its result only hides that it could not use its operands. */
export type MistakeFinder = (value: unknown, argument: unknown, result: unknown) => string | undefined;

/** For a filter that passes over any value but those that `fits`. */
export function needs(wanted: string, fits: (value: unknown) => boolean): MistakeFinder {
  return (value) => (fits(value) ? undefined : `cannot use ${kindOf(value)} such as this. Give it ${wanted}.`);
}

export const needsWholeNumber = needs("a whole number", (value) => toInt(value) !== undefined);

/** For a filter that gives a blank only where it fails. */
export function failsByBlank(remedy: string): MistakeFinder {
  return (value, argument, result) => {
    if (result !== "" || argument === null || argument === "") return undefined;
    return `gives nothing for ${kindOf(value)}${argument === undefined ? "" : ` and ${kindOf(argument)}`} such as this. ${remedy}`;
  };
}
