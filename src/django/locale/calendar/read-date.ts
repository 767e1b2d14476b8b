// The dates of Temporal, Luxon, Day.js and Moment, and ISO text, as our own kinds. None of those is imported.
import { errors } from "../../../tree/index.js";
import { AwareDate, CalendarDay, kindOfDate, NaiveDate, TimeOfDay } from "./date-kinds.js";
import { DAY, HOUR, MINUTE, SECOND } from "./units.js";
import { daysInMonth, startOfDay } from "./wall-clock.js";
import { isTimeZone, zoneOfOffset } from "./zones.js";

const ISO =
  /^(?:(\d{4}|[+-]\d{6})-(\d\d)-(\d\d))?(?:(?:^|(?!^)[T ])(\d\d):(\d\d)(?::(\d\d)(?:[.,](\d{1,9}))?)?(Z|[+-]\d\d(?::?\d\d)?)?(?:\[([^\]=]+)\])?)?(?:\[u-ca=[\w-]+\])?$/;

function offsetOf(text: string): number {
  const [, sign, hours = 0, minutes = 0] = /([+-])(\d\d):?(\d\d)?/.exec(text) ?? [];
  return (sign === "-" ? -1 : 1) * (Number(hours) * HOUR + Number(minutes) * MINUTE);
}

function zoneOf(name: unknown, offset: number): string {
  return typeof name === "string" && isTimeZone(name) ? name : zoneOfOffset(offset);
}

/** A day, a time, a naive datetime or a moment, by what the text has. `undefined` for any other text. */
export function parseIso(text: string): Date | undefined {
  const [, year, month, day, hour, minute, second = 0, fraction = "", offsetText, zone] = ISO.exec(text) ?? [];
  if (year === undefined && hour === undefined) return undefined;
  const [y, m, d] = [Number(year ?? 1970), Number(month ?? 1), Number(day ?? 1)];
  const isRealDay = m >= 1 && m <= 12 && d >= 1 && d <= daysInMonth(y, m);
  if (!isRealDay || Number(hour) > 23 || Number(minute) > 59 || Number(second) > 59) return undefined;
  if (hour === undefined) return new CalendarDay(startOfDay(y, m, d));
  const micro = Number(fraction.padEnd(6, "0").slice(0, 6));
  const time = Number(hour) * HOUR + Number(minute) * MINUTE + Number(second) * SECOND + Math.floor(micro / 1000);
  if (year === undefined) return new TimeOfDay(time, micro % 1000);
  if (offsetText === undefined) return new NaiveDate(startOfDay(y, m, d) + time, micro % 1000);
  const offset = offsetOf(offsetText);
  if (Math.abs(offset) >= DAY) return undefined;
  return new AwareDate(startOfDay(y, m, d) + time - offset, zoneOf(zone, offset), micro % 1000);
}

interface Foreign {
  readonly [Symbol.toStringTag]?: unknown;
  readonly epochNanoseconds: bigint;
  readonly offsetNanoseconds?: number;
  readonly timeZoneId?: string;
  readonly isLuxonDateTime?: boolean;
  readonly zoneName?: string;
  readonly offset: number;
  readonly $d?: unknown;
  readonly $x?: { readonly $timezone?: string };
  readonly _isAMomentObject?: boolean;
  utcOffset(): number;
  valueOf(): number;
}

function ofExactTemporal({ epochNanoseconds, offsetNanoseconds = 0, timeZoneId }: Foreign): AwareDate {
  const rest = ((epochNanoseconds % 1_000_000n) + 1_000_000n) % 1_000_000n;
  const instant = Number((epochNanoseconds - rest) / 1_000_000n);
  return new AwareDate(instant, zoneOf(timeZoneId, offsetNanoseconds / 1e6), Number(rest / 1000n));
}

/** A `Date`, or a library's date as one. `undefined` for any other value. */
export function asDate(value: unknown): Date | undefined {
  if (typeof value !== "object" || value === null) return undefined;
  if (value instanceof Date) return value;
  const foreign = value as Foreign;
  switch (foreign[Symbol.toStringTag]) {
    case "Temporal.Instant":
    case "Temporal.ZonedDateTime":
      return ofExactTemporal(foreign);
    case "Temporal.PlainDate":
    case "Temporal.PlainDateTime":
    case "Temporal.PlainTime":
      return parseIso(String(value));
  }
  // Parsed JSON may have the same fields.
  if (typeof foreign.valueOf !== "function" || foreign.valueOf === Object.prototype.valueOf) return undefined;
  if (foreign.isLuxonDateTime)
    return new AwareDate(foreign.valueOf(), zoneOf(foreign.zoneName, foreign.offset * MINUTE));
  if (!(foreign.$d instanceof Date || foreign._isAMomentObject)) return undefined;
  return new AwareDate(foreign.valueOf(), zoneOf(foreign.$x?.$timezone, foreign.utcOffset() * MINUTE));
}

function dayIn(date: Date | undefined): CalendarDay | undefined {
  if (date === undefined || kindOfDate(date) === "time") return undefined;
  if (date.getTime() % DAY === 0) return new CalendarDay(date.getTime());
  // node-postgres and mysql2 give a day as the server's own midnight.
  const isLocalMidnight = kindOfDate(date) === "moment" && new Date(date).setHours(0, 0, 0, 0) === date.getTime();
  return isLocalMidnight
    ? new CalendarDay(startOfDay(date.getFullYear(), date.getMonth() + 1, date.getDate()))
    : undefined;
}

/**
 * Makes a day with no time zone, which never moves, of what a database driver gives for a date column: text, or a
 * `Date` at midnight.
 *
 * @example
 * engine.renderString("{{ born }}", { born: plainDate("1990-05-01") }); // May 1, 1990
 */
export function plainDate(value: string | Date): Date {
  const day = dayIn(typeof value === "string" ? parseIso(value) : asDate(value));
  if (day !== undefined) return day;
  const given = typeof value === "string" || value instanceof Date ? JSON.stringify(value).slice(0, 40) : String(value);
  throw errors.invalidValue(
    `plainDate() takes a day, as "1990-05-01" or as a Date at midnight, not ${given}. The day of a moment depends on the zone, so pass that as it is.`,
  );
}
