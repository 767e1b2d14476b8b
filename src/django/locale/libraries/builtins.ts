import { Library } from "../../library/index.js";
import { needsWholeNumber } from "../../values/index.js";
import { dateFilter, now, timeFilter, timesince, timeuntil } from "../dates/index.js";
import { filesizeformat, floatformat } from "../numbers/index.js";
import { findUnformattable, findUnlikeDates, needsNumber } from "./mistakes.js";

/** The built-in filters and the tag that show dates and numbers. */
export const localeBuiltins: Library = new Library()
  .filter("date", dateFilter, { raw: true, findMistake: findUnformattable })
  .filter("time", timeFilter, { raw: true, findMistake: findUnformattable })
  .filter("timesince", timesince, { findMistake: findUnlikeDates })
  .filter("timeuntil", timeuntil, { findMistake: findUnlikeDates })
  .filter("floatformat", floatformat, { raw: true, isSafe: true, findMistake: needsNumber })
  .filter("filesizeformat", filesizeformat, { argument: "none", isSafe: true, findMistake: needsWholeNumber })
  .tag("now", now);
