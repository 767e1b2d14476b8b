import type { Assets, CallAssets, ComponentAssets, Placeholder, VariableAssets } from "../assets.js";
import type { Collector } from "../collector.js";
import { Labeller } from "../labeller.js";
import { endOfDoctype } from "../landmarks.js";
import { STREAM_CODE } from "../loader-code.js";
import { manifestToJson, writeManifest } from "../manifest.js";
import { hasModules, writeModules } from "../modules.js";
import { type Needs, needsOf } from "../needs.js";
import { OpenElements } from "../open-elements.js";
import { removePlaceholders } from "../placement.js";
import { fillPortals } from "../portals.js";
import { type Delivery, type DepsStrategy, insertAssets, loadsOf, writeScripts } from "../strategies.js";
import { formatAttribute, type Tag, writeTag } from "../tag.js";
import { type Chunk, MarkupStream } from "./markup-stream.js";
import { type Part, readPart } from "./part.js";
import { StreamedStyles } from "./styles.js";

/** A stretch of the page that the browser may be told to replace. */
export interface Spot {
  readonly id: number;
  readonly labeller: Labeller;
  readonly around: OpenElements;
  /** The instances around it. */
  readonly calls: readonly CallAssets[];
  /** Of its first content. See `Part`. */
  readonly isContained: boolean;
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
  /** How many spots each instance still waits for. Its count of roots includes replaced ones, so the browser counts. */
  readonly #spotsIn = new Map<CallAssets, number>();
  /** What is in the page for good, for the instances that start before it ends. */
  readonly #early = {
    components: new Set<ComponentAssets>(),
    calls: new Set<CallAssets>(),
    dueCalls: [] as CallAssets[],
    dueVariables: [] as VariableAssets[],
  };
  #spots = 0;
  #openSpots = 0;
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
    this.markup = new MarkupStream(new OpenElements(), () => this.#hasPlacedStyles && this.#styles?.mayBeDue === true);
    collector.onAdd = (assets) => {
      this.#styles?.note(assets);
      if (stylesComeFirst && hasModules(assets))
        this.markup.beforeDeferredScript ??= () => this.#newModules(this.#needs());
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

  get hasSpots(): boolean {
    return this.#openSpots > 0;
  }

  /** Whether a script can stand at the end of the page's HTML, and stay there. */
  get takesSwaps(): boolean {
    const { place, isInSpot } = this.markup;
    return (place === "flow" || place === "table") && !isInSpot;
  }

  /**
   * Starts a spot whose content will be `html`, if the browser can take that out again. A placeholder that is not
   * contained is put there by a script. An error fallback's content may stay, so only the parser may place it.
   */
  openSpot(markup: MarkupStream, labeller: Labeller, html: string, isPlaceholder: boolean): Spot | undefined {
    const around = markup.aroundSpot;
    if (around === undefined) return undefined;
    const { isContained } = readPart(html, around);
    if (!isContained && !isPlaceholder) return undefined;
    const spot = { id: ++this.#spots, labeller: labeller.fork(), around, calls: labeller.calls, isContained };
    this.#openSpots++;
    for (const call of spot.calls) this.#spotsIn.set(call, (this.#spotsIn.get(call) ?? 0) + 1);
    markup.openSpot(`<!--djsx:${spot.id}-->${isContained ? "" : "<template>"}`);
    return spot;
  }

  closeSpot({ id, isContained }: Spot, markup: MarkupStream): void {
    // Inside a replacement, the script of the swap has brought the helper by the time that this one runs.
    const show = isContained ? "" : `</template>${this.#call("show()", markup === this.markup)}`;
    markup.closeSpot(`${show}<!--/djsx:${id}-->`);
  }

  /** For a spot that is settled, or gone with the content around it. */
  forget({ calls }: Spot): void {
    this.#openSpots--;
    for (const call of calls) {
      const left = (this.#spotsIn.get(call) as number) - 1;
      this.#spotsIn.set(call, left);
      if (left === 0 && this.#early.calls.has(call)) this.#early.dueCalls.push(call);
    }
  }

  /** What has been written to `markup` since the last call. */
  flush(): string {
    const chunk = this.markup.take();
    const html = this.#styles === undefined ? this.#filled(chunk.html) : this.#withStyles(chunk, this.#styles);
    this.#hasBegun = true;
    return html;
  }

  partFor({ around }: Spot, content: MarkupStream): Part {
    return readPart(removePlaceholders(content.take().html + (content.closing ?? ""), this.#placeholders).html, around);
  }

  /** Has the browser put a part in a spot's place, or keep what is there. It goes after a `flush`. */
  settle({ id }: Spot, part: Part | undefined): string {
    if (part === undefined) return this.#call(`keep(${id})`);
    const templates = part.pieces.map((piece) => `<template>${piece}</template>`);
    const swap = this.#call(`swap(${templates.length === 1 ? id : [id, templates.length]})`);
    const files = part.files.map((file) => file + this.#call("loaded()"));
    return this.#dueStyles() + templates.join("") + swap + files.join("");
  }

  /** Starts what has become part of the page, while other parts are still to come. The instances around those must wait. */
  startEarly(assets: readonly Assets[]): string {
    if (this.#strategy !== "document") return "";
    const { components, calls, dueCalls, dueVariables } = this.#early;
    for (const each of assets) {
      if (each.kind === "component") components.add(each);
      else if (each.kind === "variables") dueVariables.push(each);
      else if (each.kind === "call" && calls.size < calls.add(each).size && !this.#spotsIn.get(each))
        dueCalls.push(each);
    }
    // A script with no callback may look for all of the page's elements as it runs.
    if (dueCalls.length === 0 || [...components].some(({ script, scriptId }) => script && !scriptId)) return "";
    const needs = this.#adjusted(needsOf([...components, ...dueVariables.splice(0)]));
    return this.#dueStyles() + this.#batch(needs, dueCalls.splice(0));
  }

  /** All that is left, when the page and its deferred parts are written. */
  end(): string {
    const html = this.flush();
    for (const call of this.#spotsIn.keys()) call.roots = 0;
    const closing = this.#filled(this.markup.closing ?? "");
    if (this.#styles === undefined) {
      const assets = this.#collector.list();
      return insertAssets(html + closing, assets, this.#strategy, this.#nonceValue, this.#delivery);
    }
    const needs = needsOf(this.#collector.list());
    const hasComponentJs = needs.scripts.length > 0;
    this.#adjusted(needs);
    const styles = this.#styles.take(() => needs, "flow") + this.#styles.tidy(needs, this.markup, this.#spots > 0);
    const scripts = this.#hasLoader
      ? this.#batch(
          needs,
          needs.calls.filter((call) => !this.#sentCalls.has(call)),
        )
      : this.#newModules(needs) + writeScripts(needs, hasComponentJs, this.#strategy, this.#nonce, this.#delivery);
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

  #newModules({ scripts }: Needs): string {
    const modules = scripts.filter(({ isModule }) => isModule);
    return writeModules(this.#unsent(modules), this.#nonce);
  }

  #unsent(scripts: readonly Tag[]): Tag[] {
    return scripts.filter(({ key }) => this.#sentScripts.size < this.#sentScripts.add(key).size);
  }

  #newScripts({ scripts }: Needs): string[] {
    const fresh = this.#unsent(scripts.toSorted((a, b) => Number(!a.isModule) - Number(!b.isModule)));
    const tags = this.#hasLoader ? fresh : [this.#delivery.loader, ...fresh];
    this.#hasLoader = true;
    return tags.map((tag) => writeTag(tag, this.#nonce));
  }

  #batch(needs: Needs, calls: readonly CallAssets[]): string {
    for (const call of calls) {
      this.#sentCalls.add(call);
      if (this.#spotsIn.has(call)) call.roots = 0;
    }
    const scripts = this.#newScripts(needs);
    const json = manifestToJson(loadsOf(needs, this.#delivery), needs.variables, calls);
    return scripts.join("") + writeManifest(json, this.#nonce) + this.#call(`start(${scripts.length + 1})`);
  }

  #call(call: string, mayBeFirst = true): string {
    const helper = this.#hasHelper || !mayBeFirst ? "" : `(()=>{${STREAM_CODE}})();`;
    this.#hasHelper ||= mayBeFirst;
    return `<script${this.#nonce}>${helper}djsxStream.${call}</script>`;
  }
}
