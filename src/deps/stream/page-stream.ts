import type { CallAssets, Placeholder } from "../assets.js";
import type { Collector } from "../collector.js";
import { Labeller } from "../labeller.js";
import { endOfDoctype } from "../landmarks.js";
import { STREAM_CODE } from "../loader-code.js";
import { manifestToJson, writeManifest } from "../manifest.js";
import { type Needs, needsOf } from "../needs.js";
import { removePlaceholders } from "../placement.js";
import { fillPortals } from "../portals.js";
import { type Delivery, type DepsStrategy, insertAssets, loadsOf, writeScripts } from "../strategies.js";
import { formatAttribute, writeTag } from "../tag.js";
import { type Chunk, MarkupStream } from "./markup-stream.js";
import { StreamedStyles } from "./styles.js";

/** A stretch of the page that the browser may be told to replace. */
export interface Spot {
  readonly id: number;
  readonly labeller: Labeller;
}

/** Turns a page's HTML, as it comes, into what is sent: with labels, with CSS before what needs it, and with JS. */
export class PageStream {
  readonly labeller: Labeller;
  readonly markup: MarkupStream;
  readonly #collector: Collector;
  readonly #strategy: DepsStrategy;
  readonly #nonceValue: string | undefined;
  readonly #nonce: string;
  readonly #delivery: Delivery;
  /** `undefined` for a strategy that puts no CSS before the HTML. */
  readonly #styles: StreamedStyles | undefined;
  readonly #placeholders: Placeholder[] = [];
  readonly #destinations: string[] = [];
  readonly #sentScripts = new Set<string>();
  readonly #sentCalls = new Set<CallAssets>();
  #spots = 0;
  #hasBegun = false;
  #hasPlacedStyles = false;
  #hasLoader = false;
  #hasHelper = false;

