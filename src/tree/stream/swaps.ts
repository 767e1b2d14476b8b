import type { Assets, Collector, PageStream, Part } from "../../deps/index.js";
import { type Sent, Walk } from "./walk.js";

interface OpenSpot {
  /** Reads the replacement, which may stop at a part inside it that cannot be deferred. */
  content?: Walk;
  part?: Part;
  /** The spots inside it that must wait for it. */
  readonly held: Sent[];
}

/** Keeps the spots that the browser has, and tells it what becomes of each. It looks at one only when that may be due. */
export class Swaps {
  readonly #page: PageStream;
  readonly #open = new Map<Sent, OpenSpot>();
  /** The branches of the collector whose scripts must not run yet: those of content that may go, or is to come. */
  readonly #unsettled = new Set<Collector>();
  /** The branches that have become part of the page for good. */
  readonly #settled: Collector[];
  readonly #due: Sent[] = [];
  /** They wait until the browser has all of the page's own HTML. */
  readonly #held: Sent[] = [];

  constructor(page: PageStream, root: Collector) {
    this.#page = page;
    this.#settled = [root];
  }

  get isEmpty(): boolean {
    return this.#open.size === 0;
  }

  /** Takes over the spots of a walk whose HTML is being sent. */
  adopt(walk: Walk): void {
    for (const sent of walk.sent.splice(0)) {
      const { exchange } = sent;
      this.#open.set(sent, { held: [] });
      this.#unsettled.add(exchange.first.deps).add(exchange.second.deps);
      exchange.whenSettled(() => this.#due.push(sent));
    }
  }

  /** The HTML for all that is due. */
  take(isPageSent: boolean): string {
    if (isPageSent) for (const sent of this.#held.splice(0)) this.#due.push(sent);
    let html = "";
    // Settling one may add others to the list.
    for (const sent of this.#due) html += this.#settle(sent, isPageSent);
    this.#due.length = 0;
    return html;
  }

  /** The JS and CSS of what has become part of the page since the last call. */
  takeAssets(): Assets[] {
    return this.#settled.splice(0).flatMap((deps) => deps.list(this.#unsettled));
  }

  #settle(sent: Sent, isPageSent: boolean): string {
    const { exchange, spot } = sent;
    const open = this.#open.get(sent) as OpenSpot;
    if (exchange.isDropped) {
      this.#close(sent);
      return "";
    }
    if (exchange.isReplaced && open.part === undefined) {
      open.content ??= new Walk(exchange.second, spot.labeller, this.#page.markupFor(spot), this.#page, sent.outer);
      open.content.advance(true);
      if (!open.content.isOver) {
        open.content.awaited?.whenSettled(() => this.#due.push(sent));
        return "";
      }
      open.content.feed();
      open.part = this.#page.partFor(spot, open.content.markup);
    }
    let { outer } = sent;
    while (outer !== undefined && !this.#open.has(outer)) outer = outer.outer;
    // Content that is not contained moves what follows it, so that must be in the page, and there to stay.
    if (!(open.part ?? spot).isContained && (outer !== undefined || !isPageSent)) {
      ((outer && this.#open.get(outer)?.held) ?? this.#held).push(sent);
      return "";
    }
    if (outer === undefined && isPageSent) this.#settled.push(exchange.current.deps);
    if (open.content !== undefined) this.adopt(open.content);
    this.#close(sent);
    return this.#page.settle(spot, open.part);
  }

  #close(sent: Sent): void {
    for (const inner of this.#open.get(sent)?.held ?? []) this.#due.push(inner);
    this.#open.delete(sent);
    this.#unsettled.delete(sent.exchange.first.deps);
    this.#unsettled.delete(sent.exchange.second.deps);
    this.#page.forget(sent.spot);
  }
}
