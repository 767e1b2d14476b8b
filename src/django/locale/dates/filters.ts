import type { Environment } from "../../../tree/index.js";
import { isAbsent, isTruthy, readDate, toText } from "../../values/index.js";
import { CalendarDay, TimeOfDay } from "../calendar/index.js";
import { ENGLISH_FORMATS, formatsOf } from "../language/index.js";
import { choosePattern, formatDate, shownZone } from "./format.js";
import { type Pattern, patternOf } from "./pattern.js";

/** For a value that is no date, Django looks up no default format, and reads even a false argument as letters. */
function patternFor(
  value: unknown,
  format: unknown,
  fallback: "DATE_FORMAT" | "TIME_FORMAT",
  language: string,
): Pattern {
  const isLiteral = !(value instanceof Date) && format !== undefined && !isTruthy(format);
  return isLiteral ? patternOf(toText(format)) : choosePattern(format, fallback, language);
}

export function dateFilter(given: unknown, format: unknown, environment: Environment): string {
  const value = readDate(given) ?? given;
  if (isAbsent(value)) return "";
  const pattern = patternFor(value, format, "DATE_FORMAT", environment.language);
  return formatDate(value, pattern, shownZone(environment), environment);
}

export function timeFilter(given: unknown, format: unknown, environment: Environment): string {
  const value = readDate(given) ?? given;
  const pattern = patternFor(value, format, "TIME_FORMAT", environment.language);
  if (isAbsent(value) || pattern.hasDate || (value instanceof CalendarDay && pattern.fields.length > 0)) return "";
  return formatDate(value, pattern, shownZone(environment), environment);
}

/** What `{{ value }}` prints for a date. */
export function localizeDate(value: Date, environment: Environment): string {
  const formats = environment.localize ? formatsOf(environment.language) : ENGLISH_FORMATS;
  const name =
    value instanceof CalendarDay ? "DATE_FORMAT" : value instanceof TimeOfDay ? "TIME_FORMAT" : "DATETIME_FORMAT";
  return formatDate(value, patternOf(formats[name]), shownZone(environment), environment);
}
