import { HEAD_ELEMENTS } from "../head.js";
import { BODY_END, usualEndOfBody } from "../landmarks.js";
import { isDeferredScript } from "../modules.js";
import { impliedParent } from "../nesting.js";
import type { OpenElements, Place } from "../open-elements.js";
import { HtmlScanner } from "../scanner.js";
import type { Zone } from "../zone.js";
import { Sequel } from "./sequel.js";

/** A point of some HTML at which elements can be inserted. */
export interface Opening {
  readonly offset: number;
  readonly place: Place;
}

/** The HTML that was read since the last chunk. */
export interface Chunk {
  html: string;
  firstOpening: Opening | undefined;
  /** Where the head ends, if that is in this chunk. */
  headEnd: number | undefined;
}

const HEAD_TAGS = new Set(["html", "head", ...HEAD_ELEMENTS]);
const CODE_TAGS = new Set(["link", "script", "style"]);
const HEAD_STEP = 512;
const MOST_SKIPPED = 1 << 18;

/** Reads HTML that comes in pieces, wherever they are cut. It knows where an element can go. */
export class MarkupStream {
  /** The page has written `<html>` or `<head>`. */
  hasHead = false;
  /** From a `</body>` on. It waits for the scripts that go before it. */
  closing: string | undefined = undefined;
  /** Gives HTML to put before each of the page's deferred scripts. */
  beforeDeferredScript: (() => string) | undefined = undefined;
  /** For a part: what follows it in the page. */
  sequel: Sequel | undefined = undefined;
  #watching: Sequel[] = [];
  #chunk: Chunk = { html: "", firstOpening: undefined, headEnd: undefined };
  /** How many spots are open. Nothing may be inserted there, as it would be replaced with them. */
  #spots = 0;
  readonly #elements: OpenElements;
  readonly #wantsOpening: () => boolean;
  #isPastHead = false;
  #hasCode = false;
  #hasTitle = false;
  /** The scanner's, before what is skipped. */
  #context = "";
  /** In the output, but not read. On most pages nothing ever asks what is in it. */
  #skipped = "";

  constructor(
    around: OpenElements,
    /** That of the HTML that comes next. */
    public zone: Zone,
    wantsOpening = (): boolean => false,
  ) {
    this.#elements = around.copy();
    this.#wantsOpening = wantsOpening;
  }

  /** The scanner's, at the end of the HTML. */
  get context(): string {
    this.#catchUp();
    return this.#context;
  }

  /** What kind of place the end of the HTML is. `undefined` if nothing can be inserted there. */
  get place(): Place | undefined {
    return this.context === "" ? this.#elements.place : undefined;
  }

  /** The page has styles or scripts of its own. */
  get hasCode(): boolean {
    this.#catchUp();
    return this.#hasCode;
  }

  /** It has a `<title>`, which may be an SVG's. */
  get hasTitle(): boolean {
    this.#catchUp();
    return this.#hasTitle;
  }

  get isPastHead(): boolean {
    return this.#isPastHead;
  }

  get isInSpot(): boolean {
    return this.#spots > 0;
  }

