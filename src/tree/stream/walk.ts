import { type Labeller, type MarkupStream, type PageStream, type Spot, withoutLabels } from "../../deps/index.js";
import { Exchange, type LatePart, type Output } from "../output/index.js";

/** An exchange whose first content is sent. */
export interface Sent {
  readonly exchange: Exchange;
  readonly spot: Spot;
  /** The one whose first content holds it. */
  readonly outer: Sent | undefined;
}

/** One output that is being read. */
interface Level {
  readonly out: Output;
  /** The part that it belongs to. */
  readonly part: LatePart | undefined;
  readonly labeller: Labeller;
  /** The innermost one around it, or its own. */
  readonly sent: Sent | undefined;
  nextPart: number;
}

/** The HTML of an output that is whole, without the placeholders that are still to be replaced. */
function peek(root: Output): string {
  let html = "";
  const pending: (Output | string)[] = [root];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    if (typeof next === "string") html += next;
    else if (!next.isDropped) {
      pending.push(next.text);
      for (const { before, later, role } of next.lateParts.toReversed()) {
        if (!(role instanceof Exchange)) pending.push(later);
        else if (!role.isDeferred || !role.mayChange) pending.push(role.current);
        pending.push(withoutLabels(before));
      }
    }
  }
  return html;
}

/** Reads a tree of outputs in page order, as far as it is written. */
export class Walk {
  /** Read, and not yet given to the markup. */
  text = "";
  /** Some of it is. */
  hasFed = false;
  /** The latest exchange that it had to wait for, as that cannot be replaced where it stands. */
  awaited: Exchange | undefined;
  /** For its owner to take. */
  readonly sent: Sent[] = [];
  readonly #levels: Level[];
  readonly #page: PageStream;

  constructor(
    root: Output,
    labeller: Labeller,
    readonly markup: MarkupStream,
    page: PageStream,
    outer?: Sent,
  ) {
    this.#page = page;
    this.#levels = [{ out: root, part: undefined, labeller, sent: outer, nextPart: 0 }];
  }

  get isOver(): boolean {
    return this.#levels.length === 0;
  }

  /** Unless it `mayDefer`, it stops at a deferred part, which may yet be ready in time. */
  advance(mayDefer: boolean): void {
    for (let level = this.#levels.at(-1); level !== undefined; level = this.#levels.at(-1)) {
      const part = level.out.lateParts[level.nextPart];
      if (!(part === undefined ? this.#leave(level) : this.#enter(part, level, mayDefer))) return;
    }
  }

  feed(): void {
    this.#page.write(this.text, this.markup, this.isOver);
    this.text = "";
    this.hasFed = true;
  }

  #enter(part: LatePart, level: Level, mayDefer: boolean): boolean {
    let { labeller, sent } = level;
    this.text += labeller.label(part.before);
    part.before = "";
    const { role } = part;
    let out = part.later;
    if (!part.isWritten && (role === undefined || role instanceof Exchange)) return false;
    if (role instanceof Exchange) {
      if (role.mayChange) {
        const spot = mayDefer && role !== this.awaited ? this.#openSpot(role, labeller) : undefined;
        if (spot === undefined) return false;
        sent = { exchange: role, spot, outer: sent };
        // What a placeholder leaves open must not change the labels of what follows.
        if (role.isDeferred) labeller = labeller.fork();
      }
      out = role.current.isDropped ? out.branch() : role.current;
    }
    level.nextPart++;
    this.#levels.push({ out, part, labeller, sent, nextPart: 0 });
    return true;
  }

  #openSpot(exchange: Exchange, labeller: Labeller): Spot | undefined {
    this.feed();
    const spot = this.#page.openSpot(this.markup, labeller, peek(exchange.first), exchange.isDeferred);
    if (spot === undefined) this.awaited = exchange;
    return spot;
  }

  #leave(level: Level): boolean {
    const { out, part, labeller, sent } = level;
    this.text += labeller.label(out.takeContent());
    level.nextPart = 0;
    const { role } = part ?? {};
    if (role !== undefined && !(role instanceof Exchange) && !part?.isWritten) {
      if (role.onRead === undefined) return false;
      // A deferred part may still add to its branch of the collector.
      if (!this.#page.hasSpots && out.lane?.stream.asides === 0) out.deps.flatten();
      role.onRead();
      role.onRead = undefined;
      return false;
    }
    if (sent !== undefined && sent.exchange === role) {
      this.feed();
      this.#page.closeSpot(sent.spot, this.markup);
      this.sent.push(sent);
      this.#levels.at(-2)?.labeller.allowForLaterHtml();
    }
    this.#levels.pop();
    if (this.isOver) this.text += labeller.end();
    return true;
  }
}
