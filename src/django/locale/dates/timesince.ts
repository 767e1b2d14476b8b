import { type Environment, errors } from "../../../tree/index.js";
import type { FilterFunction } from "../../library/index.js";
import { isTruthy, readDate, repr } from "../../values/index.js";
import { clockOf, kindOfDate, TimeOfDay, WallClock } from "../calendar/index.js";
import { spanBetween, spanText } from "./span.js";

function requireDate(value: unknown, filter: string): Date {
  const date = readDate(value);
  if (date !== undefined && !(date instanceof TimeOfDay)) return date;
  throw errors.invalidValue(`${filter} needs a Date, not ${repr(value)}. Convert the value with new Date() first.`);
}

function hasNoZone(date: Date): boolean {
  return kindOfDate(date) !== "moment";
}

/** The other end of a span, on the same clocks as `date`. A date with no zone is set against local time. */
function otherEnd(date: Date, other: Date | undefined, environment: Environment): WallClock {
  if (other === undefined && hasNoZone(date)) return new WallClock(Date.now(), environment.timeZone);
  return new WallClock(other?.getTime() ?? Date.now(), clockOf(date).zone);
}

function spanFilter(name: "timesince" | "timeuntil"): FilterFunction {
  return (value, argument, environment) => {
    if (!isTruthy(value)) return "";
    const date = requireDate(value, name);
    const other = isTruthy(argument) ? requireDate(argument, name) : undefined;
    if (other !== undefined && hasNoZone(other) !== hasNoZone(date)) return "";
    const [own, end] = [clockOf(date), otherEnd(date, other, environment)];
    return spanText(name === "timesince" ? spanBetween(own, end) : spanBetween(end, own), environment);
  };
}

export const timesince = spanFilter("timesince");
export const timeuntil = spanFilter("timeuntil");
