import { isoDate, isoText, isoTime } from "./iso.js";
import { DAY } from "./units.js";
import { WallClock } from "./wall-clock.js";
import { offsetAt } from "./zones.js";

/** Python counts in microseconds. */
abstract class PreciseDate extends Date {
  constructor(
    instant: number,
    /** Beyond the whole milliseconds. */
    readonly microseconds = 0,
  ) {
    super(instant);
  }

  /** Python's `isoformat`. */
  protected abstract write(separator: string): string;

  override toString(): string {
    return this.write(" ");
  }

  override toJSON(): string {
    return this.write("T")
      .replace(/(\.\d{3})\d{3}/, "$1")
      .replace("+00:00", "Z");
  }
}

/** A moment that knows its zone. It is still shown in the current one. */
export class AwareDate extends PreciseDate {
  constructor(
    instant: number,
    readonly zone: string,
    microseconds?: number,
  ) {
    super(instant, microseconds);
  }

  protected write(separator: string): string {
    return isoText(clockOf(this), separator);
  }
}

/** A date that the `tz` filters have fixed to one zone, whatever the current one is. */
export class ZonedDate extends AwareDate {}

/** Python's naive `datetime`: what a clock shows, in no zone. It is held as UTC, and no zone moves it. */
export class NaiveDate extends PreciseDate {
  protected write(separator: string): string {
    return isoDate(clockOf(this)) + separator + isoTime(clockOf(this));
  }
}

/** Python's `date`. It is held as midnight UTC, and no zone moves it. */
export class CalendarDay extends PreciseDate {
  protected write(): string {
    return isoDate(clockOf(this));
  }
}

/** Python's `time`. It is held on 1970-01-01 UTC, and no zone moves it. */
export class TimeOfDay extends PreciseDate {
  protected write(): string {
    return isoTime(clockOf(this));
  }
}

export type DateKind = "moment" | "naive" | "day" | "time";

export function kindOfDate(date: Date): DateKind {
  if (!(date instanceof PreciseDate) || date instanceof AwareDate) return "moment";
  return date instanceof CalendarDay ? "day" : date instanceof TimeOfDay ? "time" : "naive";
}

export function microsecondsOf(date: Date): number {
  return date instanceof PreciseDate ? date.microseconds : 0;
}

/** A date as it reads in `zone`, unless it is of a kind that stays as it is. Without one, as it reads in its own. */
export function clockOf(date: Date, zone?: string): WallClock {
  if (!(date instanceof PreciseDate)) return new WallClock(date.getTime(), zone ?? "UTC");
  const shown = date instanceof ZonedDate ? date.zone : date instanceof AwareDate ? (zone ?? date.zone) : "UTC";
  return new WallClock(date.getTime(), shown, date.microseconds);
}

/** The moment at which a zone's clocks show a naive time. Around a change of the clocks, the earlier offset counts. */
export function momentIn(zone: string, naive: Date): AwareDate {
  const local = naive.getTime();
  const [before, after] = [offsetAt(zone, local - DAY), offsetAt(zone, local + DAY)];
  const isAfter = offsetAt(zone, local - before) !== before && offsetAt(zone, local - after) === after;
  return new AwareDate(local - (isAfter ? after : before), zone, microsecondsOf(naive));
}

export function dayOf(clock: WallClock): CalendarDay {
  return new CalendarDay(clock.dayNumber * DAY);
}
