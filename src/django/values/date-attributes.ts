import {
  asDate,
  clockOf,
  DAY,
  dayOf,
  HOUR,
  isDaylightSaving,
  isoDate,
  isoText,
  isoTime,
  kindOfDate,
  parseIso,
  SECOND,
  TimeOfDay,
  WallClock,
  zoneAbbreviation,
} from "../locale/calendar/index.js";
import { isText, tuple, WholeFloat } from "./kinds.js";
import { REPR } from "./text.js";

type Attributes = ReadonlyMap<string, (clock: WallClock) => unknown>;

/** Python numbers its days from 0001-01-01. */
const ORDINAL_OF_1970 = 719163;

function attributes(readers: Record<string, (clock: WallClock) => unknown>): Attributes {
  return new Map(Object.entries(readers));
}

function printedAs<T extends object>(value: T, text: string): T {
  return Object.assign(value, { [REPR]: () => text });
}

function isoCalendar(clock: WallClock): unknown {
  const fields = { ...clock.isoWeek, weekday: clock.weekday + 1 };
  const text = `datetime.IsoCalendarDate(year=${fields.year}, week=${fields.week}, weekday=${fields.weekday})`;
  return printedAs(Object.assign(tuple(fields.year, fields.week, fields.weekday), fields), text);
}

function timeOf({ timeOfDay, microsecond }: WallClock): TimeOfDay {
  return new TimeOfDay(timeOfDay, microsecond % 1000);
}

function cTime(clock: WallClock): string {
  const [weekday, , month, year, time] = new Date(clock.local).toUTCString().replace(",", "").split(" ");
  return `${weekday} ${month} ${String(clock.day).padStart(2)} ${time} ${year}`;
}

/** How Python prints a `timedelta` of less than a day. */
function durationText(length: number): string {
  const time = isoTime(new WallClock(length < 0 ? length + DAY : length, "UTC")).replace(/^0/, "");
  return length < 0 ? `-1 day, ${time}` : time;
}

const OF_DAY = attributes({
  year: (clock) => clock.year,
  month: (clock) => clock.month,
  day: (clock) => clock.day,
  weekday: (clock) => clock.weekday,
  isoweekday: (clock) => clock.weekday + 1,
  isocalendar: isoCalendar,
  toordinal: (clock) => clock.dayNumber + ORDINAL_OF_1970,
  ctime: cTime,
  isoformat: isoDate,
});

const OF_TIME = attributes({
  hour: (clock) => clock.hour,
  minute: (clock) => clock.minute,
  second: (clock) => clock.second,
  microsecond: (clock) => clock.microsecond,
  isoformat: isoTime,
  tzinfo: () => null,
  tzname: () => null,
  utcoffset: () => null,
  dst: () => null,
});

const OF_NAIVE: Attributes = new Map([
  ...OF_DAY,
  ...OF_TIME,
  ...attributes({
    date: dayOf,
    time: timeOf,
    timetz: timeOf,
    isoformat: (clock) => `${isoDate(clock)}T${isoTime(clock)}`,
  }),
]);

const OF_MOMENT: Attributes = new Map([
  ...OF_NAIVE,
  ...attributes({
    isoformat: (clock) => isoText(clock, "T"),
    timestamp: ({ instant }) => (instant % SECOND === 0 ? new WholeFloat(instant / SECOND) : instant / SECOND),
    astimezone: (clock) => new Date(clock.instant),
    tzinfo: (clock) => clock.zone,
    tzname: zoneAbbreviation,
    utcoffset: (clock) => durationText(clock.offset),
    dst: (clock) => (clock.zone === "UTC" ? null : durationText(isDaylightSaving(clock) ? HOUR : 0)),
  }),
]);

const BY_KIND = { moment: OF_MOMENT, naive: OF_NAIVE, day: OF_DAY, time: OF_TIME };

/** What a date filter takes as a date. That includes ISO text, since JSON has no dates. */
export function readDate(value: unknown): Date | undefined {
  return isText(value) ? parseIso(value.toString()) : asDate(value);
}

/**
 * The attributes of Python's `datetime`, which Django templates read as `{{ day.year }}`. Django does not
 * convert them to the current time zone: they are in the value's own zone, which for a `Date` is UTC.
 */
export function dateAttribute(date: Date, name: string): unknown {
  return BY_KIND[kindOfDate(date)].get(name)?.(clockOf(date));
}
