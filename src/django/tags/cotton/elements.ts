import type { AnyTagFunction, Token } from "../../library/index.js";
import { createSearch, type ElementFinder, type ReadyTag } from "../../parse/index.js";
import { AttributeScanner } from "./scan.js";

const START = /<c-[\p{L}\p{N}_][\p{L}\p{N}_.:-]*(?=\s|\/?>|\{%|$)/uy;
const END = /(<\/c-[\p{L}\p{N}_][\p{L}\p{N}_.:-]*)\s*>/uy;
const HIDING = /^(?:comment|cotton:verbatim)(?=\s|$)/;

/** Finds `<c-…>` and `</c-…>` for the lexer. */
export class CottonElements implements ElementFinder {
  readonly #text: string;
  readonly #parserOf: (name: string) => AnyTagFunction | undefined;
  readonly #isRead: (name: string) => boolean;
  readonly #search: ReturnType<typeof createSearch>;
  readonly #scanner: AttributeScanner;
  #first = 0;
  /** The tag that ends a stretch in which elements are text. */
  #hiddenUntil: string | undefined;

  /** An element stays text unless `isRead` takes its name, which is given without the `c-`. */
  constructor(text: string, parserOf: (name: string) => AnyTagFunction | undefined, isRead: (name: string) => boolean) {
    this.#isRead = isRead;
    this.#text = text;
    this.#parserOf = parserOf;
    this.#search = createSearch(text);
    this.#scanner = new AttributeScanner(text);
  }

  find(from: number, limit: number): ReadyTag | undefined {
    if (this.#hiddenUntil !== undefined) return undefined;
    for (this.skipTo(from); ; ) {
      const offset = Math.min(this.#search("<c-", this.#first), this.#search("</c-", this.#first));
      if (offset >= limit) return undefined;
      this.#first = offset + 1;
      START.lastIndex = END.lastIndex = offset;
      const opened = START.exec(this.#text)?.[0];
      const name = opened ?? END.exec(this.#text)?.[1];
      if (name === undefined || !this.#isRead(name.slice(name.indexOf("-") + 1))) continue;
      const end = opened === undefined ? END.lastIndex : this.#scanner.scan(START.lastIndex, true).end;
      return { kind: "tag", name, contents: this.#text.slice(offset, end), offset, parse: this.#parserOf(name) };
    }
  }

  note({ contents }: Token): void {
    if (this.#hiddenUntil === undefined) this.#hiddenUntil = HIDING.exec(contents)?.[0].replace(/^/, "end");
    else if (contents === this.#hiddenUntil) this.#hiddenUntil = undefined;
  }

  skipTo(index: number): void {
    this.#first = Math.max(this.#first, index);
  }
}
