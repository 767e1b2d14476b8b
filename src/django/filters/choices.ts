import type { Environment } from "../../tree/index.js";
import { isText, isTruthy, lengthOf, toFloat } from "../values/index.js";
import { textArgument } from "./operands.js";

export function defaultIfFalse(value: unknown, fallback: unknown): unknown {
  return isTruthy(value) ? value : fallback;
}

export function defaultIfNone(value: unknown, fallback: unknown): unknown {
  return value === null ? fallback : value;
}

export function yesno(value: unknown, argument: unknown, { translator, language }: Environment): unknown {
  const words = textArgument("yesno", argument ?? translator.translate(language, "yes,no,maybe")).split(",");
  if (words.length < 2) return value;
  if (value === null && words.length === 3) return words[2];
  return isTruthy(value) ? words[0] : words[1];
}

export function pluralize(value: unknown, argument: unknown): string {
  if (argument === undefined && typeof value === "number") return value === 1 ? "" : "s";
  const suffixes = argument === undefined ? "s" : textArgument("pluralize", argument);
  const comma = suffixes.indexOf(",");
  if (comma !== suffixes.lastIndexOf(",")) return "";
  const count = toFloat(value) ?? (isText(value) ? undefined : lengthOf(value));
  if (count === undefined) return "";
  return count === 1 ? suffixes.slice(0, Math.max(comma, 0)) : suffixes.slice(comma + 1);
}
