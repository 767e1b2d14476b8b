import type { AnyTagFunction, Token } from "../library/index.js";
import { endOfString, isQuote, isSpace, skipSpace } from "./words.js";

/** A tag that is not written as `{% %}`. It brings its own name, and the function that parses it. */
export interface ReadyTag extends Token {
  readonly name: string;
  readonly parse: AnyTagFunction | undefined;
}

/** Finds the tags of one template that are written as HTML elements. */
export interface ElementFinder {
  /** The first that starts at `from` or later, and before `limit`. Its contents are all of its text. */
  find(from: number, limit: number): ReadyTag | undefined;
  /** Hears of each `{% %}` tag. */
  note(tag: Token): void;
  /** There are none before `index`. */
  skipTo(index: number): void;
}

export interface LexerOptions {
  readonly elements?: ElementFinder | undefined;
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
export function createSearch(text: string): (wanted: string, from: number) => number {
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
    const holdsQuote = Math.min(search('"', start), search("'", start)) < close;
    if (!holdsQuote && !spansLines) return close;
    const holdsTag = search("{%", start) < close;
    TAG_NAME.lastIndex = start;
    const name = TAG_NAME.exec(text)?.[1];
    if (name !== undefined && holdsQuote && options.hasRichArguments(name)) {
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

  const add = (token: Token, start: number, end: number): void => {
    if (start > textStart)
      tokens.push({ kind: "text", contents: text.slice(textStart, start), offset: base + textStart });
    tokens.push(token);
    textStart = end;
  };

  const { elements } = options;
  for (let from = 0; ; ) {
    const open = search("{", from);
    const element = verbatimEnd === undefined ? elements?.find(from, open) : undefined;
    if (element !== undefined) {
      from = element.offset + element.contents.length;
      add(element, element.offset, from);
      continue;
    }
    if (open === Number.POSITIVE_INFINITY) break;
    const delimiter = DELIMITERS[text[open + 1] ?? ""];
    const kind = delimiter?.[0];
    const close = delimiter ? findClose(open + 2, delimiter[0], delimiter[1]) : Number.POSITIVE_INFINITY;
    if (kind === undefined || close === Number.POSITIVE_INFINITY) {
      // A comment of several lines is text, but the elements in it are not meant to run.
      if (kind === "comment" && search("#}", open + 2) < text.length) elements?.skipTo(search("#}", open + 2));
      from = open + 1;
      continue;
    }
    const token = trimmedToken(kind, text, open + 2, close, base);
    if (verbatimEnd === undefined || (kind === "tag" && token.contents === verbatimEnd)) {
      add(token, open, close + 2);
      if (kind === "tag") elements?.note(token);
      verbatimEnd = kind === "tag" && /^verbatim( |$)/.test(token.contents) ? `end${token.contents}` : undefined;
    }
    from = close + 2;
  }
  if (textStart < text.length) tokens.push({ kind: "text", contents: text.slice(textStart), offset: base + textStart });
  return tokens;
}
