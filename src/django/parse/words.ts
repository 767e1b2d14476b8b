import { SPACE, WORD } from "../values/index.js";

const QUOTE = /["']/;

export function isSpace(character: string | undefined): boolean {
  if (character === undefined) return false;
  return character === " " || ((character < " " || character > "~") && SPACE.test(character));
}

export function skipSpace(text: string, from: number): number {
  let index = from;
  while (index < text.length && isSpace(text[index])) index++;
  return index;
}

/** The index after the string that opens at `start`, or -1 if it is not closed. */
export function endOfString(text: string, start: number): number {
  for (let index = start + 1; index < text.length; index++) {
    if (text[index] === "\\") index++;
    else if (text[index] === text[start]) return index + 1;
  }
  return -1;
}

export function isQuote(character: string | undefined): boolean {
  return character === '"' || character === "'";
}

/** The text of a quoted literal. Only its own quote and the backslash can be escaped. */
export function unquote(literal: string): string {
  const quote = literal[0] as string;
  return literal.slice(1, -1).replaceAll(`\\${quote}`, quote).replaceAll("\\\\", "\\");
}

/** Splits at spaces that are outside quotes. */
export function splitWords(text: string): string[] {
  if (!QUOTE.test(text)) return text.match(WORD) ?? [];
  const words: string[] = [];
  const unclosed = new Set<string | undefined>();
  for (let start = skipSpace(text, 0); start < text.length; ) {
    let end = start;
    let quotes: "none" | "closed" | "unclosed" = "none";
    while (end < text.length && !isSpace(text[end])) {
      if (!isQuote(text[end]) || quotes === "unclosed") {
        end++;
        continue;
      }
      const close = unclosed.has(text[end]) ? -1 : endOfString(text, end);
      if (close === -1) unclosed.add(text[end]);
      if (close === -1 && quotes === "closed") break;
      end = close === -1 ? end + 1 : close;
      quotes = close === -1 ? "unclosed" : "closed";
    }
    words.push(text.slice(start, end));
    start = skipSpace(text, end);
  }
  return words;
}

/** Where `word` next stands as a whole word, or as the value of a `key=value`. Otherwise -1. */
export function findWord(text: string, word: string, from: number): number {
  for (let at = text.indexOf(word, from); at !== -1 && word !== ""; at = text.indexOf(word, at + word.length)) {
    const end = at + word.length;
    if ((at === 0 || text[at - 1] === "=" || isSpace(text[at - 1])) && (end === text.length || isSpace(text[end])))
      return at;
  }
  return -1;
}
