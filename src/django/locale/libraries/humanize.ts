import { Library } from "../../library/index.js";
import { naturalday, naturaltime } from "../dates/index.js";
import { apnumber, intcomma, intword, ordinal } from "../numbers/index.js";

/** `{% load humanize %}`. */
export const humanizeLibrary: Library = new Library()
  .filter("apnumber", apnumber, { argument: "none", raw: true, isSafe: true })
  .filter("intcomma", intcomma, { raw: true, isSafe: true })
  .filter("intword", intword, { argument: "none", raw: true })
  .filter("ordinal", ordinal, { argument: "none", raw: true, isSafe: true })
  .filter("naturalday", naturalday, { raw: true })
  .filter("naturaltime", naturaltime, { argument: "none", raw: true });
