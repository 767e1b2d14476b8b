import { type Environment, errors } from "../../../tree/index.js";
import { readDate } from "../../values/index.js";
import {
  CalendarDay,
  clockOf,
  DAY,
  dayOf,
  HOUR,
  kindOfDate,
  MINUTE,
  momentIn,
  NaiveDate,
  SECOND,
  TimeOfDay,
  WallClock,
} from "../calendar/index.js";
import { fill, intlFor, translated, translatedPlural } from "../language/index.js";
import { dateFilter } from "./filters.js";
import { shownZone } from "./format.js";
import { spanBetween, spanText } from "./span.js";

const NEAR_DAYS = ["yesterday", "today", "tomorrow"];
const SHORT_UNITS = [
  ["hour", HOUR, "an"],
  ["minute", MINUTE, "a"],
  ["second", SECOND, "a"],
] as const;

/** `yesterday`, `today` or `tomorrow`, and any other day as the `date` filter shows it. */
export function naturalday(given: unknown, format: unknown, environment: Environment): unknown {
  const value = readDate(given);
  if (value === undefined || value instanceof TimeOfDay) return given;
  const clock = clockOf(value, shownZone(environment));
  const today = new WallClock(Date.now(), kindOfDate(value) === "moment" ? clock.zone : environment.timeZone);
  const days = clock.dayNumber - today.dayNumber;
  const word = NEAR_DAYS[days + 1];
  if (word === undefined) return dateFilter(dayOf(clock), format, environment);
  return translated(environment, word) ?? intlFor(environment.language)?.relative(days, "day", "auto") ?? word;
}

function withinADay(ahead: number, environment: Environment): string {
  const intl = intlFor(environment.language);
  const [unit, length, article] = SHORT_UNITS.find(([, each]) => Math.abs(ahead) >= each) ?? [];
  if (unit === undefined) return translated(environment, "now") ?? intl?.relative(0, "second", "auto") ?? "now";
  const count = Math.floor(Math.abs(ahead) / length);
  const direction = ahead < 0 ? "ago" : "from now";
  const english = [`${article} ${unit} ${direction}`, `%(count)s\u00a0${unit}s ${direction}`] as const;
  const message = translatedPlural(environment, english, count);
  if (message === undefined && intl !== undefined) return intl.relative(Math.sign(ahead) * count, unit);
  return fill(message ?? english[count === 1 ? 0 : 1], count);
}

function beyondADay(then: WallClock, now: WallClock, environment: Environment): string {
  const isPast = then.instant < now.instant;
  const span = isPast ? spanBetween(then, now) : spanBetween(now, then);
  const english = isPast ? "%(delta)s ago" : "%(delta)s from now";
  const message = translated(environment, english);
  const intl = intlFor(environment.language);
  // Intl declines one unit rightly, but cannot join two.
  if (message === undefined && intl !== undefined)
    return intl.relative(span[0].count * (isPast ? -1 : 1), span[0].unit);
  return fill(message ?? english, spanText(span, environment, isPast ? "naturaltime-past" : "naturaltime-future"));
}

/** How far a moment is from now, such as `3 minutes ago`. */
export function naturaltime(given: unknown, _: unknown, environment: Environment): unknown {
  const value = readDate(given);
  if (value === undefined || value instanceof TimeOfDay) return given;
  if (value instanceof CalendarDay) {
    throw errors.invalidValue("naturaltime needs a time, which a .date has not. Leave '.date' out, or use naturalday.");
  }
  const then = clockOf(value instanceof NaiveDate ? momentIn(environment.timeZone, value) : value);
  const now = new WallClock(Date.now(), then.zone);
  const ahead = then.instant - now.instant;
  return Math.abs(ahead) < DAY ? withinADay(ahead, environment) : beyondADay(then, now, environment);
}
