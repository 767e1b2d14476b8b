import { type Environment, errors } from "../../../tree/index.js";
import type { FilterFunction } from "../../library/index.js";
import { isTruthy, repr } from "../../values/index.js";
import { CalendarDay, clockOf, TimeOfDay, WallClock } from "../calendar/index.js";
import { spanBetween, spanText } from "./span.js";

function requireDate(value: unknown, filter: string): Date {
  if (value instanceof Date && !(value instanceof TimeOfDay)) return value;
  throw errors.invalidValue(`${filter} needs a Date, not ${repr(value)}. Convert the value with new Date() first.`);
}

/** The other end of a span, on the same clocks as `date`. A bare day has no zone, so it is set against local time. */
function otherEnd(date: Date, other: Date | undefined, environment: Environment): WallClock {
  if (other === undefined && date instanceof CalendarDay) return new WallClock(Date.now(), environment.timeZone);
  return new WallClock(other?.getTime() ?? Date.now(), clockOf(date).zone);
}

function spanFilter(name: "timesince" | "timeuntil"): FilterFunction {
  return (value, argument, environment) => {
    if (!isTruthy(value)) return "";
    const date = requireDate(value, name);
    const other = isTruthy(argument) ? requireDate(argument, name) : undefined;
    if (other !== undefined && other instanceof CalendarDay !== date instanceof CalendarDay) return "";
    const [own, end] = [clockOf(date), otherEnd(date, other, environment)];
    return spanText(name === "timesince" ? spanBetween(own, end) : spanBetween(end, own), environment);
  };
}

export const timesince = spanFilter("timesince");
export const timeuntil = spanFilter("timeuntil");
