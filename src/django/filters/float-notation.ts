import { type Digits, exactDigits } from "../values/index.js";

/** A number as `digits` times ten to the power of `-scale`. */
interface Decimal {
  readonly digits: bigint;
  readonly scale: number;
}

function scaled({ digits, exponent }: Digits): Decimal {
  return { digits: BigInt(digits), scale: -exponent };
}

/** The digits down to a decimal place, with a tie rounded to even. */
function roundedDigits({ digits, scale }: Decimal, places: number): string {
  if (places >= scale) return digits + "0".repeat(places - scale);
  const unit = 10n ** BigInt(scale - places);
  const kept = digits / unit;
  const twiceRest = (digits % unit) * 2n;
  return String(twiceRest > unit || (twiceRest === unit && kept % 2n === 1n) ? kept + 1n : kept);
}

function significantDigits(decimal: Decimal, count: number): { digits: string; exponent: number } {
  const exponent = String(decimal.digits).length - 1 - decimal.scale;
  const digits = roundedDigits(decimal, count - 1 - exponent);
  return { digits: digits.slice(0, count), exponent: exponent + digits.length - count };
}

function withPoint(digits: string, places: number, keepPoint: boolean): string {
  if (places === 0) return keepPoint ? `${digits}.` : digits;
  const padded = digits.padStart(places + 1, "0");
  return `${padded.slice(0, -places)}.${padded.slice(-places)}`;
}

function exponentText(exponent: number): string {
  return `e${exponent < 0 ? "-" : "+"}${String(Math.abs(exponent)).padStart(2, "0")}`;
}

/** An exact number's size to so many places, with a tie rounded to even. */
export function fixedNotation(size: Digits, places: number): string {
  return withPoint(roundedDigits(scaled(size), places).replace(/^0+(?=\d)/, ""), places, false);
}

/** A number's size in the notation of `%f`, `%e` or `%g`. `keepPoint` is the `#` flag. */
export function floatNotation(size: number, style: string, precision: number, keepPoint: boolean): string {
  if (!Number.isFinite(size)) return Number.isNaN(size) ? "nan" : "inf";
  // `toFixed` will not do: it rounds ties up, and stops at 100 places.
  const decimal = scaled(exactDigits(size));
  if (style === "f") return withPoint(roundedDigits(decimal, precision), precision, keepPoint);
  const count = style === "e" ? precision + 1 : Math.max(precision, 1);
  const { digits, exponent } = significantDigits(decimal, count);
  const isScientific = style === "e" || exponent < -4 || exponent >= count;
  let places = count - 1 - (isScientific ? 0 : exponent);
  let end = count;
  if (style === "g" && !keepPoint) for (; places > 0 && digits[end - 1] === "0"; places--) end--;
  return withPoint(digits.slice(0, end), places, keepPoint) + (isScientific ? exponentText(exponent) : "");
}
