// Django's rules turn some mistakes into a blank or `False`. These find them, for a warning or `strict: "all"`.
import { compare, contains } from "./compare.js";
import { asNumber, isDict, isFloat, isList, isText, Tuple } from "./kinds.js";

/** A value's kind, as a message names it. */
export function kindOf(value: unknown): string {
  if (value === null || value === undefined) return "None";
  if (typeof value === "boolean") return "a bool";
  if (typeof value === "function") return "a function";
  if (asNumber(value) !== undefined) return isFloat(value) ? "a float" : "an int";
  if (isText(value)) return "a string";
  if (isDict(value)) return "a dict";
  if (isList(value)) return value instanceof Tuple ? "a tuple" : value instanceof Set ? "a set" : "a list";
  return value instanceof Date ? "a date" : "an object";
}

export function mistakeInComparison(operator: string, a: unknown, b: unknown): string | undefined {
  return compare === contains ? operator : undefined;
}
