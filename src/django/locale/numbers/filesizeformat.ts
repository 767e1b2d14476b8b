import { type Environment, errors } from "../../../tree/index.js";
import type { Digits } from "../../values/index.js";
import { avoidWrapping, fill, intlFor, separatorsOf, translated, translatedPlural } from "../language/index.js";
import { parseDecimal } from "./decimal.js";
import { wholeNumber } from "./whole-number.js";
import { writeDecimal } from "./write.js";

const BYTES = ["%(size)d byte", "%(size)d bytes"] as const;
const UNITS = [
  ["KB", "kilobyte"],
  ["MB", "megabyte"],
  ["GB", "gigabyte"],
  ["TB", "terabyte"],
  ["PB", "petabyte"],
] as const;

/** Python's `round(value, 1)`. It differs from `toFixed` only at an exact quarter, which goes to the even digit. */
function toTenths(value: number): number {
  return value % 1 === 0.25 ? Number(`${Math.floor(value)}.2`) : Number(value.toFixed(1));
}

function inBytes(size: number, environment: Environment): string {
  const message = translatedPlural(environment, BYTES, size);
  if (message !== undefined) return fill(message, size);
  return intlFor(environment.language)?.amount(size, "byte") ?? fill(BYTES[size === 1 ? 0 : 1], size);
}

function symbolOf([english, unit]: (typeof UNITS)[number], language: string): string {
  const parts = intlFor(language)?.numbers({ style: "unit", unit }).formatToParts(2);
  const symbol = parts?.find((part) => part.type === "unit")?.value ?? english;
  return symbol.charAt(0).toUpperCase() + symbol.slice(1);
}

function inLargerUnit(size: number, environment: Environment): string {
  let power = 1;
  while (power < UNITS.length && size >= 1024 ** (power + 1)) power++;
  const unit = UNITS[power - 1] as (typeof UNITS)[number];
  const amount = parseDecimal(String(toTenths(size / 1024 ** power))) as Digits;
  const message = translated(environment, `%s ${unit[0]}`) ?? `%s ${symbolOf(unit, environment.language)}`;
  return fill(message, writeDecimal(amount, separatorsOf(environment.language), false, 1));
}

/** A number of bytes as people read it, such as `1.5 MB`. Anything that is no number counts as 0. */
export function filesizeformat(value: unknown, _: unknown, environment: Environment): string {
  const bytes = Number(wholeNumber(value, "filesizeformat") ?? 0);
  const size = Math.abs(bytes);
  if (!Number.isFinite(size)) throw errors.invalidValue("filesizeformat takes a number of bytes below 1e308.");
  const text = size < 1024 ? inBytes(size, environment) : inLargerUnit(size, environment);
  return avoidWrapping(bytes < 0 ? `-${text}` : text);
}
