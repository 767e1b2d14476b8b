// Where the attributes of a tag start and end. The lexer finds a tag's end by this, and the parser reads its attributes.
import { createSearch, isQuote, isSpace, skipSpace } from "../../parse/index.js";

export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface WrittenAttribute {
  readonly kind: "attribute";
  readonly name: Span;
  /** Without its quotes. */
  readonly value: Span | undefined;
  readonly isQuoted: boolean;
}

/** A `{% %}` or a `{{ }}` among the attributes. */
export interface WrittenSyntax extends Span {
  readonly kind: "syntax";
}

export interface ScannedTag {
  readonly pieces: readonly (WrittenAttribute | WrittenSyntax)[];
  readonly isSelfClosing: boolean;
  /** After the tag, or where it went wrong. */
  readonly end: number;
  readonly problem?: { readonly reason: string; readonly index: number };
}

const CLOSERS: Readonly<Record<string, string>> = { "{{": "}}", "{%": "%}", "{#": "#}" };
const NAME = /(?:[^\s"'<>/={]|\{(?![{%#]))+/y;

/** Reads one text from left to right, in linear time whatever is left open in it. */
export class AttributeScanner {
  readonly #text: string;
  readonly #search: ReturnType<typeof createSearch>;

  constructor(text: string) {
    this.#text = text;
    this.#search = createSearch(text);
  }

  /** An element ends at its `>`. The attributes of a `{% cotton %}` tag end with the text. */
  scan(from: number, isElement: boolean): ScannedTag {
    const text = this.#text;
    const pieces: (WrittenAttribute | WrittenSyntax)[] = [];
    const fail = (reason: string, index: number, end: number): ScannedTag => ({
      pieces,
      isSelfClosing: false,
      end,
      problem: { reason, index },
    });
    for (let index = skipSpace(text, from); ; index = skipSpace(text, index)) {
      const end = this.#endOfTag(index, isElement);
      if (end !== undefined) return { pieces, isSelfClosing: text[index] === "/", end };
      const start = index;
      index = this.#endOfSyntax(start);
      if (index > start) {
        if (text[start + 1] !== "#") pieces.push({ kind: "syntax", start, end: index });
        continue;
      }
      NAME.lastIndex = start;
      if (!NAME.test(text)) {
        return isElement && (start === text.length || text[start] === "<")
          ? fail("This tag has no end. Add > or />.", 0, start)
          : fail(
              `Expected an attribute's name, but found '${text[start]}'. Check the quotes before it.`,
              start,
              start + 1,
            );
      }
      const name = { start, end: NAME.lastIndex };
      const sign = skipSpace(text, name.end);
      if (text[sign] !== "=") {
        pieces.push({ kind: "attribute", name, value: undefined, isQuoted: false });
        index = name.end;
        continue;
      }
      const first = skipSpace(text, sign + 1);
      const isQuoted = isQuote(text[first]);
      const value = { start: first + Number(isQuoted), end: this.#endOfValue(first, isElement) };
      if (isQuoted && value.end === text.length)
        return fail(`This value has no closing ${text[first]}.`, first, value.end);
      pieces.push({ kind: "attribute", name, value, isQuoted });
      index = value.end + Number(isQuoted);
    }
  }

  #endOfTag(index: number, isElement: boolean): number | undefined {
    const last = this.#text[index] === "/" ? skipSpace(this.#text, index + 1) : index;
    if (isElement) return this.#text[last] === ">" ? last + 1 : undefined;
    return last === this.#text.length ? last : undefined;
  }

  /** After the template syntax that starts at `index`. If there is none, `index` itself. */
  #endOfSyntax(index: number): number {
    if (this.#text[index] !== "{") return index;
    const opener = this.#text.slice(index, index + 2);
    const close = Object.hasOwn(CLOSERS, opener) ? this.#search(CLOSERS[opener] as string, index + 2) : Infinity;
    return close < Infinity && close < this.#search(opener, index + 2) ? close + 2 : index;
  }

  /** Quotes inside `{{ }}` and `{% %}` do not end a value. */
  #endOfValue(first: number, isElement: boolean): number {
    const text = this.#text;
    const quote = isQuote(text[first]) ? text[first] : undefined;
    let index = quote === undefined ? first : first + 1;
    for (
      ;
      index < text.length;
      index = text[index + 1] === "#" ? index + 1 : Math.max(index + 1, this.#endOfSyntax(index))
    ) {
      if (text[index] === quote) break;
      if (quote === undefined && (isSpace(text[index]) || this.#endOfTag(index, isElement) !== undefined)) break;
    }
    return index;
  }
}
