import { Library } from "../../library/index.js";
import { dateFilter, now, timeFilter, timesince, timeuntil } from "../dates/index.js";
import { filesizeformat, floatformat } from "../numbers/index.js";

/** The built-in filters and the tag that show dates and numbers. */
export const localeBuiltins: Library = new Library()
  .filter("date", dateFilter, { raw: true })
  .filter("time", timeFilter, { raw: true })
  .filter("timesince", timesince)
  .filter("timeuntil", timeuntil)
  .filter("floatformat", floatformat, { raw: true, isSafe: true })
  .filter("filesizeformat", filesizeformat, { argument: "none", isSafe: true })
  .tag("now", now);
