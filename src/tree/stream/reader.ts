import { type Collector, type Labeller, MarkupStream, type PageStream, type Spot } from "../../deps/index.js";
import { errors } from "../errors/index.js";
import { Exchange, Lane, type LatePart, type Output } from "../output/index.js";

/** A chunk goes out at this length, even if more is ready. */
const CHUNK_LENGTH = 16_384;

/** One output that is being read. */
interface Level {
  readonly out: Output;
  /** The part that it belongs to. */
  readonly part: LatePart | undefined;
  readonly spot: Spot | undefined;
  nextPart: number;
}

/** An exchange whose first content is sent. */
interface Sent {
  readonly exchange: Exchange;
  readonly shown: Output;
  readonly spot: Spot;
  /** Reads the replacement, which may stop at a part inside it that cannot be deferred. */
  content?: Walk;
  readonly inside: Sent[];
}

/** Reads a tree of outputs in page order, as far as it is written. */
class Walk {
  /** Read, and not yet given to the markup. */
  text = "";
  /** Some of it is. */
  hasFed = false;
  /** The text starts at a portal's destination, which is known only once all of the page is written. */
  isHeld = false;
  readonly #levels: Level[];
  readonly #page: PageStream;
  readonly #sent: Sent[];

  constructor(
    root: Output,
    readonly labeller: Labeller,
    readonly markup: MarkupStream,
    page: PageStream,
    sent: Sent[],
  ) {
    this.#page = page;
    this.#sent = sent;
    this.#levels = [{ out: root, part: undefined, spot: undefined, nextPart: 0 }];
  }

  get isOver(): boolean {
    return this.#levels.length === 0;
  }

