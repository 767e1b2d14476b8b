// The one reader of HTML. It splits markup where a browser does, in linear time, and builds no tree.

/** The content of these elements is text or inert, so a tag inside them is no tag. */
const OPAQUE_NAMES = "script style textarea title xmp iframe noembed noframes noscript".split(" ");
const OPAQUE_ENDS = new Map(OPAQUE_NAMES.map((name) => [name, new RegExp(`</${name}[\\t\\n\\f\\r />]`, "gi")]));

const SPACE = "\\t\\n\\f\\r ";
const NAME = `[a-zA-Z][^${SPACE}/>]*`;
// A quote opens a value only after `=`. An unclosed value, tag or comment runs to the end.
const VALUE = `"[^"]*"?|'[^']*'?|[^${SPACE}>]*`;
// Its groups: the slash, the name, what precedes the first value, the last value, what follows that, and the `>`.
const TAG = `<(/?)(${NAME})([^>=]*)(?:=[${SPACE}]*(${VALUE})([^>=]*))*(>?)`;
const MARKUP = new RegExp(`${TAG}|(<!--(?!-?>))|(<!\\[CDATA\\[)|<[!?/]`, "gi");
const ATTRIBUTE = new RegExp(`([^${SPACE}/>=]+)(?:[${SPACE}]*=[${SPACE}]*(${VALUE}))?`, "g");
const COMMENT_END = /--!?>/g;
const CDATA_END = /\]\]>/g;
const DECLARATION_END = />/g;
// Not the `i` flag: with it, V8 matches a backreference 50 times more slowly in text that has a character past Latin-1.
const OPAQUE_IN_ANY_CASE = OPAQUE_NAMES.join("|").replace(/[a-z]/g, (letter) => `[${letter}${letter.toUpperCase()}]`);
// Text and whole tags. The lookahead makes a tag one step with no way back into it, and the bound keeps the stack small.
const PLAIN_RUN = new RegExp(
  `(?:[^<]+|<(?!(?:${OPAQUE_IN_ANY_CASE})[${SPACE}/>])/?(?=(${NAME}[^>=]*(?:=[${SPACE}]*(?:${VALUE})[^>=]*)*))\\1>){0,500}`,
  "y",
);

/** Enough for the longest opening, `<![CDATA[`, and the longest unfinished end, `</noscript`. */
const EDGE = 10;
/** A longer name, or run of white space at the end of a tag, is cut short in a context. */
const LONGEST_RUN = 100;

export interface Attribute {
  /** In lower case. */
  readonly name: string;
  /** Without its quotes, and not decoded. `undefined` for a bare name. */
  readonly value: string | undefined;
  readonly start: number;
  readonly end: number;
}

export function isOpaque(name: string): boolean {
  return OPAQUE_ENDS.has(name);
}

function isQuoted(value: string): boolean {
  return value[0] === '"' || value[0] === "'";
}

/** The white space and slashes at the end of some text. */
function trailingGap(text: string): string {
  let start = text.length;
  while (start > 0 && text.length - start < LONGEST_RUN && " /\n\t\r\f".includes(text[start - 1] as string)) start--;
  return text.slice(start);
}

/**
 * Steps from one piece of markup to the next, over text and the content of opaque elements.
 * To read HTML that comes in pieces, put the `context` of one piece before the next.
 */
export class HtmlScanner {
  /** A doctype or any other declaration counts as a comment. */
  kind: "start" | "end" | "comment" = "comment";
  /** A tag's name, in lower case. */
  name = "";
  start = 0;
  end = 0;
  /** False for markup that the end of the HTML cuts off. */
  isFinished = true;
  /** The next step goes to this element's end tag. Set it to false to read the content as markup. */
  isOpaque = false;
  /** A tag's last value as it is written, and the rest of the tag up to its `>`. */
  #lastValue: string | undefined = undefined;
  #rest = "";
  /** No markup follows, and the rest is not searched again. */
  #isExhausted = false;

  constructor(readonly html: string) {}