  /** The elements around the end of the HTML, if that is in the body and a script can stand there. */
  get aroundSpot(): OpenElements | undefined {
    const { place } = this;
    const isInBody = this.closing === undefined && (this.#isPastHead || !this.#elements.has("head"));
    return isInBody && (place === "flow" || place === "table") ? this.#elements.copy() : undefined;
  }

  /** Starts to watch what follows the end of the HTML, if that may matter to content that is put there later. */
  watchSequel(): Sequel | undefined {
    this.#catchUp();
    if (!Sequel.isNeededIn(this.#elements)) return undefined;
    const latest = this.#watching.at(-1);
    if (latest?.depth !== this.#elements.depth || latest.spots !== this.#spots)
      this.#watching.push(new Sequel(this.#elements, this.#spots, this.sequel));
    return this.#watching.at(-1);
  }

  openSpot(html: string): void {
    if (!this.#isPastHead) this.#chunk.headEnd = this.#chunk.html.length;
    this.#isPastHead = true;
    this.#spots++;
    this.write(html);
  }

  closeSpot(html: string): void {
    this.write(html);
    this.#spots--;
  }

  write(raw: string): void {
    const wantsOpening = this.#wantsOpening();
    if (wantsOpening && this.#chunk.firstOpening === undefined && this.place !== undefined) this.#noteOpening();
    const isWatched = wantsOpening || this.closing !== undefined || this.#watching.length > 0;
    if (isWatched || (this.beforeDeferredScript && /<script/i.test(raw))) {
      this.#read(raw);
      return;
    }
    let start = 0;
    for (; !this.#isPastHead && start < raw.length; start += HEAD_STEP) this.#read(raw.slice(start, start + HEAD_STEP));
    this.#skip(raw.slice(start));
  }

  #skip(html: string): void {
    const bodyEnd = usualEndOfBody(html);
    if (
      this.closing !== undefined ||
      this.#skipped.length > MOST_SKIPPED ||
      (bodyEnd === undefined && BODY_END.test(html))
    ) {
      this.#read(html);
      return;
    }
    this.#chunk.html += html.slice(0, bodyEnd);
    if (bodyEnd !== undefined) this.closing = html.slice(bodyEnd);
    this.#skipped += html;
  }

  #catchUp(): void {
    if (this.#skipped !== "") this.#read("");
  }

  #read(raw: string): void {
    const text = this.#context + this.#skipped + raw;
    const scanner = new HtmlScanner(text);
    const written = text.length - raw.length;
    let copied = written;
    const copyTo = (offset: number): void => {
      if (offset > copied) this.#add(text.slice(copied, offset));
      copied = Math.max(copied, offset);
    };
    while (scanner.next() && scanner.isFinished) {
      const { kind, name, start, end } = scanner;
      if (kind === "comment" || end <= this.#context.length) continue;
      if (end > written && (!this.#isPastHead || this.closing !== undefined || name === "body")) {
        copyTo(start);
        this.#noteLandmark(scanner, copied > start);
      }
      const isLive = this.beforeDeferredScript && start >= written && isDeferredScript(scanner) && !this.isInSpot;
      if (isLive && !this.#elements.has("template")) {
        copyTo(start);
        this.#add(this.beforeDeferredScript?.() as string);
      }
      this.#noteElement(scanner);
      if (end > written && this.#chunk.firstOpening === undefined && !scanner.isOpaque) {
        copyTo(end);
        this.#noteOpening();
      }
    }
    copyTo(text.length);
    this.#context = scanner.context();
    this.#skipped = "";
  }

  take(): Chunk {
    const chunk = this.#chunk;
    this.#chunk = { html: "", firstOpening: undefined, headEnd: undefined };
    return chunk;
  }

  #add(html: string): void {
    if (this.closing === undefined) this.#chunk.html += html;
    else this.closing += html;
  }

  #noteLandmark({ kind, name }: HtmlScanner, isPartlyPassed: boolean): void {
    const isEndTag = kind === "end";
    this.hasHead ||= name === "html" || name === "head";
    if (!this.#isPastHead && (isEndTag ? name === "head" : !HEAD_TAGS.has(name) && !this.#elements.has("template"))) {
      this.#isPastHead = true;
      if (!isPartlyPassed) this.#chunk.headEnd = this.#chunk.html.length;
    }
    if (isEndTag && name === "html") return;
    // Something follows the end of the body, so that was not its end.
    this.#chunk.html += this.closing ?? "";
    this.closing = isEndTag && name === "body" && !isPartlyPassed ? "" : undefined;
  }

  #noteElement({ kind, name, isSelfClosing }: HtmlScanner): void {
    if (kind === "end") this.#elements.close(name);
    else this.#elements.makeRoomFor(name);
    if (this.#watching.length > 0)
      this.#watching = this.#watching.filter(
        (sequel) => sequel.spots < this.#spots || sequel.note(kind === "end", name, this.#elements.depth),
      );
    if (kind === "end") return;
    this.#hasCode ||= CODE_TAGS.has(name);
    this.#hasTitle ||= name === "title";
    const implied = impliedParent(name, this.#elements.innermost);
    if (implied !== undefined) this.#elements.open(implied);
    if (!isSelfClosing) this.#elements.open(name);
  }

  #noteOpening(): void {
    const { place } = this.#elements;
    if (place !== undefined && !this.isInSpot) this.#chunk.firstOpening = { offset: this.#chunk.html.length, place };
  }
}
