import { decodeHTML } from "entities/decode";
import type { Collector } from "../collector.js";
import { editHead, type HeadElement, joinElements, mergeHead, readHead, startsWithRows } from "../head.js";
import { HEAD_CODE } from "../loader-code.js";
import { escapeJson } from "../tag.js";
import type { MarkupStream } from "./markup-stream.js";

/** Text with no tags never ends the head by itself, and must not be kept for ever. */
const LONGEST_HEAD = 1 << 20;
/** Each update reads all the page's assets. After this many, one waits until the changes have doubled. */
const PROMPT_UPDATES = 8;

/** The head of a streamed page. It gets what is known when it is sent, and scripts bring the rest. */
export class StreamedHead {
  readonly #collector: Collector;
  readonly #isFragment: boolean;
  /** The page's own HTML, to the end of its head at least. */
  #source = "";
  #isOpen = true;
  /** Where those of its own elements start that the browser does not have in their place. */
  readonly #removed = new Set<number>();
  #added: readonly HeadElement[] = [];
  #changes = 0;
  #sentChanges = 0;
  #updates = 0;

  constructor(collector: Collector, isFragment: boolean) {
    this.#collector = collector;
    this.#isFragment = isFragment;
  }

  get isUsed(): boolean {
    return this.#changes > 0;
  }

  get isDue(): boolean {
    const factor = this.#updates < PROMPT_UPDATES ? 1 : 2;
    return !this.#isOpen && this.#changes > this.#sentChanges * factor;
  }

  /** A `<Head>` has been written, or may have been thrown away. */
  noteChange(): void {
    this.#changes++;
  }

  /** Writes the page's next HTML. With `isLast`, the head ends with it at the latest. */
  write(html: string, markup: MarkupStream, isLast: boolean): void {
    if (!this.#isOpen) {
      markup.write(html);
      return;
    }
    this.#source += html;
    markup.write(this.isUsed ? this.#edited(this.#source.length - html.length, isLast) : html);
    if (isLast || markup.isPastHead || this.#source.length > LONGEST_HEAD) this.#isOpen = false;
  }

  /** Has the browser bring the head up to date. `nonce` is a ready-made attribute, or empty. */
  update(nonce: string): string {
    const own = readHead(this.#source);
    const { kept, added } = mergeHead(own, this.#collector.list(), this.#isFragment);
    const inPlace = own.elements.filter(({ start }) => !this.#removed.has(start));
    const replaced = inPlace.filter((element) => !kept.has(element));
    const back = [...kept].filter(({ start }) => this.#removed.has(start));
    const [gone, fresh] = [
      [...replaced, ...this.#added],
      [...back, ...added],
    ];
    for (const { start } of replaced) this.#removed.add(start);
    this.#added = fresh;
    this.#sentChanges = this.#changes;
    this.#updates++;
    if (joinElements(gone) === joinElements(fresh)) return "";
    const previous = inPlace.filter((element) => kept.has(element)).slice(-1);
    const templates = [gone, previous, fresh].map((elements) => `<template>${joinElements(elements)}</template>`);
    return `${templates.join("")}<script${nonce}>(()=>{${HEAD_CODE}})()</script>`;
  }

  /** What ends an answer to htmx whose title came late. htmx takes the first `<title>`, and sets it after the swap. */
  lateTitle(markup: MarkupStream, nonce: string): string {
    const own = readHead(this.#source);
    const { kept, added } = mergeHead(own, this.#collector.list(), this.#isFragment);
    const titleIn = (elements: readonly HeadElement[]): HeadElement | undefined =>
      elements.find(({ name }) => name === "title");
    const title = titleIn([...kept, ...added]);
    const sent = titleIn([...own.elements.filter(({ start }) => !this.#removed.has(start)), ...this.#added]);
    if (title === undefined || title.content === sent?.content) return "";
    if (!markup.hasTitle && markup.aroundSpot?.depth === 0) return title.html;
    const text = escapeJson(JSON.stringify(decodeHTML(title.content)));
    return `<script${nonce}>document.currentScript?.remove();setTimeout(()=>{document.title=${text}})</script>`;
  }

  /** The source from `from` on, as it is sent. */
  #edited(from: number, isLast: boolean): string {
    const own = readHead(this.#source);
    const { kept, added } = mergeHead(own, this.#collector.list(), this.#isFragment);
    const removed = own.elements.filter((element) => element.start >= from && !kept.has(element));
    for (const { start } of removed) this.#removed.add(start);
    if (own.isClosed || isLast) this.#isOpen = false;
    if (!this.#isOpen && this.#source.slice(own.end, from).trim() === "" && !startsWithRows(own, this.#source)) {
      this.#added = added;
      const isExact = own.elements.every((element) => kept.has(element) !== this.#removed.has(element.start));
      if (isExact) this.#sentChanges = this.#changes;
    }
    return editHead(this.#source, from, removed, Math.max(from, own.end), this.#added);
  }
}