  /** Moves to the next markup, if there is any. */
  next(): boolean {
    const { html } = this;
    if (this.#isExhausted) return false;
    const from = this.isOpaque ? this.#find(OPAQUE_ENDS.get(this.name) as RegExp, this.end)?.index : this.end;
    const match = this.#find(MARKUP, from ?? html.length);
    this.#isExhausted = match === null;
    if (match === null) return false;
    const name = match[2];
    this.start = match.index;
    if (name === undefined) {
      const closing = match[7] ? COMMENT_END : match[8] ? CDATA_END : DECLARATION_END;
      this.kind = "comment";
      this.name = "";
      this.isFinished = this.#find(closing, MARKUP.lastIndex) !== null;
      this.end = this.isFinished ? closing.lastIndex : html.length;
    } else {
      this.kind = match[1] ? "end" : "start";
      this.name = name.toLowerCase();
      this.isFinished = match[6] !== "";
      this.end = MARKUP.lastIndex;
      this.#lastValue = match[4];
      this.#rest = match[5] ?? (match[3] as string);
    }
    // In SVG, `<title/>` and `<style/>` have no content.
    this.isOpaque = this.kind === "start" && this.isFinished && isOpaque(this.name) && !this.isSelfClosing;
    return true;
  }

  /**
   * Moves on to `offset`, much quicker than by steps, and tells whether markup can start there.
   * If not, it stops at the first markup that ends after `offset`, or else at the last there is.
   */
  reaches(offset: number): boolean {
    const before = this.html.slice(0, offset);
    while (this.end <= offset) {
      if (!this.isOpaque) {
        PLAIN_RUN.lastIndex = this.end;
        PLAIN_RUN.test(before);
        this.end = PLAIN_RUN.lastIndex;
        if (this.end === offset) return true;
      }
      if (!this.next()) return false;
    }
    return this.start === offset;
  }

  /** Whether the tag ends in a `/>` whose slash is not the end of an unquoted value. */
  get isSelfClosing(): boolean {
    return this.#rest.endsWith("/");
  }

  /** Where one more attribute can go in a start tag: before the white space and slashes at its end. */
  get endOfAttributes(): number {
    return this.end - Number(this.isFinished) - trailingGap(this.#rest).length;
  }

  /** The tag ends as `<input value=>` does, so that one more attribute would become that value. */
  get lacksValue(): boolean {
    return this.#lastValue === "";
  }

  attributes(): Attribute[] {
    const attributes: Attribute[] = [];
    const html = this.html.slice(0, this.end);
    ATTRIBUTE.lastIndex = this.start + 1 + this.name.length;
    for (let match = ATTRIBUTE.exec(html); match !== null; match = ATTRIBUTE.exec(html)) {
      const { 1: name = "", 2: written, index: start } = match;
      const value = written !== undefined && isQuoted(written) ? written.slice(1, -1) : written;
      attributes.push({ name: name.toLowerCase(), value, start, end: ATTRIBUTE.lastIndex });
    }
    return attributes;
  }

  /** Reads to the end, and gives short HTML that leaves a scanner in the same state. In plain text that is `""`. */
  context(): string {
    const { html } = this;
    this.reaches(html.length);
    if (this.isFinished) {
      const tail = html.slice(Math.max(this.end, html.length - EDGE));
      return this.isOpaque ? `<${this.name}>${/<[^<]*$/.exec(tail)?.[0] ?? ""}` : tail.endsWith("<") ? "<" : "";
    }
    if (this.kind !== "comment")
      return `<${this.kind === "end" ? "/" : ""}${this.name.slice(0, LONGEST_RUN)}${this.#attributesInShort()}`;
    const comment = html.slice(this.start);
    return comment.length > 2 * EDGE ? `${comment.slice(0, EDGE)} ${comment.slice(-EDGE)}` : comment;
  }

  #attributesInShort(): string {
    const value = this.#lastValue;
    if (value === undefined && this.#rest === "") return "";
    if (value === undefined || this.#rest !== "") return ` a${trailingGap(this.#rest)}`;
    if (!isQuoted(value)) return value === "" ? " a=" : " a=b";
    return value.length > 1 && value.at(-1) === value[0] ? " a" : ` a=${value[0]}`;
  }

  #find(pattern: RegExp, from: number): RegExpExecArray | null {
    pattern.lastIndex = from;
    return pattern.exec(this.html);
  }
}
