import { type FilterOptions, Library } from "../library/index.js";
import {
  failsByBlank,
  isAbsent,
  isDict,
  isList,
  isText,
  type MistakeFinder,
  needs,
  needsWholeNumber,
  toFloat,
  toInt,
} from "../values/index.js";
import { add, divisibleby, getDigit } from "./arithmetic.js";
import { defaultIfFalse, defaultIfNone, pluralize, yesno } from "./choices.js";
import { dictsort, dictsortreversed } from "./dictsort.js";
import { escapejs, escapeOnce, escapeseq, forceEscape, markSafe, safeseq } from "./escaping.js";
import { striptags, truncatecharsHtml, truncatewordsHtml } from "./html/index.js";
import { jsonScript } from "./json-script.js";
import { linebreaks, linebreaksbr, linenumbers } from "./lines.js";
import { urlize, urlizetrunc } from "./links/index.js";
import { first, join, last, length, makeList, random } from "./lists.js";
import { isSequence } from "./operands.js";
import { center, ljust, rjust } from "./padding.js";
import { iriencode, urlencode } from "./percent-encoding.js";
import { pprint } from "./pprint.js";
import { slice } from "./slice.js";
import { slugify } from "./slugify.js";
import { stringformat } from "./stringformat.js";
import { addslashes, capfirst, cut, phone2numeric, title, wordcount } from "./text.js";
import { truncatechars, truncatewords } from "./truncate.js";
import { unorderedList } from "./unordered-list.js";
import { wordwrap } from "./wordwrap.js";

export { needsEscaping } from "./escaping.js";
export { fixedNotation } from "./float-notation.js";

// Asked without reading the items, which would use an iterator up.
const hasItems = (value: unknown): boolean => isText(value) || isDict(value) || isList(value);
const isCountable = (value: unknown): boolean => toFloat(value) !== undefined || (hasItems(value) && !isText(value));
const needsList = needs("a list, a dict or a string", hasItems);
const findUnsortable = failsByBlank("Give it a list whose items all have that key, with values of one kind.");
const findBadLength: MistakeFinder = (_, length) =>
  isAbsent(length) || toInt(length) !== undefined ? undefined : "cannot use this argument. Give it a whole number.";

const TRUNCATING: FilterOptions = { argument: "required", text: true, isSafe: true, findMistake: findBadLength };

/** Django's built-in filters, except those that format dates and numbers. */
export const defaultFilters: Library = new Library()
  .filter("add", add, {
    argument: "required",
    raw: true,
    findMistake: failsByBlank("Give it two whole numbers, two strings or two lists."),
  })
  .filter("addslashes", addslashes, { argument: "none", text: true, isSafe: true })
  .filter("capfirst", capfirst, { argument: "none", text: true, isSafe: true })
  .filter("center", center, { argument: "required", text: true, isSafe: true })
  .filter("cut", cut, { argument: "required", text: true, raw: true })
  .filter("default", defaultIfFalse, { argument: "required", raw: true })
  .filter("default_if_none", defaultIfNone, { argument: "required", raw: true })
  .filter("dictsort", dictsort, { argument: "required", raw: true, findMistake: findUnsortable })
  .filter("dictsortreversed", dictsortreversed, { argument: "required", raw: true, findMistake: findUnsortable })
  .filter("divisibleby", divisibleby, { argument: "required", raw: true })
  .filter("escape", escapeOnce, { argument: "none", raw: true })
  .filter("escapejs", escapejs, { argument: "none", text: true })
  .filter("escapeseq", escapeseq, { argument: "none", isSafe: true, raw: true })
  .filter("first", first, { argument: "none", raw: true })
  .filter("force_escape", forceEscape, { argument: "none", text: true })
  .filter("get_digit", getDigit, { argument: "required", raw: true, findMistake: needsWholeNumber })
  .filter("iriencode", iriencode, { argument: "none", text: true, isSafe: true })
  .filter("join", join, { argument: "required", raw: true, findMistake: needsList })
  .filter("json_script", jsonScript, { argument: "optional", raw: true })
  .filter("last", last, { argument: "none", isSafe: true, raw: true })
  .filter("length", length, { argument: "none", raw: true, findMistake: needsList })
  .filter("linebreaks", linebreaks, { argument: "none", text: true, raw: true })
  .filter("linebreaksbr", linebreaksbr, { argument: "none", text: true, raw: true })
  .filter("linenumbers", linenumbers, { argument: "none", text: true, raw: true })
  .filter("ljust", ljust, { argument: "required", text: true, isSafe: true })
  .filter("lower", (text: string) => text.toLowerCase(), { argument: "none", text: true, isSafe: true })
  .filter("make_list", makeList, { argument: "none", text: true })
  .filter("phone2numeric", phone2numeric, { argument: "none", isSafe: true })
  .filter("pluralize", pluralize, {
    argument: "optional",
    raw: true,
    findMistake: needs("a number or a list", isCountable),
  })
  .filter("pprint", pprint, { argument: "none", isSafe: true, raw: true })
  .filter("random", random, { argument: "none", isSafe: true, raw: true })
  .filter("rjust", rjust, { argument: "required", text: true, isSafe: true })
  .filter("safe", markSafe, { argument: "none", raw: true })
  .filter("safeseq", safeseq, { argument: "none", isSafe: true, raw: true })
  .filter("slice", slice, {
    argument: "required",
    isSafe: true,
    raw: true,
    findMistake: needs("a list or a string", (value) => isText(value) || isSequence(value)),
  })
  .filter("slugify", slugify, { argument: "none", text: true, isSafe: true })
  .filter("stringformat", stringformat, {
    argument: "required",
    raw: true,
    findMistake: failsByBlank("Give it a value that fits the format, such as a number for 'd' and 'f'."),
  })
  .filter("striptags", striptags, { argument: "none", text: true, isSafe: true })
  .filter("title", title, { argument: "none", text: true, isSafe: true })
  .filter("truncatechars", truncatechars, TRUNCATING)
  .filter("truncatechars_html", truncatecharsHtml, TRUNCATING)
  .filter("truncatewords", truncatewords, TRUNCATING)
  .filter("truncatewords_html", truncatewordsHtml, TRUNCATING)
  .filter("unordered_list", unorderedList, { argument: "none", raw: true })
  .filter("upper", (text: string) => text.toUpperCase(), { argument: "none", text: true })
  .filter("urlencode", urlencode, { argument: "optional", text: true })
  .filter("urlize", urlize, { argument: "none", text: true, raw: true })
  .filter("urlizetrunc", urlizetrunc, { argument: "required", text: true, raw: true })
  .filter("wordcount", wordcount, { argument: "none", text: true })
  .filter("wordwrap", wordwrap, { argument: "required", text: true, isSafe: true })
  .filter("yesno", yesno, { argument: "optional", raw: true });
