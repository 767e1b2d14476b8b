import type { Environment } from "../../tree/index.js";
import { splitWords } from "../values/index.js";
import { intArgument, isMalformedInt } from "./operands.js";

const PLACEHOLDER = "%(truncated_text)s";
const MAY_COMBINE = /[\u0300-\uffff]/;
const MARK = /\p{M}/u;
const MANY_MARKS = /\p{M}{64}/gu;
/** The mark that normalization puts after every other. */
const LAST_MARK = "\u0345";

export const WORDS_ELLIPSIS = " …";

type Truncate = (text: string, length: number, environment: Environment) => string;

/** What the truncating filters share: text that is no number changes nothing, and zero leaves nothing. */
export function truncating(filter: string, truncate: Truncate) {
  return (text: string, argument: unknown, environment: Environment): string => {
    if (isMalformedInt(argument)) return text;
    const length = intArgument(filter, argument);
    return length <= 0 ? "" : truncate(text, length, environment);
  };
}

/** Normal form C, piece by piece where accents pile up, since ordering them takes quadratic time. */
export function composed(text: string): string {
  if (!MAY_COMBINE.test(text)) return text;
  let result = "";
  let start = 0;
  for (const { 0: marks, index } of text.matchAll(MANY_MARKS)) {
    result += text.slice(start, index + marks.length).normalize();
    start = index + marks.length;
  }
  return result + text.slice(start).normalize();
}

/** Whether it has a combining class, which JavaScript reveals only by how it reorders marks. */
function isCombining(character: string): boolean {
  if (character < "\u0300" || !MARK.test(character)) return false;
  return character === LAST_MARK || !(LAST_MARK + character).normalize("NFD").startsWith(LAST_MARK);
}

/** Where the first `count` characters end, not counting the accents on them. */
function endOfCharacters(text: string, count: number): number {
  if (!MAY_COMBINE.test(text)) return Math.min(count, text.length);
  let end = 0;
  let seen = 0;
  for (const character of text) {
    if (!isCombining(character) && ++seen > count) break;
    end += character.length;
  }
  return end;
}

/** Adds an ellipsis, unless the text ends in it already. A translated one says where the text goes. */
export function withEllipsis(text: string, ellipsis: string): string {
  if (ellipsis.includes(PLACEHOLDER)) return ellipsis.replace(PLACEHOLDER, () => text);
  return text.endsWith(ellipsis) ? text : text + ellipsis;
}

/** The language's ellipsis, and how many of `length` characters it leaves for the text. */
export function charactersEllipsis(length: number, environment: Environment): { ellipsis: string; room: number } {
  const { translator, language } = environment;
  const ellipsis = translator.translate(language, `${PLACEHOLDER}…`, "String to return when truncating text");
  const size = Array.from(withEllipsis("", ellipsis)).filter((character) => !isCombining(character)).length;
  return { ellipsis, room: Math.max(0, length - size) };
}

export const truncatechars = truncating("truncatechars", (given, length, environment) => {
  const text = composed(given);
  if (endOfCharacters(text, length) === text.length) return text;
  const { ellipsis, room } = charactersEllipsis(length, environment);
  return withEllipsis(text.slice(0, endOfCharacters(text, room)), ellipsis);
});

export const truncatewords = truncating("truncatewords", (text, length) => {
  const words = splitWords(text);
  return words.length > length ? withEllipsis(words.slice(0, length).join(" "), WORDS_ELLIPSIS) : words.join(" ");
});
