import { type Digits, floatText, parseDigits, toInt, toText } from "../../values/index.js";

const OTHER_DIGITS = /(?![0-9])\p{Nd}/gu;

/** A number as it is written, either side of its decimal point. */
export interface Numeral {
  readonly negative: boolean;
  readonly whole: string;
  readonly fraction: string;
}

/** Django writes out no number longer than this, since `1e999999999` would fill the memory. */
const MAX_WRITTEN_DIGITS = 200;

/** A number's text. From 1e21 up JavaScript prints a float's shortest digits, which are the ones that were meant. */
export function numberSource(value: unknown): string {
  return typeof value === "number" && Math.abs(value) >= 1e21 ? floatText(value) : toText(value);
}

/** Drops what Python's `Decimal` allows besides: spaces around, underscores and other scripts' digits. */
export function plainDigits(text: string): string {
  return text
    .trim()
    .replaceAll("_", "")
    .replace(OTHER_DIGITS, (digit) => String(toInt(digit)));
}

/** Reads a finite number as Python's `Decimal` does. */
export function parseDecimal(text: string): Digits | undefined {
  return parseDigits(text) ?? parseDigits(plainDigits(text));
}

export function isTooLongToWrite({ digits, exponent }: Digits): boolean {
  return digits.length + Math.abs(exponent) > MAX_WRITTEN_DIGITS;
}

export function toNumeral({ negative, digits, exponent }: Digits): Numeral {
  if (exponent >= 0) return { negative, whole: digits === "0" ? digits : digits + "0".repeat(exponent), fraction: "" };
  const padded = digits.padStart(1 - exponent, "0");
  return { negative, whole: padded.slice(0, exponent), fraction: padded.slice(exponent) };
}

/** The same for a number that JavaScript prints with no exponent, without parsing its text. */
export function ordinaryNumeral(value: number): Numeral | undefined {
  const size = Math.abs(value);
  if (!(size < 1e21 && (size >= 1e-6 || size === 0))) return undefined;
  const text = String(size);
  const point = text.indexOf(".");
  if (point === -1) return { negative: value < 0, whole: text, fraction: "" };
  return { negative: value < 0, whole: text.slice(0, point), fraction: text.slice(point + 1) };
}

function addOne(digits: string): string {
  let last = digits.length - 1;
  while (digits.charCodeAt(last) === 57 /* 9 */) last--;
  const head = last < 0 ? "1" : digits.slice(0, last) + String.fromCharCode(digits.charCodeAt(last) + 1);
  return head + "0".repeat(digits.length - 1 - last);
}

export function isAllZeros(digits: string): boolean {
  for (let index = 0; index < digits.length; index++) if (digits.charCodeAt(index) !== 48 /* 0 */) return false;
  return true;
}

/** Rounds halves away from zero. A result of zero has no sign. */
export function round({ negative, whole, fraction }: Numeral, places: number): Numeral {
  if (fraction.charCodeAt(places) >= 53 /* 5 */) {
    const digits = addOne(whole + fraction.slice(0, places));
    const point = digits.length - places;
    return { negative, whole: digits.slice(0, point), fraction: digits.slice(point) };
  }
  const kept = fraction.slice(0, places);
  return { negative: negative && !(whole === "0" && isAllZeros(kept)), whole, fraction: kept.padEnd(places, "0") };
}
