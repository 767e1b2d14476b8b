import { errors } from "../../tree/index.js";
import { fixedNotation } from "../filters/index.js";
import { asDate } from "../locale/calendar/index.js";
import { asDecimal, asNumber, codePoints, type Digits, floatText, isText, kindOf, toText } from "../values/index.js";
import type { Budget } from "./budget.js";
import { applyFilter } from "./filters.js";
import { exactInt, float } from "./numbers.js";
import { pad } from "./string-methods.js";

const SPEC =
  /^(?:(?<fill>.)?(?<align>[<>=^]))?(?<sign>[-+ ])?(?<alternate>#)?(?<zero>0)?(?<width>\d*)(?<grouping>[,_])?(?:\.(?<precision>\d+))?(?<type>[bcdeEfFgGosxX%])?$/su;
const RADIXES: Readonly<Record<string, number>> = { b: 2, o: 8, d: 10, x: 16, X: 16 };

type Spec = Readonly<
  Partial<
    Record<"fill" | "align" | "sign" | "alternate" | "zero" | "width" | "grouping" | "precision" | "type", string>
  >
>;

function align(text: string, width: number, fill: string, side: string, budget: Budget): string {
  return pad(text, width, fill, (gap) => (side === "<" ? 0 : side === "^" ? Math.floor(gap / 2) : gap), budget);
}

function formatText(text: string, spec: Spec, budget: Budget): string | undefined {
  if (spec.sign || spec.alternate || spec.grouping || spec.align === "=" || (spec.type ?? "s") !== "s")
    return undefined;
  const kept = spec.precision === undefined ? text : codePoints(text).slice(0, Number(spec.precision)).join("");
  return align(kept, Number(spec.width), spec.fill ?? spec.zero ?? " ", spec.align ?? "<", budget);
}

/** From its exact digits, where a float would round 2.675 down. */
function decimalDigits(exact: Digits, { precision, type = "f" }: Spec, budget: Budget): string {
  const size = { ...exact, exponent: exact.exponent + (type === "%" ? 2 : 0) };
  const places = Number(precision ?? Math.max(0, -size.exponent));
  budget.spend(places + Math.abs(size.exponent));
  return fixedNotation(size, places) + (type === "%" ? "%" : "");
}

function floatDigits(size: number, { alternate = "", precision, type }: Spec, budget: Budget): string | undefined {
  const write = (value: number, style: string, places = Number(precision ?? 6)): string => {
    budget.spend(places);
    return toText(applyFilter("stringformat", float(value), `${alternate}.${places}${style}`, budget));
  };
  if (type === "%") return `${write(size * 100, "f")}%`;
  if (type !== undefined) return /[efg]/i.test(type) ? write(size, type) : undefined;
  if (precision === undefined) return floatText(size);
  // With no type, Python keeps a digit after the point, and takes an exponent where that digit would not fit.
  const text = write(size, "g");
  if (!/^\d+$/.test(text)) return text;
  return text.length < Number(precision) ? `${text}.0` : write(size, "e", text.length - 1).replace(/\.?0*e/, "e");
}

/** Separates the whole part's digits, after adding the zeros that bring the number to a width. */
function group(digits: string, separator: string, radix: number, width: number): string {
  const size = radix === 10 ? 3 : 4;
  const whole = (radix === 10 ? /^\d*/ : /^\w*/).exec(digits)?.[0] ?? "";
  if (whole === "") return digits;
  const rest = digits.slice(whole.length);
  const room = width - rest.length;
  const padded = whole.padStart(room - Math.floor((room - 1) / (size + 1)), "0");
  const groups: string[] = [];
  for (let end = padded.length; end > 0; end -= size) groups.push(padded.slice(Math.max(0, end - size), end));
  return groups.reverse().join(separator) + rest;
}

function formatNumber(value: unknown, spec: Spec, budget: Budget): string | undefined {
  const number = Number(asNumber(value));
  const int = exactInt(value);
  const radix = int === undefined ? undefined : RADIXES[spec.type ?? "d"];
  const isPrefixed = radix !== undefined && radix !== 10;
  if ((radix !== undefined && spec.precision !== undefined) || (isPrefixed && spec.grouping === ",")) return undefined;
  const exact = asDecimal(value)?.value;
  const isFixed = spec.type === undefined ? spec.precision === undefined : "fF%".includes(spec.type);
  let digits: string | undefined;
  if (radix !== undefined) digits = int?.toString(radix).replace("-", "");
  else if (typeof exact === "object" && isFixed) digits = decimalDigits(exact, spec, budget);
  else digits = floatDigits(Math.abs(number), spec, budget);
  if (digits === undefined) return undefined;
  if (spec.type === "X") digits = digits.toUpperCase();
  const isNegative = number < 0 || (int === undefined && Object.is(number, -0));
  const lead =
    (isNegative ? "-" : (spec.sign ?? "").replace("-", "")) + (isPrefixed && spec.alternate ? `0${spec.type}` : "");
  const [width, fill, side] = [
    Number(spec.width),
    spec.fill ?? spec.zero ?? " ",
    spec.align ?? (spec.zero ? "=" : ">"),
  ];
  if (spec.grouping) {
    const zeroWidth = fill === "0" && side === "=" ? width - lead.length : 0;
    budget.spend(zeroWidth);
    digits = group(digits, spec.grouping, radix ?? 10, zeroWidth);
  }
  return side === "="
    ? lead + align(digits, width - lead.length, fill, ">", budget)
    : align(lead + digits, width, fill, side, budget);
}

function formatBySpec(value: unknown, spec: Spec, budget: Budget): string | undefined {
  if (isText(value)) return formatText(value.toString(), spec, budget);
  if (spec.type === "c" && exactInt(value) !== undefined) {
    const character = toText(applyFilter("stringformat", value, "c", budget));
    return formatText(character, { ...spec, type: "s", align: spec.align ?? ">" }, budget);
  }
  return asNumber(value) === undefined ? undefined : formatNumber(value, spec, budget);
}

/** A field of an f-string, as Python's `format()` writes it. */
export function format(value: unknown, specText: string, budget: Budget): string {
  if (specText === "") return toText(value);
  const spec: Spec | undefined = SPEC.exec(specText)?.groups;
  const text = spec && formatBySpec(value, spec, budget);
  if (text !== undefined) return text;
  const remedy =
    asDate(value) !== undefined
      ? "Use the date filter outside the parentheses."
      : "Use one such as '>8' for a string, '03d' for an int or ',.2f' for a float.";
  throw errors.invalidValue(`The format '${specText}' does not work on ${kindOf(value)}. ${remedy}`);
}
