import type { Environment } from "../../../tree/index.js";
import { CalendarDay, TimeOfDay } from "../calendar/index.js";
import { ENGLISH_FORMATS, formatsOf } from "../language/index.js";
import { choosePattern, formatDate, shownZone } from "./format.js";
import { patternOf } from "./pattern.js";

function isBlank(value: unknown): boolean {
  return value === null || value === undefined || value === "";
}

export function dateFilter(value: unknown, format: unknown, environment: Environment): string {
  if (isBlank(value)) return "";
  const pattern = choosePattern(format, "DATE_FORMAT", environment.language);
  return formatDate(value, pattern, shownZone(environment), environment);
}

export function timeFilter(value: unknown, format: unknown, environment: Environment): string {
  const pattern = choosePattern(format, "TIME_FORMAT", environment.language);
  if (isBlank(value) || pattern.hasDate || (value instanceof CalendarDay && pattern.fields.length > 0)) return "";
  return formatDate(value, pattern, shownZone(environment), environment);
}

/** What `{{ value }}` prints for a date. */
export function localizeDate(value: Date, environment: Environment): string {
  const formats = environment.localize ? formatsOf(environment.language) : ENGLISH_FORMATS;
  const name =
    value instanceof CalendarDay ? "DATE_FORMAT" : value instanceof TimeOfDay ? "TIME_FORMAT" : "DATETIME_FORMAT";
  return formatDate(value, patternOf(formats[name]), shownZone(environment), environment);
}
