import { asDecimal, type Digits } from "./decimal.js";
import { asNumber, isText } from "./kinds.js";

const SHORT_INT = /^-?\d{1,15}$/;
const INT = /^[+-]?\d+$/;
const FLOAT = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const NOT_FINITE = /^([+-]?)(?:(nan)|inf|infinity)$/i;
const DIGIT = /\p{Nd}/u;
const OTHER_DIGITS = /(?![0-9])\p{Nd}/gu;
/** Python refuses longer ones, whose conversion takes more than linear time. */
const MAX_INT_DIGITS = 4300;

/** Every script's digits stand in runs of ten, from zero up. */
function asciiDigit(digit: string): string {
  const code = digit.codePointAt(0) as number;
  let zero = code;
  while (DIGIT.test(String.fromCodePoint(zero - 1))) zero--;
  return String((code - zero) % 10);
}

/** Drops what Python allows in a number and JavaScript does not: other scripts' digits, and `_` between digits. */
function plainNumeral(text: string): string {
  if (text.includes("\ufeff")) return "";
  return text
    .replaceAll("\x85", " ")
    .trim()
    .replace(OTHER_DIGITS, asciiDigit)
    .replace(/(?<=\d)_(?=\d)/g, "");
}

/** An integer as a number where that is exact, else as a bigint. */
export function narrowInt(value: bigint): number | bigint {
  const number = Number(value);
  return Number.isSafeInteger(number) ? number : value;
}

function wholePartOf({ negative, digits, exponent }: Digits): number | bigint | undefined {
  const length = digits.length + exponent;
  if (length <= 0 || digits === "0") return 0;
  return length > MAX_INT_DIGITS
    ? undefined
    : narrowInt(BigInt((negative ? "-" : "") + digits.slice(0, length).padEnd(length, "0")));
}

/** Python's `int`, or `undefined` where it would raise an error. A bigint only beyond the safe integers. */
export function toInt(value: unknown): number | bigint | undefined {
  if (isText(value)) {
    const text = value.toString();
    // Adding zero turns -0 into 0.
    if (SHORT_INT.test(text)) return Number(text) + 0;
    const numeral = plainNumeral(text);
    const isInt = INT.test(numeral) && numeral.replace(/^[+-]/, "").length <= MAX_INT_DIGITS;
    return isInt ? narrowInt(BigInt(numeral)) : undefined;
  }
  const exact = asDecimal(value)?.value;
  if (typeof exact === "object") return wholePartOf(exact);
  const number = asNumber(value);
  if (typeof number === "bigint") return narrowInt(number);
  if (number === undefined || !Number.isFinite(number)) return undefined;
  const whole = Math.trunc(number) + 0;
  return Number.isSafeInteger(whole) ? whole : BigInt(whole);
}

/** Python's `float`, or `undefined` where it would raise an error. */
export function toFloat(value: unknown): number | undefined {
  if (isText(value)) {
    const numeral = plainNumeral(value.toString());
    if (FLOAT.test(numeral)) return Number(numeral);
    const [word, sign, nan] = NOT_FINITE.exec(numeral) ?? [];
    return word === undefined ? undefined : nan ? Number.NaN : Number(`${sign}Infinity`);
  }
  const number = asNumber(value);
  if (typeof number !== "bigint") return number;
  return Number.isFinite(Number(number)) ? Number(number) : undefined;
}
