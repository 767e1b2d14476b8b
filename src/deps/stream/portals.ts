import type { Assets } from "../assets.js";
import type { Collector } from "../collector.js";
import { readHead } from "../head.js";
import type { OpenElements } from "../open-elements.js";
import { type Arrival, Portals, type Stop, type Stretch } from "../portals.js";
import { insertByKey, Zone } from "../zone.js";
import { MarkupStream } from "./markup-stream.js";
import { readPart } from "./part.js";
import type { Sequel } from "./sequel.js";

/** A place in the HTML that is sent, where a script can put more. Comments mark its end, and the start of each content. */
interface Landing {
  readonly around: OpenElements;
  readonly end: number;
  readonly sequel: Sequel | undefined;
  readonly contents: { readonly key: string; readonly mark: number }[];
}

/** Content that a script must put before one mark, with a mark of its own. */
export interface LateContent {
  readonly markup: MarkupStream;
  readonly around: OpenElements;
  readonly mark: number;
  readonly before: number;
}

/** What the portals need of their stream. */
export interface PortalHost {
  /** That of the page's own HTML. */
  readonly markup: MarkupStream;
  readonly mayUseScripts: boolean;
  /** With `isInBody`, the head ends before it. */
  write(html: string, markup: MarkupStream, isInBody?: boolean): void;
  /** For a destination that must wait for the whole page, in a part that cannot. */
  refuse(): never;
}

function isText(stretch: Stretch): stretch is string {
  return typeof stretch === "string";
}

/** A parser keeps it in its place, whatever comes before and after. */
function isContained({ content }: Arrival, around: OpenElements): boolean {
  return readPart(content.filter(isText).join(""), around).isContained;
}

/**
 * The portals of a streamed page. A target gets the content that is known when it is sent, and scripts bring the rest.
 * Where no script can do that, the page is held from there on until it is complete.
 */
export class StreamedPortals {
  readonly portals = new Portals();
  readonly #collector: Collector;
  readonly #host: PortalHost;
  /** Of the destinations that are rendered, whether or not the stream has reached them. */
  readonly #names = new Set<string>();
  readonly #landings = new Map<string, Landing>();
  /** Where those were written whose target was not known then. */
  readonly #origins = new Map<Arrival, Landing>();
  /** Those that are in the page for good, and not yet shown. */
  readonly #waiting = new Set<Arrival>();
  readonly #due: Arrival[] = [];
  /** They may move what follows them, so they wait until the browser has all of the page's own HTML. */
  readonly #loose: Arrival[] = [];
  #held: Stretch[] = [];
  #marks = 0;
  #isComplete = false;

