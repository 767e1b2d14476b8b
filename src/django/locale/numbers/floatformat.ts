import { type Environment, errors, SafeString } from "../../../tree/index.js";
import { asNumber, checkSize, isText, repr, toInt } from "../../values/index.js";
import { ENGLISH_SEPARATORS, separatorsOf } from "../language/index.js";
import {
  isAllZeros,
  isTooLongToWrite,
  type Numeral,
  numberSource,
  ordinaryNumeral,
  parseDecimal,
  plainDigits,
  round,
  toNumeral,
} from "./decimal.js";
import { writeNumeral } from "./write.js";

const NOT_FINITE = /^[+-]?(?:inf|infinity|s?nan\d*)$/i;
const POWERS_OF_TEN = [1, 10, 100, 1e3, 1e4, 1e5, 1e6];
const SUFFIX = /(?:gu|ug|g|u)$/;

interface Style {
  /** Negative: no places for a whole number. `undefined`: the argument is no number. */
  readonly places: number | bigint | undefined;
  readonly grouped: boolean;
  readonly localized: boolean;
}

function isEmpty(argument: unknown): boolean {
  return isText(argument) && argument.toString() === "";
}

function readStyle(argument: unknown): Style {
  if (argument === undefined) return { places: -1, grouped: false, localized: true };
  if (asNumber(argument) !== undefined) return { places: toInt(argument), grouped: false, localized: true };
  const text = isText(argument) ? argument.toString() : "";
  if (text === "") {
    throw errors.invalidValue(`floatformat takes a number of places, such as 2 or "-2g", not ${repr(argument)}.`);
  }
  const suffix = SUFFIX.exec(text)?.[0] ?? "";
  const localized = !suffix.includes("u");
  const places = text === suffix ? -1 : toInt(text.slice(0, text.length - suffix.length));
  // Without a language there is no thousand separator either.
  return { places, grouped: localized && suffix === "g", localized };
}

function readNumeral(value: unknown): Numeral | "unwritable" | "no number" {
  const text = numberSource(typeof value === "boolean" ? Number(value) : value);
  const decimal = parseDecimal(text);
  if (decimal === undefined) return NOT_FINITE.test(plainDigits(text)) ? "unwritable" : "no number";
  return isTooLongToWrite(decimal) ? "unwritable" : toNumeral(decimal);
}

/** The usual case by arithmetic. `undefined` near a half, where only the decimal digits can tell which way to go. */
function quickly(value: number, places: number, language: string): SafeString | undefined {
  const unit = POWERS_OF_TEN[places];
  if (unit === undefined) return undefined;
  const scaled = Math.abs(value) * unit;
  const rounded = Math.round(scaled);
  if (!(scaled < 1e9 && Math.abs(scaled - rounded) < 0.4999)) return undefined;
  const fraction = rounded % unit;
  const whole = `${value < 0 && rounded > 0 ? "-" : ""}${(rounded - fraction) / unit}`;
  return new SafeString(places === 0 ? whole : whole + separatorsOf(language).decimal + `${unit + fraction}`.slice(1));
}

/** Rounds a number's decimal digits, not its binary value, so 1.005 to two places is 1.01. */
export function floatformat(value: unknown, argument: unknown, environment: Environment): unknown {
  if (typeof value === "number" && typeof argument === "number") {
    const text = quickly(value, argument, environment.language);
    if (text !== undefined) return text;
  }
  const numeral = (typeof value === "number" && ordinaryNumeral(value)) || readNumeral(value);
  // Django refuses an empty argument whatever the value is, and other wrong ones only for a number.
  if (numeral === "no number" && !isEmpty(argument)) return "";
  const { places, grouped, localized } = readStyle(argument);
  if (typeof numeral === "string" || places === undefined) return isText(value) ? value : numberSource(value);

  const shown = places < 0 && isAllZeros(numeral.fraction) ? 0 : Math.abs(Number(places));
  checkSize(shown, "The number of places in floatformat", environment.limits);
  const separators = localized ? separatorsOf(environment.language) : ENGLISH_SEPARATORS;
  return new SafeString(writeNumeral(round(numeral, shown), separators, grouped));
}
