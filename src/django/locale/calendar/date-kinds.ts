import { isoDate, isoText, isoTime } from "./iso.js";
import { DAY } from "./units.js";
import { WallClock } from "./wall-clock.js";

/** A date that the `tz` filters have fixed to one zone, whatever the current one is. */
export class ZonedDate extends Date {
  readonly zone: string;

  constructor(instant: number, zone: string) {
    super(instant);
    this.zone = zone;
  }

  override toString(): string {
    return isoText(clockOf(this), " ");
  }

  override toJSON(): string {
    return isoText(clockOf(this), "T")
      .replace(/(\.\d{3})000/, "$1")
      .replace("+00:00", "Z");
  }
}

/** Python's `date`, which `{{ moment.date }}` gives. It is held as midnight UTC, and no zone moves it. */
export class CalendarDay extends Date {
  override toString(): string {
    return isoDate(clockOf(this));
  }

  override toJSON(): string {
    return this.toString();
  }
}

/** Python's `time`, which `{{ moment.time }}` gives. It is held on 1970-01-01 UTC, and no zone moves it. */
export class TimeOfDay extends Date {
  override toString(): string {
    return isoTime(clockOf(this));
  }

  override toJSON(): string {
    return this.toString().slice(0, "00:00:00.000".length);
  }
}

/** A date as it reads in `zone`, unless it is of a kind that stays as it is. */
export function clockOf(date: Date, zone = "UTC"): WallClock {
  const isNaive = date instanceof CalendarDay || date instanceof TimeOfDay;
  return new WallClock(date.getTime(), date instanceof ZonedDate ? date.zone : isNaive ? "UTC" : zone);
}

export function dayOf(clock: WallClock): CalendarDay {
  return new CalendarDay(clock.dayNumber * DAY);
}
