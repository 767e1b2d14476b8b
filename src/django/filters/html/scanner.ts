import { SPACES } from "../../values/index.js";
import { StartTagReader } from "./start-tags.js";

/**
 * A piece of HTML. In `"text"` character references count, and in `"literal"` they do not. `"unfinished"` is
 * markup that never ends, and `"hidden"` is a comment, a declaration or the content of an unclosed script.
 */
export type HtmlToken = { readonly source: string } & (
  | { readonly kind: "text" | "literal" | "unfinished" | "hidden" }
  | { readonly kind: "start"; readonly name: string; readonly isSelfClosing: boolean }
  | { readonly kind: "end"; readonly name: string }
);

const GAP = `[${SPACES}]*`;
const TAG_END = />/g;
const TAG_START = /</g;
const END_TAG_NAME = new RegExp(`^</(?:${GAP}([a-zA-Z][\\w.:-]*)${GAP}>|([a-zA-Z][^\\t\\n\\r\\f />\\0]*))`);
/** The markup that a plain `>` does not end: its opening, and its end. */
const SECTIONS: readonly (readonly [RegExp, RegExp])[] = [
  [/<!--/y, new RegExp(`--${GAP}>`, "g")],
  [/<!\[(?:r?cdata|temp|ignore|include)(?![\w.-])/iy, new RegExp(`\\]${GAP}\\]${GAP}>`, "g")],
  [/<!\[(?:if|else|endif)(?![\w.-])/iy, new RegExp(`\\]${GAP}>`, "g")],
];
const RAW_TEXT_ENDS = new Map(["script", "style"].map((name) => [name, new RegExp(`</${GAP}${name}${GAP}>`, "gi")]));

/** Splits HTML where Python's `html.parser` does, in linear time. A full HTML5 parser reads broken markup otherwise. */
export class HtmlScanner {
  readonly #html: string;
  readonly #startTags: StartTagReader;
  /** Patterns that do not occur in the rest of the text. */
  readonly #exhausted = new Set<RegExp>();
  #position = 0;
  /** Just past the next `>`, as last looked up. */
  #tagEnd: number | undefined = 0;
  #rawTextEnd: RegExp | undefined;

  constructor(html: string) {
    this.#html = html;
    this.#startTags = new StartTagReader(html);
  }

  get isDone(): boolean {
    return this.#position >= this.#html.length;
  }

  next(): HtmlToken {
    const html = this.#html;
    const position = this.#position;
    const rawTextEnd = this.#rawTextEnd;
    if (rawTextEnd !== undefined) {
      this.#rawTextEnd = undefined;
      const end = this.#find(rawTextEnd, position)?.start;
      return { kind: end === undefined ? "hidden" : "literal", source: this.#take(end ?? html.length) };
    }
    if (html[position] !== "<") {
      return { kind: "text", source: this.#take(this.#find(TAG_START, position)?.start ?? html.length) };
    }
    const second = html[position + 1];
    if (second !== undefined && !/[a-zA-Z/!?]/.test(second))
      return { kind: "literal", source: this.#take(position + 1) };
    if (this.#tagEnd !== undefined && this.#tagEnd <= position) this.#tagEnd = this.#find(TAG_END, position)?.end;
    const tagEnd = this.#tagEnd;
    if (tagEnd === undefined) {
      return { kind: "unfinished", source: this.#take(this.#find(TAG_START, position + 1)?.start ?? position + 1) };
    }
    if (second === "/") return this.#endTag(tagEnd);
    const token = second === "!" || second === "?" ? this.#hidden(tagEnd) : this.#startTag();
    return token ?? { kind: "unfinished", source: this.#take(tagEnd) };
  }

  #startTag(): HtmlToken | undefined {
    const tag = this.#startTags.read(this.#position);
    if (tag === undefined) return undefined;
    const { name, end, isSelfClosing } = tag;
    if (name === undefined) return { kind: "literal", source: this.#take(end) };
    if (!isSelfClosing) this.#rawTextEnd = RAW_TEXT_ENDS.get(name);
    return { kind: "start", source: this.#take(end), name, isSelfClosing };
  }

  #endTag(end: number): HtmlToken {
    const source = this.#take(end);
    const [, wellFormed, name = wellFormed] = END_TAG_NAME.exec(source) ?? [];
    return name === undefined ? { kind: "hidden", source } : { kind: "end", source, name: name.toLowerCase() };
  }

  #hidden(tagEnd: number): HtmlToken | undefined {
    for (const [opening, closing] of SECTIONS) {
      opening.lastIndex = this.#position;
      if (!opening.test(this.#html)) continue;
      const end = this.#find(closing, opening.lastIndex)?.end;
      return end === undefined ? undefined : { kind: "hidden", source: this.#take(end) };
    }
    return { kind: "hidden", source: this.#take(tagEnd) };
  }

  #take(end: number): string {
    const source = this.#html.slice(this.#position, end);
    this.#position = end;
    return source;
  }

  #find(pattern: RegExp, from: number): { start: number; end: number } | undefined {
    if (this.#exhausted.has(pattern)) return undefined;
    pattern.lastIndex = from;
    const match = pattern.exec(this.#html);
    if (match !== null) return { start: match.index, end: pattern.lastIndex };
    this.#exhausted.add(pattern);
    return undefined;
  }
}
