import { errors } from "../../../tree/index.js";
import { DAY, HOUR, MINUTE, SECOND } from "./units.js";
import { offsetAt } from "./zones.js";

export function isLeapYear(year: number): boolean {
  return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
}

export function daysInMonth(year: number, month: number): number {
  if (month === 2) return isLeapYear(year) ? 29 : 28;
  return month === 4 || month === 6 || month === 9 || month === 11 ? 30 : 31;
}

/** Midnight UTC of a day. `Date.UTC` would move the years 0 to 99 into the 1900s. */
export function startOfDay(year: number, month: number, day: number): number {
  return new Date(0).setUTCFullYear(year, month - 1, day);
}

/** What the clocks and calendars of one zone show at one instant. */
export class WallClock {
  readonly instant: number;
  readonly zone: string;
  /** Milliseconds ahead of UTC. */
  readonly offset: number;
  /** Milliseconds since the zone's own 1970-01-01 00:00. */
  readonly local: number;
  readonly year: number;
  /** January is 1. */
  readonly month: number;
  readonly day: number;
  /** Monday is 0, as in Python. */
  readonly weekday: number;
  readonly hour: number;
  readonly minute: number;
  readonly second: number;
  readonly millisecond: number;
  /** Since the whole second. */
  readonly microsecond: number;

  constructor(instant: number, zone: string, extraMicroseconds = 0) {
    if (Number.isNaN(instant)) {
      throw errors.invalidValue("This is an Invalid Date. Check the text or numbers that were given to new Date().");
    }
    this.instant = instant;
    this.zone = zone;
    this.offset = offsetAt(zone, instant);
    this.local = instant + this.offset;
    const shifted = new Date(this.local);
    this.year = shifted.getUTCFullYear();
    if (Number.isNaN(this.year)) {
      throw errors.invalidValue(`This date is too far away to show in ${zone}. Show it in UTC, or use a nearer one.`);
    }
    this.month = shifted.getUTCMonth() + 1;
    this.day = shifted.getUTCDate();
    const { dayNumber, timeOfDay } = this;
    // 1970 began on a Thursday.
    this.weekday = ((dayNumber % 7) + 10) % 7;
    this.hour = Math.floor(timeOfDay / HOUR);
    this.minute = Math.floor(timeOfDay / MINUTE) % 60;
    this.second = Math.floor(timeOfDay / SECOND) % 60;
    this.millisecond = timeOfDay % SECOND;
    this.microsecond = this.millisecond * 1000 + extraMicroseconds;
  }

  /** Days since 1970-01-01. */
  get dayNumber(): number {
    return Math.floor(this.local / DAY);
  }

  /** Milliseconds since midnight. */
  get timeOfDay(): number {
    return this.local - this.dayNumber * DAY;
  }

  get dayOfYear(): number {
    return this.dayNumber - startOfDay(this.year, 1, 1) / DAY + 1;
  }

  /** An ISO week belongs to the year that has its Thursday. */
  get isoWeek(): { readonly year: number; readonly week: number } {
    const thursday = new WallClock((this.dayNumber + 3 - this.weekday) * DAY, "UTC");
    return { year: thursday.year, week: Math.ceil(thursday.dayOfYear / 7) };
  }

  /** Whether the clocks show this time twice, because they are set back. */
  get isAmbiguous(): boolean {
    const { zone, instant, local, offset } = this;
    const showsItAgain = (other: number): boolean => other !== offset && offsetAt(zone, local - other) === other;
    return showsItAgain(offsetAt(zone, instant - DAY)) || showsItAgain(offsetAt(zone, instant + DAY));
  }
}