  constructor(collector: Collector, host: PortalHost) {
    this.#collector = collector;
    this.#host = host;
    for (const assets of collector.list()) this.note(assets);
    this.portals.onArrival = (arrival) => {
      if (arrival.isShown) return;
      this.#waiting.add(arrival);
      if (this.#landings.has(arrival.to)) this.#due.push(arrival);
    };
  }

  get isHeld(): boolean {
    return this.#held.length > 0;
  }

  get isWaiting(): boolean {
    return this.isHeld || this.#waiting.size > 0;
  }

  get isDue(): boolean {
    return this.#due.length > 0;
  }

  get hasMarks(): boolean {
    return this.#marks > 0;
  }

  note(assets: Assets): void {
    this.portals.note(assets);
    if (assets.kind === "destination") this.#names.add(assets.name);
  }

  /** Writes the next HTML of the page, or of a part. With `isLast`, nothing more can be written anywhere. */
  write(html: string, markup: MarkupStream, isLast: boolean): void {
    if (this.#isComplete) return;
    const { portals } = this;
    const stretches = portals.read(html, markup.zone);
    if (isLast) {
      this.#isComplete = true;
      portals.addCottonPushes(this.#collector.list());
      this.#writeText(portals.join([...this.#held.splice(0), ...stretches]), markup);
    } else this.#writeAll(stretches, markup);
  }

  /** The content that scripts can put in its place now. */
  *take(isPageSent: boolean): Generator<LateContent> {
    if (isPageSent) for (const arrival of this.#loose.splice(0)) this.#due.push(arrival);
    // Writing one may add others to the list.
    for (const arrival of this.#due) {
      const landing = this.#landings.get(arrival.to) as Landing;
      if (arrival.isShown) continue;
      if (isPageSent || isContained(arrival, landing.around)) yield this.#late(arrival, landing);
      else this.#loose.push(arrival);
    }
    this.#due.length = 0;
  }

  /** For the end of the page: the content that has no target, and goes where it was written. */
  *takeUnclaimed(): Generator<LateContent> {
    for (const [arrival, origin] of this.#origins)
      if (!arrival.isShown && this.#waiting.has(arrival)) yield this.#late(arrival, origin);
  }

  #late(arrival: Arrival, { around, end, sequel, contents }: Landing): LateContent {
    const mark = ++this.#marks;
    const before = contents[insertByKey(contents, { key: arrival.key, mark }) + 1]?.mark ?? end;
    const markup = Object.assign(new MarkupStream(around, new Zone()), { sequel });
    this.#show(arrival, markup);
    return { markup, around, mark, before };
  }

  #show(arrival: Arrival, markup: MarkupStream): void {
    this.#waiting.delete(arrival);
    if (this.#isComplete) this.#writeText(this.portals.show(arrival), markup);
    else {
      arrival.isShown = true;
      this.#writeAll(arrival.content, markup);
    }
  }

  #writeText(html: string, markup: MarkupStream): void {
    const { labels } = this.portals;
    this.#host.write(labels.mayBeIn(html) ? labels.repair(markup.context, html) : html, markup);
  }

  #writeAll(stretches: readonly Stretch[], markup: MarkupStream): void {
    const isPage = markup === this.#host.markup;
    const isDocument = isPage && !markup.isPastHead && readHead(stretches.filter(isText).join("")).isPage;
    for (const each of stretches) {
      if (isPage && this.isHeld) this.#held.push(each);
      else if (isText(each)) this.#writeText(each, markup);
      // A portal before the body has no place to keep.
      else if (isDocument && !markup.isPastHead && !("destination" in each)) continue;
      else if (!("destination" in each ? this.#writeStop(each, markup) : this.#writeOrigin(each, markup))) {
        if (isPage && !markup.isInSpot) this.#held.push(each);
        else if ("destination" in each) this.#host.refuse();
        // A part cannot wait to see whether a target comes.
        else this.#show(each, markup);
      }
    }
  }

  #needsNoPlace(stretch: Stretch): boolean {
    return isText(stretch) || (!("destination" in stretch) && this.#names.has(stretch.to));
  }

  #around(markup: MarkupStream): OpenElements | undefined {
    return this.#host.mayUseScripts ? markup.aroundSpot : undefined;
  }

  #writeMark(markup: MarkupStream): number {
    this.#host.write(`<!--djsx@${++this.#marks}-->`, markup, true);
    return this.#marks;
  }

  #endLanding(around: OpenElements, contents: Landing["contents"], markup: MarkupStream): Landing {
    return { around, contents, end: this.#writeMark(markup), sequel: markup.watchSequel() };
  }

  /** Whether the stream can go on. */
  #writeOrigin(arrival: Arrival, markup: MarkupStream): boolean {
    if (arrival.isShown || this.#names.has(arrival.to)) return true;
    const around = this.#around(markup);
    if (around !== undefined) this.#origins.set(arrival, this.#endLanding(around, [], markup));
    return around !== undefined;
  }

  /** Whether the stream can go on. */
  #writeStop(stop: Stop, markup: MarkupStream): boolean {
    const { name, isTarget } = stop.destination;
    const { zone } = markup;
    if (isTarget && zone.isSettled && !this.portals.isTarget(stop)) return true;
    const around = isTarget ? this.#around(markup) : undefined;
    if (around === undefined) return false;
    const contents: Landing["contents"] = [];
    for (const arrival of zone.isSettled ? this.portals.waitingFor(name) : []) {
      if (!isContained(arrival, around) || !arrival.content.every((each) => this.#needsNoPlace(each))) continue;
      contents.push({ key: arrival.key, mark: this.#writeMark(markup) });
      this.#show(arrival, markup);
    }
    const landing = this.#endLanding(around, contents, markup);
    zone.whenSettled(() => {
      if (!this.portals.isTarget(stop)) return;
      this.#landings.set(name, landing);
      for (const arrival of this.portals.waitingFor(name)) this.#due.push(arrival);
    });
    return true;
  }
}
