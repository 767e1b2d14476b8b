import { type Environment, errors } from "../../../tree/index.js";
import { checkSize, isTruthy, toText } from "../../values/index.js";
import { CalendarDay, clockOf, kindOfDate, momentIn, NaiveDate, type WallClock } from "../calendar/index.js";
import { type DateFormats, formatsOf } from "../language/index.js";
import { DATE_LETTERS, type Letter, TIME_LETTERS, ZONE_LETTERS } from "./letters.js";
import { type Field, type Pattern, patternOf } from "./pattern.js";

/** The zone that dates are shown in at this point of a template. `undefined` if each keeps its own. */
export function shownZone(environment: Environment): string | undefined {
  return environment.localTime ? environment.timeZone : undefined;
}

/** The pattern that an argument asks for: its own letters, a format's name, or the default if it is empty. */
export function choosePattern(argument: unknown, fallback: keyof DateFormats, language: string): Pattern {
  const formats = formatsOf(language);
  const format = isTruthy(argument) ? toText(argument) : fallback;
  return patternOf(Object.hasOwn(formats, format) ? formats[format as keyof DateFormats] : format);
}

/** Where a letter needs a zone, a naive datetime counts as being in the engine's. */
function naiveField(value: NaiveDate, letter: string, write: Letter, environment: Environment): string | number {
  if (letter === "e") return "";
  if (letter === "c") return value.toString().replace(" ", "T");
  const own = clockOf(value);
  if (!(letter in ZONE_LETTERS || "IrU".includes(letter))) return write(own, environment);
  const placed = clockOf(momentIn(environment.defaultTimeZone ?? environment.timeZone, value));
  // The zone's clocks skip this time.
  return placed.local !== own.local && !"rU".includes(letter) ? "" : write(placed, environment);
}

/** One field of a value that lacks a date, a time or both. `undefined` empties the whole result, as in Django. */
function partialField(value: unknown, { letter, write }: Field, environment: Environment): string | number | undefined {
  if (value instanceof NaiveDate) return naiveField(value, letter, write, environment);
  const isDay = value instanceof CalendarDay;
  if (isDay && !(letter in DATE_LETTERS)) {
    throw errors.invalidValue(
      `The format letter '${letter}' needs a time, which a bare day has not. Use the date filter on the whole Date.`,
    );
  }
  if (!isDay && (letter === "r" || letter === "U")) {
    throw errors.invalidValue(`The format letter '${letter}' needs a Date. Convert the value with new Date() first.`);
  }
  if (letter in ZONE_LETTERS || letter === "I") return "";
  if (!(value instanceof Date)) return undefined;
  if (letter === "c") return value.toString();
  return isDay || letter in TIME_LETTERS ? write(clockOf(value), environment) : undefined;
}

/** One letter can ask for thirty characters, so a long format is stopped on the way. */
function withinLimit(text: string, { limits }: Environment): string {
  checkSize(text.length, "The length of a formatted date", limits);
  return text;
}

export function formatClock(clock: WallClock, pattern: Pattern, environment: Environment): string {
  let text = pattern.start;
  for (const { write, after } of pattern.fields) {
    text = withinLimit(text + write(clock, environment) + after, environment);
  }
  return text;
}

export function formatDate(
  value: unknown,
  pattern: Pattern,
  zone: string | undefined,
  environment: Environment,
): string {
  if (value instanceof Date && kindOfDate(value) === "moment") {
    return formatClock(clockOf(value, zone), pattern, environment);
  }
  let text = pattern.start;
  for (const field of pattern.fields) {
    const piece = partialField(value, field, environment);
    if (piece === undefined) return "";
    text = withinLimit(text + piece + field.after, environment);
  }
  return text;
}
