// This folder imports nothing from `values`, so that the look-up of a date's attributes can build on it.
export {
  AwareDate,
  CalendarDay,
  clockOf,
  type DateKind,
  dayOf,
  kindOfDate,
  microsecondsOf,
  momentIn,
  NaiveDate,
  TimeOfDay,
  ZonedDate,
} from "./date-kinds.js";
export { isoDate, isoText, isoTime, offsetText, pad } from "./iso.js";
export { asDate, parseIso, plainDate } from "./read-date.js";
export { DAY, HOUR, MINUTE, SECOND } from "./units.js";
export { daysInMonth, isLeapYear, startOfDay, WallClock } from "./wall-clock.js";
export { isDaylightSaving, zoneAbbreviation } from "./zone-names.js";
export { isTimeZone } from "./zones.js";
