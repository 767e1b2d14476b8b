import { HOUR, MINUTE, SECOND } from "./units.js";
import type { WallClock } from "./wall-clock.js";

export function pad(value: number, width: number): string {
  return value < 0 ? `-${pad(-value, width)}` : String(value).padStart(width, "0");
}

/** `+01:00`, with seconds for the local mean times that came before time zones. */
export function offsetText(offset: number, separator: string): string {
  const size = Math.abs(offset);
  const seconds = size % MINUTE === 0 ? "" : separator + pad((size % MINUTE) / SECOND, 2);
  const minutes = separator + pad(Math.floor(size / MINUTE) % 60, 2);
  return (offset < 0 ? "-" : "+") + pad(Math.floor(size / HOUR), 2) + minutes + seconds;
}

export function isoDate({ year, month, day }: WallClock): string {
  return `${pad(year, 4)}-${pad(month, 2)}-${pad(day, 2)}`;
}

export function isoTime({ hour, minute, second, microsecond }: WallClock): string {
  const fraction = microsecond === 0 ? "" : `.${pad(microsecond, 6)}`;
  return `${pad(hour, 2)}:${pad(minute, 2)}:${pad(second, 2)}${fraction}`;
}

/** Python's `isoformat` of an aware datetime. */
export function isoText(clock: WallClock, separator: string): string {
  return isoDate(clock) + separator + isoTime(clock) + offsetText(clock.offset, ":");
}
