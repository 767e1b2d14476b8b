import { Library } from "../../library/index.js";
import { needsWholeNumber } from "../../values/index.js";
import { naturalday, naturaltime } from "../dates/index.js";
import { apnumber, intcomma, intword, ordinal } from "../numbers/index.js";
import { needsDate } from "./mistakes.js";

/** `{% load humanize %}`. */
export const humanizeLibrary: Library = new Library()
  .filter("apnumber", apnumber, { argument: "none", raw: true, isSafe: true, findMistake: needsWholeNumber })
  .filter("intcomma", intcomma, { raw: true, isSafe: true })
  .filter("intword", intword, { argument: "none", raw: true, findMistake: needsWholeNumber })
  .filter("ordinal", ordinal, { argument: "none", raw: true, isSafe: true, findMistake: needsWholeNumber })
  .filter("naturalday", naturalday, { raw: true, findMistake: needsDate })
  .filter("naturaltime", naturaltime, { argument: "none", raw: true, findMistake: needsDate });
