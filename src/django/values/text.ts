import {
  adoptSafe,
  errors,
  escapeHtml,
  isAsyncIterable,
  isThenable,
  ownView,
  refuseUnsettled,
  SafeString,
} from "../../tree/index.js";
import { asDate, clockOf, isTimeZone, kindOfDate } from "../locale/calendar/index.js";
import { dictEntries } from "./collections.js";
import { asDecimal } from "./decimal.js";
import { isDict, isList, isNode, isText, Tuple, WholeFloat } from "./kinds.js";

/** An object's method that gives its Python `repr`, for values that stand in for a Python type. */
export const REPR = Symbol("djsx.repr");

/** Python's `repr` of a float: the shortest digits, with an exponent outside 1e-4 to 1e16. */
export function floatText(value: number): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? "nan" : value > 0 ? "inf" : "-inf";
  if (value === 0) return Object.is(value, -0) ? "-0.0" : "0.0";
  const size = Math.abs(value);
  if (size < 1e-4 || size >= 1e16) return value.toExponential().replace(/e([+-])(\d)$/, "e$10$2");
  return Number.isInteger(value) ? `${value}.0` : String(value);
}

function numberText(value: number): string {
  if (!Number.isInteger(value)) return floatText(value);
  return Math.abs(value) < 1e21 ? String(value) : BigInt(value).toString();
}

const UNPRINTABLE = /[\\'\p{C}\p{Z}]/gu;
const NAMED_ESCAPES: Readonly<Record<string, string>> = {
  "\\": "\\\\",
  "\n": "\\n",
  "\r": "\\r",
  "\t": "\\t",
  " ": " ",
};

/** Printable ASCII, but for `'` and the backslash. */
const PLAIN = /^[ -&(-[\]-~]*$/;

/** A character as Python writes it by its code: `\xe9`, `\u20ac` or `\U0001f600`. */
export function codeEscape(character: string): string {
  const code = character.codePointAt(0) as number;
  const [letter, width] = code < 0x100 ? ["x", 2] : code < 0x10000 ? ["u", 4] : ["U", 8];
  return `\\${letter}${code.toString(16).padStart(width, "0")}`;
}

function quote(text: string): string {
  if (PLAIN.test(text)) return `'${text}'`;
  const mark = text.includes("'") && !text.includes('"') ? '"' : "'";
  const body = text.replace(UNPRINTABLE, (character) => {
    if (character === "'") return mark === "'" ? "\\'" : character;
    return NAMED_ESCAPES[character] ?? codeEscape(character);
  });
  return mark + body + mark;
}

function dateText(date: Date): string {
  return date
    .toISOString()
    .replace("T", " ")
    .replace(/\.(\d{3})Z$/, (_, ms) => `${ms === "000" ? "" : `.${ms}000`}+00:00`);
}

function dateRepr(date: Date): string {
  const { year, month, day, hour, minute, second, microsecond, zone, offset } = clockOf(date);
  const kind = kindOfDate(date);
  if (kind === "day") return `datetime.date(${year}, ${month}, ${day})`;
  const time = [hour, minute, second, microsecond].slice(0, microsecond > 0 ? 4 : second > 0 ? 3 : 2).join(", ");
  if (kind === "time") return `datetime.time(${time})`;
  const named = isTimeZone(zone)
    ? `zoneinfo.ZoneInfo(key='${zone}')`
    : `datetime.timezone(datetime.timedelta(seconds=${offset / 1000}))`;
  const tzinfo = kind === "naive" ? "" : `, tzinfo=${zone === "UTC" ? "datetime.timezone.utc" : named}`;
  return `datetime.datetime(${year}, ${month}, ${day}, ${time}${tzinfo})`;
}

/** Python's `repr`. `open` holds the containers being printed, so that a cycle ends in `...`. */
export function repr(value: unknown, open: readonly unknown[] = []): string {
  if (isText(value)) return quote(value.toString());
  if (typeof value !== "object" || value === null) return value === undefined ? "None" : toText(value);
  if (isThenable(value) || isAsyncIterable(value)) refuseUnsettled(value);
  if (REPR in value) return (value[REPR] as () => string)();
  const date = asDate(value);
  if (date !== undefined) return dateRepr(date);
  if (asDecimal(value) !== undefined) return `Decimal('${asDecimal(value)}')`;
  const enclosing = [...open, value];
  const inner = (item: unknown): string => repr(item, enclosing);
  if (isDict(value)) {
    if (open.includes(value)) return "{...}";
    return `{${dictEntries(value)
      .map(([key, item]) => `${inner(key)}: ${inner(item)}`)
      .join(", ")}}`;
  }
  if (!isList(value)) return toText(value);
  if (open.includes(value)) return "[...]";
  const items = Array.from(value, inner).join(", ");
  return value instanceof Tuple ? `(${items}${value.length === 1 ? "," : ""})` : `[${items}]`;
}

export function hasOwnWayToPrint(value: object): boolean {
  const { toString: print } = value;
  return typeof print === "function" && print !== Object.prototype.toString && print !== Array.prototype.toString;
}

/** A node, or an object that renders itself and has no text of its own, such as a form's field. */
export function isOnlyMarkup(value: unknown): boolean {
  return isNode(value) || (ownView(value) !== undefined && !hasOwnWayToPrint(value as object));
}

/** Python's `str`. A missing value gives the empty string. */
export function toText(value: unknown): string {
  switch (typeof value) {
    case "string":
      return value;
    case "number":
      return numberText(value);
    case "boolean":
      return value ? "True" : "False";
    case "undefined":
      return "";
    case "function":
      // Its own text would be the server's source code.
      return `<function ${value.name}>`;
    case "object":
      break;
    default:
      return String(value);
  }
  if (value === null) return "None";
  if (value instanceof SafeString) return value.html;
  if (value instanceof WholeFloat) return floatText(value.value);
  const own = asDate(value) ?? asDecimal(value);
  if (own !== undefined) return own.toString === Date.prototype.toString ? dateText(own as Date) : own.toString();
  if (isNode(value))
    throw errors.invalidValue("A TSX node cannot be used as text here. Print it on its own, as {{ node }}.");
  if (isThenable(value)) refuseUnsettled(value);
  if (hasOwnWayToPrint(value)) return toText(value.toString());
  if (isAsyncIterable(value)) refuseUnsettled(value);
  if (isDict(value) || isList(value)) return repr(value);
  return `<${value.constructor?.name ?? "Object"} object>`;
}

/** `toText`, but safe text stays safe, as does what an object's own `toString` gives by `safe()`. */
export function textOrHtml(value: unknown): string | SafeString {
  if (typeof value !== "object" || value === null) return toText(value);
  if (value instanceof SafeString) return value;
  const printsItself =
    hasOwnWayToPrint(value) && !isThenable(value) && (asDate(value) ?? asDecimal(value)) === undefined;
  if (!printsItself) return toText(value);
  const text: unknown = adoptSafe(value.toString());
  return text instanceof SafeString ? text : toText(text);
}

/** The value as HTML: a safe string as it is, anything else escaped. */
export function conditionalEscape(value: unknown): string {
  const text = textOrHtml(value);
  return typeof text === "string" ? escapeHtml(text) : text.html;
}
