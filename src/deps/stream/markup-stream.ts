import { LABELS } from "../labels.js";
import { BODY_END, usualEndOfBody } from "../landmarks.js";
import { isInValue, TagScanner } from "../markup.js";
import { OpenElements, type Place } from "../open-elements.js";
import type { Labeller } from "./labeller.js";

/** A point of some HTML at which elements can be inserted. */
export interface Opening {
  readonly offset: number;
  readonly place: Place;
}

/** The HTML that was read since the last piece, with its labels. */
export interface Piece {
  html: string;
  firstOpening: Opening | undefined;
  /** Where the head ends, if that is in this piece. */
  headEnd: number | undefined;
}

const HEAD_TAGS = new Set("html head base link meta noscript script style template title".split(" "));
const CODE_TAGS = new Set(["link", "script", "style"]);
const UNFINISHED_START = /<(?:\/|[!?][^<>]*)?$/;
/** As much of a comment's or an opaque element's text as may be the start of its end. */
const TAIL = 12;
/** What is longer is no tag, but text that is not HTML. */
const LONGEST_TAG = 1 << 20;
const HEAD_STEP = 512;
const MOST_SKIPPED = 1 << 18;

/** Reads HTML that comes in pieces, wherever they are cut. It adds the labels, and knows where an element can go. */
export class MarkupStream {
  /** The page has written `<html>` or `<head>`. */
  hasHead = false;
  /** From a `</body>` on. It waits for the scripts that go before it. */
  closing: string | undefined = undefined;
  #piece: Piece = { html: "", firstOpening: undefined, headEnd: undefined };
  readonly #elements = new OpenElements();
  readonly #wantsOpening: () => boolean;
  #isPastHead = false;
  #hasCode = false;
  /** The start of an unfinished tag, comment or opaque element, to be read again. */
  #unfinished = "";
  /** How much of that is in the output already. */
  #passed = 0;
  /** In the output, but not read. On most pages nothing ever asks what is in it. */
  #skipped = "";

  constructor(
    readonly labeller: Labeller,
    wantsOpening = (): boolean => false,
  ) {
    this.#wantsOpening = wantsOpening;
  }

  /** What kind of place the end of the HTML is. `undefined` if nothing can be inserted there. */
  get place(): Place | undefined {
    this.#catchUp();
    return this.#unfinished === "" ? this.#elements.place : undefined;
  }

  /** The page has styles or scripts of its own. */
  get hasCode(): boolean {
    this.#catchUp();
    return this.#hasCode;
  }

  get isPastHead(): boolean {
    return this.#isPastHead;
  }

