import type { Digits } from "../../values/index.js";
import type { Separators } from "../language/index.js";
import { isTooLongToWrite, type Numeral, toNumeral } from "./decimal.js";

/** Parts a list of digits into threes, from the right. */
export function group(digits: string | readonly string[], separator: string): string {
  let text = "";
  for (let index = 0; index < digits.length; index++) {
    text += index > 0 && (digits.length - index) % 3 === 0 ? separator + digits[index] : digits[index];
  }
  return text;
}

export function writeNumeral({ negative, whole, fraction }: Numeral, separators: Separators, grouped: boolean): string {
  const start = (negative ? "-" : "") + (grouped ? group(whole, separators.thousand) : whole);
  return fraction === "" ? start : start + separators.decimal + fraction;
}

/** Writes a number out, or with an exponent if it is too long for that. `places` cuts or pads, and does not round. */
export function writeDecimal(decimal: Digits, separators: Separators, grouped: boolean, places?: number): string {
  const { negative, digits, exponent } = decimal;
  const isScientific = isTooLongToWrite(decimal);
  const numeral = isScientific ? { negative, whole: digits.charAt(0), fraction: digits.slice(1) } : toNumeral(decimal);
  const fraction = places === undefined ? numeral.fraction : numeral.fraction.slice(0, places).padEnd(places, "0");
  const text = writeNumeral({ ...numeral, fraction }, separators, grouped);
  const power = exponent + digits.length - 1;
  return isScientific ? `${text}e${power < 0 ? "" : "+"}${power}` : text;
}
