export {
  AwareDate,
  asDate,
  CalendarDay,
  clockOf,
  DAY,
  isoDate,
  isoTime,
  isTimeZone,
  kindOfDate,
  momentIn,
  NaiveDate,
  parseIso,
  plainDate,
  TimeOfDay,
  ZonedDate,
} from "./calendar/index.js";
export { localizeDate } from "./dates/index.js";
export { humanizeLibrary, l10nLibrary, localeBuiltins, tzLibrary } from "./libraries/index.js";
export { localizeNumber } from "./numbers/index.js";
