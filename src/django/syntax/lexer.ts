import type { Token } from "../library/index.js";
import { endOfString, isQuote, isSpace, skipSpace } from "./words.js";

export interface LexerOptions {
  /** What may span lines: everything, only `{% %}`, or nothing, as in plain Django. */
  readonly multilineTags: boolean | "tags";
  /** Whether a tag takes component-style arguments, whose strings can hold `%}`. */
  hasRichArguments(tagName: string): boolean;
}

const DELIMITERS: Readonly<Record<string, readonly [Token["kind"], string]>> = {
  "%": ["tag", "%}"],
  "{": ["variable", "}}"],
  "#": ["comment", "#}"],
};
const MOST_FRUITLESS_PASSES = 16;
const TAG_NAME = /\s*([\w-]\S*)/y;

/** `indexOf` that remembers its answers, so that many unclosed tags cost no more than one. */
function createSearch(text: string): (wanted: string, from: number) => number {
  const found = new Map<string, number>();
  return (wanted, from) => {
    let index = found.get(wanted) ?? -1;
    if (index < from) {
      index = text.indexOf(wanted, from);
      if (index === -1) index = Number.POSITIVE_INFINITY;
      found.set(wanted, index);
    }
    return index;
  };
}

/** Where the tag ends: at the first `%}` or `{%` outside strings and comments, or at the end of the text. */
function endOutsideStrings(text: string, from: number): number {
  for (let index = from; index < text.length; index++) {
    if (text.startsWith("%}", index) || text.startsWith("{%", index)) return index;
    if (isQuote(text[index])) index = endOfString(text, index) - 1;
    else if (text.startsWith("{#", index)) index = text.indexOf("#}", index);
    if (index < 0) break;
  }
  return text.length;
}

function trimmedToken(kind: Token["kind"], text: string, start: number, close: number, base: number): Token {
  const from = Math.min(skipSpace(text, start), close);
  let to = close;
  while (to > from && isSpace(text[to - 1])) to--;
  return { kind, contents: text.slice(from, to), offset: base + from };
}

/** Splits a template into tokens. `base` is the offset of `text` in its template. */
export function tokenize(text: string, options: LexerOptions, base = 0): Token[] {
  const tokens: Token[] = [];
  const search = createSearch(text);
  let textStart = 0;
  let verbatimEnd: string | undefined;
  // Each tag with an open quote is followed to no end. Many of them must not take quadratic time.
  let patience = MOST_FRUITLESS_PASSES * text.length;

  const findClose = (start: number, kind: Token["kind"], closer: string): number => {
    const close = search(closer, start);
    if (close === Number.POSITIVE_INFINITY) return close;
    const spansLines = search("\n", start) < close;
    if (kind !== "tag" || verbatimEnd !== undefined) {
      return spansLines && options.multilineTags !== true ? Number.POSITIVE_INFINITY : close;
    }
    if (spansLines && options.multilineTags === false) return Number.POSITIVE_INFINITY;
    const holdsTag = search("{%", start) < close;
    TAG_NAME.lastIndex = start;
    const name = TAG_NAME.exec(text)?.[1];
    if (
      name !== undefined &&
      Math.min(search('"', start), search("'", start)) < close &&
      options.hasRichArguments(name)
    ) {
      const end = patience > 0 ? endOutsideStrings(text, start) : close;
      if (text.startsWith("%}", end)) return end;
      patience -= end - start;
      return close;
    }
    // A stray `{%` is text in Django, and must not swallow the next real tag.
    return spansLines && options.multilineTags === "tags" && (holdsTag || name === undefined)
      ? Number.POSITIVE_INFINITY
      : close;
  };

  for (let open = text.indexOf("{"); open !== -1; ) {
    const [kind, closer] = DELIMITERS[text[open + 1] ?? ""] ?? [];
    const close = kind && closer ? findClose(open + 2, kind, closer) : Number.POSITIVE_INFINITY;
    if (kind === undefined || close === Number.POSITIVE_INFINITY) {
      open = text.indexOf("{", open + 1);
      continue;
    }
    const token = trimmedToken(kind, text, open + 2, close, base);
    if (verbatimEnd === undefined || (kind === "tag" && token.contents === verbatimEnd)) {
      if (open > textStart)
        tokens.push({ kind: "text", contents: text.slice(textStart, open), offset: base + textStart });
      tokens.push(token);
      textStart = close + 2;
      verbatimEnd = kind === "tag" && /^verbatim( |$)/.test(token.contents) ? `end${token.contents}` : undefined;
    }
    open = text.indexOf("{", close + 2);
  }
  if (textStart < text.length) tokens.push({ kind: "text", contents: text.slice(textStart), offset: base + textStart });
  return tokens;
}
