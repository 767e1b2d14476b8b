import { type Environment, SafeString } from "../../../tree/index.js";
import { isText, isTruthy, toText } from "../../values/index.js";
import { fill, intlFor, separatorsOf, translated, translatedPlural } from "../language/index.js";
import { numberSource, parseDecimal, plainDigits } from "./decimal.js";
import { floatformat } from "./floatformat.js";
import { wholeNumber } from "./whole-number.js";
import { group, writeDecimal } from "./write.js";

const SMALL_NUMBERS = "one two three four five six seven eight nine".split(" ");
const LARGE_NUMBERS: readonly (readonly [power: number, name: string])[] = [
  ..."m b tr quadr quint sext sept oct non dec"
    .split(" ")
    .map((stem, index) => [6 + 3 * index, `${stem}illion`] as const),
  [100, "googol"],
];
const LEADING_DIGITS = /(?<=^-?)\p{Nd}+/u;
const NOT_FINITE = /^(?:\+|(-))?(?:(inf|infinity)|(s?)nan(\d*))$/i;

/** Python's `Decimal` has its own spelling of these. */
function notFiniteText(text: string): string | undefined {
  const [word, sign = "", infinity, signalling, payload = ""] = NOT_FINITE.exec(plainDigits(text)) ?? [];
  return word && sign + (infinity ? "Infinity" : `${signalling ? "s" : ""}NaN${payload.replace(/^0+/, "")}`);
}

/** `4500` as `4,500`. With a false argument the separator is a comma in any language. */
export function intcomma(value: unknown, useLanguage: unknown, environment: Environment): string {
  const text = numberSource(value);
  if (useLanguage === undefined || isTruthy(useLanguage)) {
    const decimal = parseDecimal(typeof value === "boolean" ? String(Number(value)) : text);
    if (decimal !== undefined) return writeDecimal(decimal, separatorsOf(environment.language), true);
    if (isText(value)) return notFiniteText(text) ?? intcomma(text, false, environment);
  }
  return text.replace(LEADING_DIGITS, (digits) => group([...digits], ","));
}

/** Intl's wording, if the language counts in the same steps as English; Japanese, for one, goes by 10,000. */
function compactWords(amount: string, power: number, language: string): string | undefined {
  const options = { notation: "compact", compactDisplay: "long", minimumFractionDigits: 1 } as const;
  const text = intlFor(language)
    ?.numbers(options)
    .format(Number(`${amount}e${power}`));
  return text?.replace(/\D/g, "") === amount.replace(/\D/g, "") && power <= 12 ? text : undefined;
}

/** `1200000` as `1.2 million`. */
export function intword(value: unknown, _: unknown, environment: Environment): unknown {
  const whole = wholeNumber(value, "intword");
  if (whole === undefined) return value;
  const length = toText(whole).replace("-", "").length;
  const [power, name] = LARGE_NUMBERS.find(([each]) => length <= each + 3) ?? [];
  if (length <= 6 || power === undefined) return whole;

  const amount = Number(`${whole}e-${power}`);
  const size = Math.abs(amount);
  const english = `%(value)s ${name}`;
  // Only exactly one is singular, so the count is rounded away from it.
  const message = translatedPlural(environment, [english, english], size < 1 ? 0 : Math.ceil(size));
  const round = (places: string): string => toText(floatformat(amount, places, environment));
  if (message !== undefined) return fill(message, round("1"));
  return compactWords(round("1u"), power, environment.language) ?? fill(english, round("1"));
}

/** One to nine in words, as the Associated Press writes them. */
export function apnumber(value: unknown, _: unknown, environment: Environment): unknown {
  const whole = wholeNumber(value, "apnumber");
  if (whole === undefined) return value;
  const word = SMALL_NUMBERS[Number(whole) - 1];
  return word === undefined ? whole : (translated(environment, word) ?? word);
}

/** `3` as `3rd`. The result is safe, since a translation may hold `<sup>`. */
export function ordinal(value: unknown, _: unknown, environment: Environment): unknown {
  const whole = wholeNumber(value, "ordinal");
  if (whole === undefined) return value;
  const digits = toText(whole);
  if (whole < 0) return digits;
  const isTeen = /1[123]$/.test(digits);
  const last = Number(digits.at(-1));
  const english = `{}${(!isTeen && ["st", "nd", "rd"][last - 1]) || "th"}`;
  const kind = isTeen ? "11, 12, 13" : digits === "1" ? "is 1" : last;
  return new SafeString((translated(environment, english, `ordinal ${kind}`) ?? english).replace("{}", digits));
}