  write(raw: string): void {
    const wantsOpening = this.#wantsOpening();
    if (wantsOpening && this.#piece.firstOpening === undefined && this.place !== undefined) this.#noteOpening();
    if (wantsOpening || !this.labeller.isIdle || this.closing !== undefined) {
      this.#read(raw);
      return;
    }
    let start = 0;
    for (; !this.#isPastHead && start < raw.length; start += HEAD_STEP) this.#read(raw.slice(start, start + HEAD_STEP));
    this.#skip(raw.slice(start));
  }

  #skip(html: string): void {
    const bodyEnd = usualEndOfBody(html);
    const isHolding = this.closing !== undefined || this.#passed < this.#unfinished.length;
    if (isHolding || this.#skipped.length > MOST_SKIPPED || (bodyEnd === undefined && BODY_END.test(html))) {
      this.#read(html);
      return;
    }
    this.#piece.html += html.slice(0, bodyEnd);
    if (bodyEnd !== undefined) this.closing = html.slice(bodyEnd);
    this.#skipped += html;
  }

  #catchUp(): void {
    if (this.#skipped !== "") this.#read("");
  }

  #read(raw: string): void {
    const before = this.#unfinished + this.#skipped;
    const text = before + this.labeller.strip(raw, before.length);
    const tags = new TagScanner(text);
    const known = this.#passed;
    const written = known + this.#skipped.length;
    this.#skipped = "";
    let copied = written;
    const copyTo = (offset: number): void => {
      if (offset > copied) this.#add(text.slice(copied, offset));
      copied = Math.max(copied, offset);
    };
    let unfinished: number | undefined;
    while (unfinished === undefined && tags.next()) {
      if (tags.end === text.length && isUnfinished(text.slice(tags.start))) unfinished = tags.start;
      else if (tags.end > known && tags.end <= written) this.#noteElement(tags);
      else if (tags.end > known) {
        if (!this.#isPastHead || this.closing !== undefined || tags.name === "body") {
          copyTo(tags.start);
          this.#noteLandmark(tags, copied > tags.start);
        }
        const labelled = this.labeller.label(tags);
        if (labelled !== undefined) {
          copyTo(tags.start);
          this.#add(labelled.slice(copied - tags.start));
          copied = tags.end;
        }
        this.#noteElement(tags);
        if (this.#piece.firstOpening === undefined && !tags.isOpaque) {
          copyTo(tags.end);
          this.#noteOpening();
        }
      }
    }
    if (unfinished !== undefined && text.length - unfinished < LONGEST_TAG) {
      this.labeller.restartAt(unfinished);
      this.#unfinished = text.slice(unfinished);
      copyTo(unfinished + this.#lengthBeforeLabels(this.#unfinished));
      this.#passed = copied - unfinished;
      return;
    }
    copyTo(text.length);
    this.labeller.restartAt(text.length);
    this.#unfinished = contextAtEnd(tags);
    this.#passed = this.#unfinished.length;
  }

  /** Passes on all that is left, when no more will come. */
  end(): void {
    this.#add(this.#unfinished.slice(this.#passed));
    this.#passed = this.#unfinished.length;
  }

  take(): Piece {
    const piece = this.#piece;
    this.#piece = { html: "", firstOpening: undefined, headEnd: undefined };
    return piece;
  }

  #add(html: string): void {
    if (this.closing === undefined) this.#piece.html += html;
    else this.closing += html;
  }

  /** Labels go at the end of a tag, unless it has some. */
  #lengthBeforeLabels(tag: string): number {
    if (this.labeller.hasLabelsAhead || tag.includes(LABELS)) return 0;
    return tag.replace(/\/$/, "").trimEnd().length;
  }

  #noteLandmark({ name, isEndTag }: TagScanner, isPartlyPassed: boolean): void {
    this.hasHead ||= name === "html" || name === "head";
    if (!this.#isPastHead && (isEndTag ? name === "head" : !HEAD_TAGS.has(name) && !this.#elements.has("template"))) {
      this.#isPastHead = true;
      if (!isPartlyPassed) this.#piece.headEnd = this.#piece.html.length;
    }
    if (isEndTag && name === "html") return;
    // Something follows the end of the body, so that was not its end.
    this.#piece.html += this.closing ?? "";
    this.closing = isEndTag && name === "body" && !isPartlyPassed ? "" : undefined;
  }

  #noteElement({ name, isEndTag, isSelfClosing }: TagScanner): void {
    if (isEndTag) {
      this.#elements.close(name);
      return;
    }
    this.#hasCode ||= CODE_TAGS.has(name);
    this.#elements.makeRoomFor(name);
    if (!isSelfClosing) this.#elements.open(name);
  }

  #noteOpening(): void {
    const { place } = this.#elements;
    if (place !== undefined) this.#piece.firstOpening = { offset: this.#piece.html.length, place };
  }
}

function isUnfinished(tag: string): boolean {
  return !tag.endsWith(">") || isInValue(tag);
}

/** Short HTML after which a scanner is in the same state as this one is at its end. */
function contextAtEnd({ html, name, end, position, isOpaque, commentStart }: TagScanner): string {
  const tailFrom = (start: number): string => html.slice(Math.max(start, html.length - TAIL));
  if (commentStart !== undefined)
    return html.length - commentStart > 2 * TAIL ? `<!-- ${tailFrom(0)}` : html.slice(commentStart);
  if (isOpaque && position === html.length) return `<${name}>${tailFrom(end)}`;
  return UNFINISHED_START.exec(html.slice(Math.max(position, html.length - 200)))?.[0] ?? "";
}
