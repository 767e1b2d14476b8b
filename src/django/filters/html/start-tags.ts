import { SPACES } from "../../values/index.js";

const TAG_NAME = /[^\t\n\r\f />\0]*/y;
const GAP = new RegExp(`[${SPACES}/]*`, "y");
const SPACE = new RegExp(`[${SPACES}]*`, "y");
const ATTRIBUTE_NAME = new RegExp(`(?<=['"/${SPACES}])[^/>][^/=>${SPACES}]*`, "y");
const EQUALS = /=*/y;
const BARE_VALUE = new RegExp(`[^>${SPACES}]*`, "y");

export interface StartTag {
  /** `undefined` where what began as a tag turned out to be text. */
  readonly name: string | undefined;
  readonly end: number;
  readonly isSelfClosing: boolean;
}

/** Finds where the start tags of one text end, however malformed their attributes are. */
export class StartTagReader {
  readonly #html: string;
  /** Attributes already followed to no end of a tag. Following them again would take quadratic time. */
  readonly #deadEnds = new Set<number>();

  constructor(html: string) {
    this.#html = html;
  }

  /** The tag whose `<` is at `start`, or `undefined` if it never ends. */
  read(start: number): StartTag | undefined {
    const html = this.#html;
    const nameEnd = this.#skip(TAG_NAME, start + 1);
    const visited: number[] = [];
    let gapStart = nameEnd;
    let at = this.#skip(GAP, gapStart);
    while (!this.#deadEnds.has(at)) {
      if (html[at] === ">") {
        const name = html.slice(start + 1, nameEnd).toLowerCase();
        return { name, end: at + 1, isSelfClosing: at > gapStart && html[at - 1] === "/" };
      }
      visited.push(at);
      const attributeEnd = this.#skip(ATTRIBUTE_NAME, at);
      if (attributeEnd === at) {
        if (html[at] === "\0") return { name: undefined, end: at, isSelfClosing: false };
        break;
      }
      gapStart = this.#skipValue(attributeEnd);
      at = this.#skip(GAP, gapStart);
    }
    for (const position of visited) this.#deadEnds.add(position);
    return undefined;
  }

  #skipValue(nameEnd: number): number {
    const equalsStart = this.#skip(SPACE, nameEnd);
    const equalsEnd = this.#skip(EQUALS, equalsStart);
    if (equalsEnd === equalsStart) return nameEnd;
    const start = this.#skip(SPACE, equalsEnd);
    const quote = this.#html[start];
    if (quote !== '"' && quote !== "'") return this.#skip(BARE_VALUE, start);
    const close = this.#html.indexOf(quote, start + 1);
    if (close !== -1) return close + 1;
    // A quote that never closes is read as part of a name or of a bare value, where it can be.
    if (start > equalsEnd) return start;
    return equalsEnd - equalsStart > 1 ? this.#skip(BARE_VALUE, start) : nameEnd;
  }

  #skip(pattern: RegExp, from: number): number {
    pattern.lastIndex = from;
    return pattern.test(this.#html) ? pattern.lastIndex : from;
  }
}
