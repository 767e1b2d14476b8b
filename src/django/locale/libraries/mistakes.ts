import { failsByBlank, type MistakeFinder, needs, readDate, toFloat } from "../../values/index.js";
import { kindOfDate } from "../calendar/index.js";

export const needsNumber = needs("a number", (value) => toFloat(value) !== undefined);
export const needsDate = needs("a date, or ISO text such as 2024-07-01", (value) => readDate(value) !== undefined);
export const findUnlikeDates = failsByBlank("Give it two dates with a zone, or two without.");

const findMissingPart = failsByBlank("Use only the format letters for what the value has: a day, a time or both.");

export const findUnformattable: MistakeFinder = (value, format, result) => {
  const date = readDate(value);
  if (date === undefined) return needsDate(value, format, result);
  return kindOfDate(date) === "day" || kindOfDate(date) === "time" ? findMissingPart(value, format, result) : undefined;
};
