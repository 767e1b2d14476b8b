import {
  CalendarDay,
  clockOf,
  DAY,
  dayOf,
  HOUR,
  isDaylightSaving,
  isoDate,
  isoText,
  isoTime,
  SECOND,
  TimeOfDay,
  WallClock,
  zoneAbbreviation,
} from "../locale/calendar/index.js";
import { tuple, WholeFloat } from "./kinds.js";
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

function timeOf({ hour, minute, second, millisecond, timeOfDay }: WallClock): TimeOfDay {
  const fields = [hour, minute, second, millisecond * 1000].slice(0, millisecond > 0 ? 4 : second > 0 ? 3 : 2);
  return printedAs(new TimeOfDay(timeOfDay), `datetime.time(${fields.join(", ")})`);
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
  microsecond: (clock) => clock.millisecond * 1000,
  isoformat: isoTime,
  tzinfo: () => null,
  tzname: () => null,
  utcoffset: () => null,
  dst: () => null,
});

const OF_MOMENT: Attributes = new Map([
  ...OF_DAY,
  ...OF_TIME,
  ...attributes({
    date: (clock) => printedAs(dayOf(clock), `datetime.date(${clock.year}, ${clock.month}, ${clock.day})`),
    time: timeOf,
    timetz: timeOf,
    isoformat: (clock) => isoText(clock, "T"),
    timestamp: ({ instant }) => (instant % SECOND === 0 ? new WholeFloat(instant / SECOND) : instant / SECOND),
    astimezone: (clock) => new Date(clock.instant),
    tzinfo: (clock) => clock.zone,
    tzname: zoneAbbreviation,
    utcoffset: (clock) => durationText(clock.offset),
    dst: (clock) => (clock.zone === "UTC" ? null : durationText(isDaylightSaving(clock) ? HOUR : 0)),
  }),
]);

/**
 * The attributes of Python's `datetime`, which Django templates read as `{{ day.year }}`. Django does not
 * convert them to the current time zone: they are in UTC, or in the zone that a `tz` filter chose.
 */
export function dateAttribute(date: Date, name: string): unknown {
  const known = date instanceof CalendarDay ? OF_DAY : date instanceof TimeOfDay ? OF_TIME : OF_MOMENT;
  return known.get(name)?.(clockOf(date));
}
