import { errors } from "../../tree/index.js";

/** A finite number, `digits` × 10^`exponent`. Digits stay text, so that no size of number is slow or rounded. */
export interface Digits {
  readonly negative: boolean;
  /** With no leading zeros. Zero is `"0"`. */
  readonly digits: string;
  readonly exponent: number;
}

const NUMERAL = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/i;
const NOT_FINITE = /^([+-]?)(?:(nan)|inf|infinity)$/i;
/** Python's own bound, which keeps all arithmetic on exponents exact. */
const LARGEST_EXPONENT = 999_999_999_999_999;
/** Up to this many zeros, a library's decimal is written out, as it does not know its places. */
const MOST_ZEROS = 100;

export function parseDigits(text: string): Digits | undefined {
  const match = NUMERAL.exec(text);
  if (match === null) return undefined;
  const fraction = match[3] ?? "";
  const digits = match[2] + fraction;
  let first = 0;
  while (first < digits.length - 1 && digits.charCodeAt(first) === 48 /* 0 */) first++;
  return { negative: match[1] === "-", digits: digits.slice(first), exponent: Number(match[4] ?? 0) - fraction.length };
}

/** Every finite float has an exact decimal form. */
export function exactDigits(value: number | bigint): Digits {
  if (typeof value === "bigint") return parseDigits(String(value)) as Digits;
  let whole = Math.abs(value);
  let places = 0;
  for (; !Number.isInteger(whole); places++) whole *= 2;
  return { negative: value < 0, digits: String(BigInt(whole) * 5n ** BigInt(places)), exponent: -places };
}

/** The order of two numbers, as a sign. */
export function compareDigits(a: Digits, b: Digits): number {
  const signOf = ({ negative, digits }: Digits): number => (digits === "0" ? 0 : negative ? -1 : 1);
  const sign = signOf(a);
  if (sign !== signOf(b) || sign === 0) return sign - signOf(b);
  const longer = a.digits.length + a.exponent - (b.digits.length + b.exponent);
  const [left, right] = [a.digits.padEnd(b.digits.length, "0"), b.digits.padEnd(a.digits.length, "0")];
  return sign * (longer || (left < right ? -1 : Number(left > right)));
}

/** An exact number, which templates take as Django takes Python's `Decimal`. Make one with `decimal()`. */
export class Decimal {
  /** @internal NaN and the infinities are numbers. */
  readonly value: Digits | number;

  /** @internal */
  constructor(value: Digits | number) {
    this.value = value;
  }

  /** The number as Python writes it, with all its places. */
  toString(): string {
    if (typeof this.value === "number") return String(this.value);
    const { negative, digits, exponent } = this.value;
    const sign = negative ? "-" : "";
    const power = exponent + digits.length - 1;
    if (exponent > 0 || power < -6)
      return `${sign}${digits[0]}${digits.length > 1 ? "." : ""}${digits.slice(1)}E${power < 0 ? "" : "+"}${power}`;
    const padded = digits.padStart(1 - exponent, "0");
    return exponent === 0 ? sign + digits : `${sign}${padded.slice(0, exponent)}.${padded.slice(exponent)}`;
  }

  toJSON(): string {
    return this.toString();
  }
}

function parse(text: string): Decimal | undefined {
  const digits = parseDigits(text);
  if (digits !== undefined) return Math.abs(digits.exponent) > LARGEST_EXPONENT ? undefined : new Decimal(digits);
  const [word, sign, nan] = NOT_FINITE.exec(text) ?? [];
  return word === undefined ? undefined : new Decimal(nan ? Number.NaN : Number(`${sign}Infinity`));
}

/** What decimal.js, big.js and bignumber.js have in common: a sign, an exponent, and digits under `d` or `c`. */
interface LibraryDecimal {
  readonly e: number | null;
  toFixed(): string;
  toExponential(): string;
}

function isLibraryDecimal(value: object): value is LibraryDecimal {
  if (typeof (value as Partial<LibraryDecimal>).toFixed !== "function") return false;
  return "s" in value && "e" in value && ("d" in value || "c" in value);
}

/** One of ours, or that of a library. `undefined` for any other value. */
export function asDecimal(value: unknown): Decimal | undefined {
  if (typeof value !== "object" || value === null) return undefined;
  if (value instanceof Decimal) return value;
  // MongoDB's. Parsed JSON may have the same field.
  if ((value as { _bsontype?: unknown })._bsontype === "Decimal128" && !Object.hasOwn(value, "_bsontype"))
    return parse(String(value));
  if (!isLibraryDecimal(value)) return undefined;
  return parse(Math.abs(value.e ?? 0) > MOST_ZEROS ? value.toExponential() : value.toFixed());
}

/**
 * Makes an exact number of the text that a database driver gives for a numeric column. Its places are kept.
 *
 * @example
 * engine.renderString("{% if price > 100 %}{{ price }}{% endif %}", { price: decimal("1234.50") }); // 1234.50
 */
export function decimal(text: string | number | bigint): Decimal {
  const isNumeral = typeof text === "string" || typeof text === "number" || typeof text === "bigint";
  const found = isNumeral ? parse(String(text).trim()) : asDecimal(text);
  if (found !== undefined) return found;
  const given = typeof text === "string" ? JSON.stringify(text.slice(0, 40)) : text === null ? "null" : typeof text;
  throw errors.invalidValue(`decimal() takes the text of a number, such as "1234.50", not ${given}.`);
}
