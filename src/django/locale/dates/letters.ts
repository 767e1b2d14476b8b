import type { Environment } from "../../../tree/index.js";
import {
  daysInMonth,
  isDaylightSaving,
  isLeapYear,
  isoText,
  isoTime,
  offsetText,
  pad,
  SECOND,
  type WallClock,
  zoneAbbreviation,
} from "../calendar/index.js";
import { dateWord } from "../language/index.js";

export type Letter = (clock: WallClock, environment: Environment) => string | number;

function hourOfTwelve({ hour }: WallClock): number {
  return hour % 12 || 12;
}

function half({ hour }: WallClock): number {
  return hour < 12 ? 0 : 1;
}

function shortTime(clock: WallClock): string | number {
  return clock.minute === 0 ? hourOfTwelve(clock) : `${hourOfTwelve(clock)}:${pad(clock.minute, 2)}`;
}

/** Django says nothing of the zone for a time that its clocks show twice. */
function ifUnambiguous(letter: Letter): Letter {
  return (clock, environment) => (clock.isAmbiguous ? "" : letter(clock, environment));
}

/** Always in English, as mail and HTTP headers need it. */
function rfc5322(clock: WallClock): string {
  const day = new Date(clock.local).toUTCString().slice(0, 11);
  return `${day} ${pad(clock.year, 4)} ${isoTime(clock).slice(0, 8)} ${offsetText(clock.offset, "")}`;
}

export const TIME_LETTERS: Readonly<Record<string, Letter>> = {
  a: (clock, environment) => dateWord("period", half(clock), environment),
  A: (clock, environment) => dateWord("capitalPeriod", half(clock), environment),
  f: shortTime,
  g: hourOfTwelve,
  G: (clock) => clock.hour,
  h: (clock) => pad(hourOfTwelve(clock), 2),
  H: (clock) => pad(clock.hour, 2),
  i: (clock) => pad(clock.minute, 2),
  P: (clock, environment) =>
    clock.minute === 0 && clock.hour % 12 === 0
      ? dateWord("twelve", half(clock), environment)
      : `${shortTime(clock)} ${dateWord("period", half(clock), environment)}`,
  s: (clock) => pad(clock.second, 2),
  u: (clock) => pad(clock.microsecond, 6),
};

export const ZONE_LETTERS: Readonly<Record<string, Letter>> = {
  e: ifUnambiguous(zoneAbbreviation),
  O: ifUnambiguous((clock) => offsetText(clock.offset, "").slice(0, 5)),
  T: ifUnambiguous(zoneAbbreviation),
  Z: ifUnambiguous((clock) => clock.offset / SECOND),
};

export const DATE_LETTERS: Readonly<Record<string, Letter>> = {
  b: (clock, environment) => dateWord("shortMonth", clock.month - 1, environment),
  c: (clock) => isoText(clock, "T"),
  d: (clock) => pad(clock.day, 2),
  D: (clock, environment) => dateWord("shortWeekday", clock.weekday, environment),
  E: (clock, environment) => dateWord("monthInDate", clock.month - 1, environment),
  F: (clock, environment) => dateWord("month", clock.month - 1, environment),
  I: ifUnambiguous((clock) => Number(isDaylightSaving(clock))),
  j: (clock) => clock.day,
  l: (clock, environment) => dateWord("weekday", clock.weekday, environment),
  L: (clock) => (isLeapYear(clock.year) ? "True" : "False"),
  m: (clock) => pad(clock.month, 2),
  M: (clock, environment) => {
    const name = dateWord("shortMonth", clock.month - 1, environment);
    return name.charAt(0).toUpperCase() + name.slice(1);
  },
  n: (clock) => clock.month,
  N: (clock, environment) => dateWord("pressMonth", clock.month - 1, environment),
  o: (clock) => clock.isoWeek.year,
  r: rfc5322,
  S: ({ day }) => ((day < 11 || day > 13) && ["st", "nd", "rd"][(day % 10) - 1]) || "th",
  t: (clock) => daysInMonth(clock.year, clock.month),
  U: (clock) => Math.trunc(clock.instant / SECOND),
  w: (clock) => (clock.weekday + 1) % 7,
  W: (clock) => clock.isoWeek.week,
  y: (clock) => pad(Math.abs(clock.year) % 100, 2),
  Y: (clock) => pad(clock.year, 4),
  z: (clock) => clock.dayOfYear,
};