  constructor(collector: Collector, strategy: DepsStrategy, nonce: string | undefined, delivery: Delivery) {
    this.#collector = collector;
    this.#strategy = strategy;
    this.#nonceValue = nonce;
    this.#nonce = nonce === undefined ? "" : formatAttribute("nonce", nonce);
    this.#delivery = delivery;
    const stylesComeFirst = strategy === "document" || strategy === "simple" || strategy === "prepend";
    this.#styles = stylesComeFirst ? new StreamedStyles(this.#nonce) : undefined;
    this.labeller = new Labeller(collector.labels, false);
    this.markup = new MarkupStream(() => this.#hasPlacedStyles && this.#styles?.mayBeDue === true);
    collector.onAdd = (assets) => {
      this.#styles?.note(assets);
      if (assets.kind === "styles" || assets.kind === "scripts") this.#placeholders.push(assets);
      if (assets.kind === "destination") this.#destinations.push(assets.comment);
    };
  }

  /** Where the first destination of a portal stands in some HTML, or `Infinity`. */
  firstDestinationIn(html: string): number {
    const found = this.#destinations.map((comment) => html.indexOf(comment)).filter((index) => index !== -1);
    return found.reduce((first, index) => Math.min(first, index), Infinity);
  }

  /** For when nothing more can be pushed. */
  withPortals(html: string): string {
    return fillPortals(html, this.#collector.list(), this.#collector.labels, this.markup.context);
  }

  /** Whether a script can stand at the end of some HTML. In a fragment it would never run. */
  takesScripts({ place }: MarkupStream = this.markup): boolean {
    return (place === "flow" || place === "table") && this.#strategy !== "fragment";
  }

  openSpot(markup: MarkupStream, labeller: Labeller): Spot {
    const spot = { id: ++this.#spots, labeller: labeller.fork() };
    markup.write(`<!--djsx:${spot.id}-->`);
    return spot;
  }

  closeSpot({ id }: Spot, markup: MarkupStream): void {
    markup.write(`<!--/djsx:${id}-->`);
  }

  /** What has been written to `markup` since the last call. */
  flush(): string {
    const chunk = this.markup.take();
    const html = this.#styles === undefined ? this.#filled(chunk.html) : this.#withStyles(chunk, this.#styles);
    this.#hasBegun = true;
    return html;
  }

  /** Has the browser put `content` in a spot's place. It goes after a `flush`. */
  replace({ id }: Spot, content: MarkupStream): string {
    const html = removePlaceholders(content.take().html + (content.closing ?? ""), this.#placeholders).html;
    return `${this.#dueStyles()}<template>${html}</template>${this.#call(`swap(${id})`)}`;
  }

  /** Starts what is in the page, while other parts are still to come. Those, and the instances around them, must wait. */
  startEarly(unsent: ReadonlySet<Collector>, spots: readonly Spot[]): string {
    if (this.#strategy !== "document") return "";
    const assets = this.#collector.list(unsent);
    // A script with no callback may look for all of the page's elements as it runs.
    if (assets.some((each) => each.kind === "component" && each.script && each.scriptId === undefined)) return "";
    const waiting = new Set(spots.flatMap(({ labeller }) => labeller.calls));
    const isDue = (call: CallAssets): boolean => !waiting.has(call) && !this.#sentCalls.has(call);
    if (!assets.some((each) => each.kind === "call" && isDue(each))) return "";
    const needs = this.#adjusted(needsOf(assets));
    return this.#dueStyles() + this.#batch(needs, needs.calls.filter(isDue));
  }

  /** All that is left, when the page and its deferred parts are written. */
  end(): string {
    const html = this.flush();
    const closing = this.#filled(this.markup.closing ?? "");
    if (this.#styles === undefined) {
      const assets = this.#collector.list();
      return insertAssets(html + closing, assets, this.#strategy, this.#nonceValue, this.#delivery);
    }
    const needs = needsOf(this.#collector.list());
    const hasComponentJs = needs.scripts.length > 0;
    this.#adjusted(needs);
    const styles = this.#styles.take(() => needs, "flow") + this.#styles.tidy(needs, this.markup);
    const scripts = this.#hasLoader
      ? this.#batch(
          needs,
          needs.calls.filter((call) => !this.#sentCalls.has(call)),
        )
      : writeScripts(needs, hasComponentJs, this.#strategy, this.#nonce, this.#delivery);
    return html + styles + scripts + closing;
  }

  #needs = (): Needs => this.#adjusted(needsOf(this.#collector.list()));

  #adjusted(needs: Needs): Needs {
    return Object.assign(needs, this.#delivery.adjust?.(needs, this.#strategy));
  }

  #dueStyles(): string {
    return this.#styles?.mayBeDue ? this.#styles.take(this.#needs, this.markup.place) : "";
  }

  #withStyles({ html, firstOpening, headEnd }: Chunk, styles: StreamedStyles): string {
    let at = firstOpening?.offset;
    if (this.#hasPlacedStyles) {
      const late = firstOpening && styles.take(this.#needs, firstOpening.place);
      return late ? this.#filled(html.slice(0, at)) + late + this.#filled(html.slice(at)) : this.#filled(html);
    }
    const isFirstOfNoHead = !this.#hasBegun && !this.markup.hasHead && !html.startsWith("<body", headEnd ?? 0);
    const asked = this.#placeholders.find(({ kind, comment }) => kind === "styles" && html.includes(comment));
    if (this.#strategy === "prepend") at = 0;
    else if (asked !== undefined) at = html.indexOf(asked.comment);
    else if (isFirstOfNoHead && html.slice(endOfDoctype(html)).trim() !== "") at = endOfDoctype(html);
    else at = headEnd ?? (this.markup.isPastHead ? at : undefined);
    if (at === undefined) return this.#filled(html);
    this.#hasPlacedStyles = true;
    return this.#filled(html.slice(0, at)) + styles.take(this.#needs) + this.#filled(html.slice(at));
  }

  /** Takes the placeholders out. That of the scripts gets those that are known, as the page's own may need them. */
  #filled(html: string): string {
    const { html: clean, scripts: at } = removePlaceholders(html, this.#placeholders);
    if (at === undefined || this.#strategy !== "document" || this.#hasLoader) return clean;
    const needs = this.#needs();
    return needs.scripts.length === 0 ? clean : clean.slice(0, at) + this.#newScripts(needs).join("") + clean.slice(at);
  }

  #newScripts({ scripts }: Needs): string[] {
    const fresh = scripts.filter(({ key }) => this.#sentScripts.size < this.#sentScripts.add(key).size);
    const tags = this.#hasLoader ? fresh : [this.#delivery.loader, ...fresh];
    this.#hasLoader = true;
    return tags.map((tag) => writeTag(tag, this.#nonce));
  }

  #batch(needs: Needs, calls: readonly CallAssets[]): string {
    for (const call of calls) this.#sentCalls.add(call);
    const scripts = this.#newScripts(needs);
    const json = manifestToJson(loadsOf(needs, this.#delivery), needs.variables, calls);
    return scripts.join("") + writeManifest(json, this.#nonce) + this.#call(`start(${scripts.length + 1})`);
  }

  #call(call: string): string {
    const helper = this.#hasHelper ? "" : `(()=>{${STREAM_CODE}})();`;
    this.#hasHelper = true;
    return `<script${this.#nonce}>${helper}djsxStream.${call}</script>`;
  }
}