  /** Unless it `mayDefer`, it stops at a deferred part, which may yet be ready in time. */
  advance(mayDefer: boolean): void {
    for (let level = this.#levels.at(-1); level !== undefined; level = this.#levels.at(-1)) {
      const part = level.out.partAt(level.nextPart);
      if (!(part === undefined ? this.#leave(level) : this.#enter(part, level, mayDefer))) return;
    }
  }

  feed(): void {
    if (this.isHeld) return;
    const end = this.#page.firstDestinationIn(this.text);
    this.isHeld = end < Infinity;
    this.markup.write(this.text.slice(0, end));
    this.text = this.text.slice(end);
    this.hasFed = true;
  }

  /** For the end of a placeholder or of deferred content, which cannot wait for the rest of the page. */
  feedAll(): void {
    this.feed();
    if (this.isHeld)
      throw errors.invalidValue("A portal's destination cannot stand in a deferred part of a stream. Move it out.");
  }

  release(): void {
    this.text = this.#page.withPortals(this.text);
    this.isHeld = false;
  }

  #enter(part: LatePart, level: Level, mayDefer: boolean): boolean {
    this.text += this.labeller.label(part.before);
    part.before = "";
    const { role, isWritten } = part;
    let [out, spot]: [Output, Spot?] = [part.later];
    if (role instanceof Exchange && role.replacement !== undefined) {
      out.drop();
      out = role.replacement;
    } else if (role instanceof Exchange) {
      if (!isWritten) return false;
      if (role.mayChange) {
        if (!mayDefer) return false;
        this.feed();
        if (this.isHeld || !this.#page.takesScripts(this.markup)) return false;
        spot = this.#page.openSpot(this.markup, this.labeller);
      }
    } else if (role === undefined && !isWritten) return false;
    level.nextPart++;
    this.#levels.push({ out, part, spot, nextPart: 0 });
    return true;
  }

  #leave(level: Level): boolean {
    const { out, part, spot } = level;
    this.text += this.labeller.label(out.takeContent());
    level.nextPart = 0;
    const { role } = part ?? {};
    if (role !== undefined && !(role instanceof Exchange) && !part?.isWritten) {
      if (role.onRead === undefined) return false;
      // A deferred part may still add to its branch of the collector.
      if (this.#sent.length === 0) out.deps.flatten();
      role.onRead();
      role.onRead = undefined;
      return false;
    }
    if (spot !== undefined) {
      this.feedAll();
      this.#page.closeSpot(spot, this.markup);
      this.#sent.push({ exchange: role as Exchange, shown: out, spot, inside: [] });
    }
    this.#levels.pop();
    if (this.isOver) this.text += this.labeller.end();
    return true;
  }
}

const afterTurn: (run: () => void) => unknown = globalThis.setImmediate ?? setTimeout;

/** Takes a streamed page from its outputs, chunk by chunk. */
export class PageReader {
  readonly lane: Lane;
  readonly #page: PageStream;
  readonly #walk: Walk;
  readonly #sent: Sent[] = [];
  readonly #finishWhole: (html: string) => string;
  readonly #mayDefer: boolean;
  #failure: { readonly error: unknown } | undefined;
  #onProgress: (() => void) | undefined;
  #hasTurnEnded = false;
  #hasBegun = false;
  #hasStarted = false;
  isOver = false;

  /** `finishWhole` takes a page that is all there before its first chunk is due. */
  constructor(
    root: Output,
    page: PageStream,
    finishWhole: (html: string) => string,
    onFailure: (error: unknown) => void,
    mayDefer: boolean,
  ) {
    const wake = (): void => this.#onProgress?.();
    const fail = (error: unknown): void => {
      if (this.#failure !== undefined) return;
      this.#failure = { error };
      onFailure(error);
      wake();
    };
    this.lane = new Lane(wake, fail, true);
    this.#page = page;
    this.#walk = new Walk(root, page.labeller, page.markup, page, this.#sent);
    this.#finishWhole = finishWhole;
    this.#mayDefer = mayDefer;
  }

  /** The next chunk. The first has more than white space, unless the page has not. */
  async read(): Promise<string> {
    const walk = this.#walk;
    let isTimed = false;
    this.#hasTurnEnded = false;
    for (;;) {
      if (this.#failure !== undefined) throw this.#failure.error;
      if (this.#hasTurnEnded || walk.text.length < CHUNK_LENGTH) walk.advance(this.#hasTurnEnded && this.#mayDefer);
      if (walk.isOver && !walk.hasFed) {
        this.isOver = true;
        return this.#finishWhole(walk.text);
      }
      // Until this turn of the event loop ends, more may become ready at no cost, or fail in time for the status.
      if (this.#hasTurnEnded) {
        const hasContent = this.#hasBegun || walk.hasFed || walk.text.trim() !== "";
        const chunk = hasContent ? this.#takeChunk() : "";
        const isFirst = hasContent && !this.#hasBegun;
        this.#hasBegun = hasContent;
        if (chunk !== "" || isFirst || this.isOver) return chunk;
        await this.#progress();
        this.#hasTurnEnded = isTimed = false;
      } else {
        if (!isTimed) afterTurn(() => this.#endTurn());
        isTimed = true;
        await this.#progress();
      }
    }
  }

  #progress(): Promise<void> {
    return new Promise((resolve) => {
      this.#onProgress = () => {
        this.#onProgress = undefined;
        resolve();
      };
    });
  }

  #endTurn(): void {
    this.#hasTurnEnded = true;
    this.#onProgress?.();
  }

  #takeChunk(): string {
    const [walk, page] = [this.#walk, this.#page];
    walk.feed();
    let chunk = page.flush();
    const replacements = this.#sent.length > 0 && (walk.isOver || page.takesScripts()) ? this.#takeReplacements() : "";
    chunk += replacements;
    if (!walk.isOver || (walk.isHeld && this.#sent.length > 0)) return chunk;
    if (walk.isHeld) {
      walk.release();
      return chunk + this.#takeChunk();
    }
    this.isOver = this.#sent.length === 0;
    if (this.isOver) return chunk + page.end();
    if (this.#hasStarted && replacements === "") return chunk;
    this.#hasStarted = true;
    return (
      chunk +
      page.startEarly(
        this.#unsent(),
        this.#sent.map(({ spot }) => spot),
      )
    );
  }

  #takeReplacements(): string {
    let html = "";
    const open: Sent[] = [];
    // Reading a replacement may add the exchanges inside it to the list.
    for (const each of this.#sent) {
      const { exchange, shown, spot } = each;
      if (exchange.isDropped) continue;
      if (exchange.replacement === undefined) {
        if (exchange.mayChange) open.push(each);
        continue;
      }
      each.content ??= new Walk(exchange.replacement, spot.labeller, new MarkupStream(), this.#page, each.inside);
      each.content.advance(true);
      if (!each.content.isOver) {
        open.push(each);
        continue;
      }
      shown.drop();
      each.content.feedAll();
      html += this.#page.replace(spot, each.content.markup);
      for (const inner of each.inside) this.#sent.push(inner);
    }
    this.#sent.length = 0;
    for (const each of open) this.#sent.push(each);
    return html;
  }

  /** The branches of the collector whose scripts must not run yet: those of placeholders, and of what is to come. */
  #unsent(): Set<Collector> {
    return new Set(
      this.#sent.flatMap(({ exchange, shown }) => {
        const next = exchange.coming ?? exchange.replacement;
        return next === undefined ? [] : [next.deps, shown.deps];
      }),
    );
  }
}
