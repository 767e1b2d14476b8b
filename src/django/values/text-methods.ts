import { capitalize, caseFold, isTitleCase, swapCase, titleCase } from "./letter-case.js";
import { expandTabs, isBlank, splitLines, splitWords, strip, stripEnd, stripStart } from "./whitespace.js";

type TextMethod = (text: string) => unknown;

// JavaScript's patterns lack Unicode's numeric types, so the digits and numerals outside its categories are listed.
const NOT_DIGIT =
  /[^\p{Nd}²³¹፩-፱᧚⁰⁴-⁹₀-₉①-⑨⑴-⑼⒈-⒐⓪⓵-⓽⓿❶-❾➀-➈➊-➒\u{10a40}-\u{10a43}\u{10e60}-\u{10e68}\u{11052}-\u{1105a}\u{1f100}-\u{1f10a}]/u;
const NOT_NUMERIC =
  /[^\p{N}㐅㒃㠪㭍一七万三九二五亖亿什仟仨伍佰億兆兩八六十千卄卅卌叁参參叄四壱壹幺廾廿弌弍弎弐拾捌柒漆玖百肆萬貮貳贰阡陆陌陸零\u{f96b}\u{f973}\u{f978}\u{f9b2}\u{f9d1}\u{f9d3}\u{f9fd}\u{20001}\u{20064}\u{200e2}\u{20121}\u{2092a}\u{20983}\u{2098c}\u{2099c}\u{20aea}\u{20afd}\u{20b19}\u{22390}\u{22998}\u{23b1b}\u{2626d}\u{2f890}]/u;
const NOT_ALPHANUMERIC = /[^\p{L}\p{N}]/u;
const NOT_LETTER = /\P{L}/u;
const NOT_DECIMAL = /\P{Nd}/u;
const NOT_IDENTIFIER = /^[^\p{XID_Start}_]|\P{XID_Continue}/u;
const UNPRINTABLE = /(?! )[\p{C}\p{Z}]/u;
const LOWER = /\p{Lowercase}/u;
const UPPER_OR_TITLE = /[\p{Uppercase}\p{Lt}]/u;
const UPPER = /\p{Uppercase}/u;
const LOWER_OR_TITLE = /[\p{Lowercase}\p{Lt}]/u;

/** A test that the text has characters, and none that matches. */
function hasNo(pattern: RegExp): TextMethod {
  return (text) => text !== "" && !pattern.test(text);
}

const METHODS = new Map<string, TextMethod>(
  Object.entries<TextMethod>({
    upper: (text) => text.toUpperCase(),
    lower: (text) => text.toLowerCase(),
    title: titleCase,
    capitalize,
    swapcase: swapCase,
    casefold: caseFold,
    strip,
    lstrip: stripStart,
    rstrip: stripEnd,
    split: splitWords,
    rsplit: splitWords,
    splitlines: splitLines,
    expandtabs: expandTabs,
    isalnum: hasNo(NOT_ALPHANUMERIC),
    isalpha: hasNo(NOT_LETTER),
    isdecimal: hasNo(NOT_DECIMAL),
    isdigit: hasNo(NOT_DIGIT),
    isnumeric: hasNo(NOT_NUMERIC),
    isidentifier: hasNo(NOT_IDENTIFIER),
    isascii: (text) => !/[\x80-\uffff]/.test(text),
    isprintable: (text) => !UNPRINTABLE.test(text),
    isspace: (text) => text !== "" && isBlank(text),
    islower: (text) => LOWER.test(text) && !UPPER_OR_TITLE.test(text),
    isupper: (text) => UPPER.test(text) && !LOWER_OR_TITLE.test(text),
    istitle: isTitleCase,
  }),
);

/** Python's `str` methods that need no argument, which Django templates call as `{{ name.upper }}`. */
export function callTextMethod(text: string, name: string): unknown {
  return METHODS.get(name)?.(text);
}
