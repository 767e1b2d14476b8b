import { type Environment, errors, SafeString } from "../../tree/index.js";
import {
  asNumber,
  codeEscape,
  codePoints,
  dictGet,
  isDict,
  isFloat,
  isText,
  lengthOf,
  repr,
  Tuple,
  toInt,
  toText,
} from "../values/index.js";
import { needsEscaping } from "./escaping.js";
import { floatNotation } from "./float-notation.js";
import { checkAskedSize, isSequence, wrongValue } from "./operands.js";

const CONVERSION = /%%|%(?:\(([^()]*)\))?([-+ #0]*)(\d*)(?:\.(\d*))?[hlL]?(.?)/gs;
const TYPES = /[diuoxXeEfFgGcsra]/;
const RADIXES: Readonly<Record<string, number>> = { d: 10, i: 10, u: 10, o: 8, x: 16, X: 16 };

interface Conversion {
  readonly flags: string;
  readonly width: number;
  readonly precision: number | undefined;
  readonly type: string;
}

function pad(text: string, { flags, width }: Conversion): string {
  const spaces = " ".repeat(Math.max(0, width - (lengthOf(text) ?? 0)));
  return flags.includes("-") ? text + spaces : spaces + text;
}

function padNumber(isNegative: boolean, prefix: string, digits: string, conversion: Conversion): string {
  const { flags, width, type } = conversion;
  const lead = (isNegative ? "-" : flags.includes("+") ? "+" : flags.includes(" ") ? " " : "") + prefix;
  const hasZeros = flags.includes("0") && !flags.includes("-");
  const text = pad(lead + (hasZeros ? digits.padStart(width - lead.length, "0") : digits), conversion);
  return "XEFG".includes(type) ? text.toUpperCase() : text;
}

function formatInt(value: unknown, radix: number, conversion: Conversion): string | undefined {
  if (isText(value) || (radix !== 10 && isFloat(value))) return undefined;
  if (Math.abs(typeof value === "number" ? value : 0) === Number.POSITIVE_INFINITY) {
    throw wrongValue("stringformat", "finite numbers in this format", value);
  }
  const number = toInt(value);
  if (number === undefined) return undefined;
  const digits = (number < 0 ? -number : number).toString(radix).padStart(conversion.precision ?? 0, "0");
  const prefix = radix !== 10 && conversion.flags.includes("#") ? `0${conversion.type}` : "";
  return padNumber(number < 0, prefix, digits, conversion);
}

function formatFloat(value: unknown, conversion: Conversion): string | undefined {
  if (asNumber(value) === undefined) return undefined;
  const number = Number(asNumber(value));
  const { flags, precision = 6, type } = conversion;
  const digits = floatNotation(Math.abs(number), type.toLowerCase(), precision, flags.includes("#"));
  return padNumber(number < 0 || (isFloat(value) && Object.is(number, -0)), "", digits, conversion);
}

function formatCharacter(value: unknown, conversion: Conversion): string | undefined {
  if (isText(value)) return lengthOf(value) === 1 ? pad(value.toString(), conversion) : undefined;
  const code = isFloat(value) ? undefined : toInt(value);
  if (code === undefined) return undefined;
  if (code < 0 || code > 0x10ffff) throw wrongValue("stringformat", "Unicode code points in the format 'c'", value);
  return pad(String.fromCodePoint(Number(code)), conversion);
}

function formatText(value: unknown, conversion: Conversion): string {
  const { precision, type } = conversion;
  let text = type === "s" ? toText(value) : repr(value);
  if (type === "a") text = text.replace(/[\x80-\u{10ffff}]/gu, codeEscape);
  return pad(precision === undefined ? text : codePoints(text).slice(0, precision).join(""), conversion);
}

/** `undefined` where the type does not suit the value. */
function format(value: unknown, conversion: Conversion): string | undefined {
  const { type } = conversion;
  const radix = RADIXES[type];
  if (radix !== undefined) return formatInt(value, radix, conversion);
  if (/[sra]/.test(type)) return formatText(value, conversion);
  return type === "c" ? formatCharacter(value, conversion) : formatFloat(value, conversion);
}

/** Python's `%` operator, with the leading `%` left out. A format that does not fit the value gives nothing. */
function applyFormat(given: unknown, argument: unknown, environment: Environment): string {
  const value = given instanceof Tuple ? toText(given) : given;
  const template = `%${toText(argument)}`;
  let result = "";
  let copied = 0;
  let requested = 0;
  let isUsed = false;
  for (const match of template.matchAll(CONVERSION)) {
    const [whole, key, flags = "", width, precision, type = ""] = match;
    result += template.slice(copied, match.index);
    copied = match.index + whole.length;
    if (whole === "%%") {
      result += "%";
      continue;
    }
    let operand = value;
    if (key !== undefined) {
      if (!isDict(value)) return "";
      operand = dictGet(value, key);
      if (operand === undefined) {
        throw errors.invalidValue(`The format of 'stringformat' names the key '${key}'. Add it to the dict.`);
      }
    } else if (isUsed) return "";
    if (!TYPES.test(type)) return "";
    isUsed = true;
    const conversion = {
      flags,
      width: Number(width),
      precision: precision === undefined ? undefined : +precision,
      type,
    };
    requested += Math.max(conversion.width, conversion.precision ?? 0);
    checkAskedSize("stringformat", requested, environment);
    const text = format(operand, conversion);
    if (text === undefined) return "";
    result += text;
  }
  // Python lets a format ignore a value only if it could have looked keys up in it.
  return isUsed || isDict(value) || isSequence(value) ? result + template.slice(copied) : "";
}

/** Safe text stays safe, unless the format is data that holds markup. */
export function stringformat(value: unknown, argument: unknown, environment: Environment): string | SafeString {
  const text = applyFormat(value, argument, environment);
  return value instanceof SafeString && !needsEscaping(argument) ? new SafeString(text) : text;
}
