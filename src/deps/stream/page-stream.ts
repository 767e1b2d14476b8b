import type { Assets, CallAssets, ComponentAssets, Placeholder, VariableAssets } from "../assets.js";
import type { Collector } from "../collector.js";
import { isForHead } from "../head.js";
import { Labeller } from "../labeller.js";
import { endOfDoctype } from "../landmarks.js";
import { STREAM_CODE } from "../loader-code.js";
import { manifestToJson, writeManifest } from "../manifest.js";
import { hasModules, writeModules } from "../modules.js";
import { type Needs, needsOf } from "../needs.js";
import { OpenElements } from "../open-elements.js";
import { removePlaceholders } from "../placement.js";
import { isForPortals } from "../portals.js";
import { type Delivery, type DepsStrategy, insertAssets, loadsOf, writeScripts, writeTags } from "../strategies.js";
import { formatAttribute, type Tag } from "../tag.js";
import { Zone } from "../zone.js";
import { StreamedHead } from "./head.js";
import { type Chunk, MarkupStream } from "./markup-stream.js";
import { OPEN_END, type Part, readPart } from "./part.js";
import { type LateContent, StreamedPortals } from "./portals.js";
import type { Sequel } from "./sequel.js";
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
  /** The one that it stands in, and those of its first and second content. */
  readonly zones: Readonly<Record<"outer" | "first" | "second", Zone>>;
  /** Set when it is closed. */
  sequel?: Sequel | undefined;
}

/** Who reads a stream. Any other is no reader of HTML. */
type Audience = "browser" | "htmx" | "other";

function modulesFirst(scripts: readonly Tag[]): Tag[] {
  return scripts.toSorted((a, b) => Number(!a.isModule) - Number(!b.isModule));
}

/** Keeps scripts apart from what they add to the body as they run. The last of them takes the wrapper away. */
function wrapped(scripts: string): string {
  return `<djsx-scripts hidden>${scripts}</djsx-scripts>`;
}

/** Turns a page's HTML, as it comes, into what is sent: with labels, with CSS before what needs it, and with JS. */
export class PageStream {
  readonly labeller: Labeller;
  readonly markup: MarkupStream;
  /** Throws the error for a portal's destination that must wait for the whole page, in a part that cannot. */
  refuseDestination!: () => never;
  readonly #collector: Collector;
  readonly #audience: Audience;
  readonly #head: StreamedHead;
  /** Made when the page first uses one. */
  #portals: StreamedPortals | undefined;
  readonly #strategy: DepsStrategy;
  readonly #nonceValue: string | undefined;
  readonly #nonce: string;
  readonly #delivery: Delivery;
  /** `undefined` for a strategy that puts no CSS before the HTML. */
  readonly #styles: StreamedStyles | undefined;
  readonly #placeholders: Placeholder[] = [];
  readonly #sentScripts = new Set<string>();
  /** The keys of those that the browser has moved to the head, in their order there. */
  #scriptsInHead: string[] = [];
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

  constructor(
    collector: Collector,
    strategy: DepsStrategy,
    nonce: string | undefined,
    delivery: Delivery,
    audience: Audience,
  ) {
    this.#collector = collector;
    this.#audience = audience;
    this.#head = new StreamedHead(collector, strategy === "fragment");
    this.#strategy = strategy;
    this.#nonceValue = nonce;
    this.#nonce = nonce === undefined ? "" : formatAttribute("nonce", nonce);
    this.#delivery = delivery;
    const stylesComeFirst = strategy === "document" || strategy === "simple" || strategy === "prepend";
    this.#styles = stylesComeFirst ? new StreamedStyles(this.#nonce) : undefined;
    this.labeller = new Labeller(collector.labels, false);
    this.markup = new MarkupStream(
      new OpenElements(),
      new Zone(),
      () => this.#hasPlacedStyles && this.#styles?.mayBeDue === true,
    );
    collector.onAdd = (assets) => {
      this.#styles?.note(assets);
      if (stylesComeFirst && hasModules(assets))
        this.markup.beforeDeferredScript ??= () => this.#newModules(this.#needs());
      if (assets.kind === "styles" || assets.kind === "scripts") this.#placeholders.push(assets);
      if (isForHead(assets)) this.#head.noteChange();
      if (this.#portals !== undefined) this.#portals.note(assets);
      else if (isForPortals(assets)) this.#portals = this.#startPortals();
    };
  }

  /** htmx takes what it wants from a finished response, and may never run the scripts that would change it. */
  get mayUseScripts(): boolean {
    return this.#audience === "browser";
  }

  /** Takes the next HTML of the page or of a part, and whether that ends with it. */
  write(html: string, markup: MarkupStream, isOver: boolean): void {
    const isPageOver = isOver && markup === this.markup;
    if (this.#portals === undefined) this.#write(html, markup);
    else this.#portals.write(html, markup, isPageOver && !this.hasSpots);
    if (isPageOver && !this.isHeld) this.#write("", markup, true);
  }

  /** The rest of the page's HTML waits at a portal, until nothing more can be written anywhere. */
  get isHeld(): boolean {
    return this.#portals?.isHeld === true;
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
    if (around === undefined || (markup === this.markup && this.isHeld)) return undefined;
    const { isContained } = readPart(html, around);
    if (!isContained && !isPlaceholder) return undefined;
    const [outer, key] = [markup.zone, markup.zone.nextKey()];
    const zones = { outer, first: new Zone(key, outer, false), second: new Zone(key, outer, false) };
    const spot = { id: ++this.#spots, labeller: labeller.fork(), around, calls: labeller.calls, isContained, zones };
    this.#write("", markup, true);
    markup.zone = zones.first;
    this.#openSpots++;
    for (const call of spot.calls) this.#spotsIn.set(call, (this.#spotsIn.get(call) ?? 0) + 1);
    markup.openSpot(`<!--djsx:${spot.id}-->${isContained ? "" : "<template>"}`);
    return spot;
  }

  closeSpot(spot: Spot, markup: MarkupStream): void {
    const { id, isContained, zones } = spot;
    markup.zone = zones.outer;
    // Inside a replacement, the script of the swap has brought the helper by the time that this one runs.
    const show = isContained ? "" : `${OPEN_END}</template>${this.#call("show()", markup === this.markup)}`;
    markup.closeSpot(`${show}<!--/djsx:${id}-->`);
    spot.sequel = markup.watchSequel();
  }

  /** Takes the HTML that will replace a spot's content. */
  markupFor({ around, zones, sequel }: Spot): MarkupStream {
    return Object.assign(new MarkupStream(around, zones.second), { sequel });
  }

  /** For a spot that is settled, or gone with the content around it. */
  forget({ calls }: Spot): void {
    this.#openSpots--;
    if (this.#head.isUsed) this.#head.noteChange();
    for (const call of calls.toReversed()) {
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

  partFor({ around }: Pick<Spot, "around">, content: MarkupStream): Part {
    return readPart(removePlaceholders(content.take().html + (content.closing ?? ""), this.#placeholders).html, around);
  }

  /** Has the browser put a part in a spot's place, or keep what is there. It goes after a `flush`. */
  settle({ id, zones, sequel, isContained }: Spot, part: Part | undefined): string {
    zones[part === undefined ? "first" : "second"].settle();
    if (part !== undefined) return this.#send(part, sequel, `swap(${id}`);
    return this.#call(`keep(${id}${!isContained && sequel?.follower ? `,"${sequel.follower}"` : ""})`);
  }

  /** The scripts that bring the head and the portals' targets what they have missed. It goes after a `flush`. */
  takeLate(isPageSent: boolean): string {
    const isHeadDue = this.mayUseScripts && this.#head.isDue;
    if (!isPageSent && !((isHeadDue || this.#portals?.isDue) && this.takesSwaps)) return "";
    return (isHeadDue ? this.#head.update(this.#nonce) : "") + this.#sendAll(this.#portals?.take(isPageSent));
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
    // A callback may look for the content of a portal.
    if (this.#portals?.isWaiting) return "";
    // A script with no callback may look for all of the page's elements as it runs.
    if (dueCalls.length === 0 || [...components].some(({ script, scriptId }) => script && !scriptId)) return "";
    const needs = this.#adjusted(needsOf([...components, ...dueVariables.splice(0)]));
    return this.#dueStyles() + this.#batch(needs, dueCalls.splice(0));
  }

  /** All that is left, when the page and its deferred parts are written. `swaps` follow the page's own HTML. */
  end(swaps: string): string {
    this.write("", this.markup, true);
    const html = this.flush() + swaps + this.#lastPortals() + this.#lastHead();
    for (const call of this.#spotsIn.keys()) call.roots = 0;
    const closing = this.#filled(this.markup.closing ?? "");
    if (this.#styles === undefined) {
      const assets = this.#counted(this.#collector.list());
      return insertAssets(html + closing, assets, this.#strategy, this.#nonceValue, this.#delivery);
    }
    const unsent = this.#collector.list().filter((each) => each.kind !== "call" || !this.#sentCalls.has(each));
    const needs = needsOf(this.#hasLoader ? unsent : this.#counted(unsent));
    const hasComponentJs = needs.scripts.length > 0;
    this.#adjusted(needs);
    const hasMoved = this.#spots > 0 || this.#head.isUsed || this.#portals?.hasMarks === true;
    const styles = this.#styles.take(() => needs, "flow") + this.#styles.tidy(needs, this.markup, hasMoved);
    const scripts = this.#hasLoader
      ? this.#batch(needs, needs.calls)
      : this.#newModules(needs) + writeScripts(needs, hasComponentJs, this.#strategy, this.#nonce, this.#delivery);
    return html + styles + scripts + closing;
  }

  #write(html: string, markup: MarkupStream, isInBody = false): void {
    if (markup !== this.markup) markup.write(html);
    else {
      if (isInBody) this.#head.write("", markup, true);
      this.#head.write(html, markup, false);
    }
  }

  #startPortals(): StreamedPortals {
    return new StreamedPortals(this.#collector, {
      markup: this.markup,
      mayUseScripts: this.mayUseScripts,
      write: (...given) => this.#write(...given),
      refuse: this.refuseDestination,
    });
  }

  #counted<Item extends Assets>(assets: readonly Item[]): Item[] {
    return assets.map((each) => this.#portals?.portals.counted(each) ?? each);
  }

  /** `call` lacks its last arguments, which most parts do without. */
  #send({ pieces, files, isContained }: Part, sequel: Sequel | undefined, call: string): string {
    const templates = pieces.map((piece) => `<template>${piece}</template>`).join("");
    const follower = !isContained && sequel?.follower ? `,"${sequel.follower}"` : "";
    const script = this.#call(
      pieces.length === 1 && follower === "" ? `${call})` : `${call},${pieces.length}${follower})`,
    );
    return (
      this.#dueStyles() + templates + script + files.map((file) => wrapped(file + this.#call("loaded()"))).join("")
    );
  }

  #sendAll(contents: Iterable<LateContent> = []): string {
    let html = "";
    for (const late of contents)
      html += this.#send(this.partFor(late, late.markup), late.markup.sequel, `put(${late.mark},${late.before}`);
    return html;
  }

  #lastPortals(): string {
    if (this.#portals === undefined) return "";
    const late = this.#sendAll(this.#portals.take(true)) + this.#sendAll(this.#portals.takeUnclaimed());
    const { portals, hasMarks } = this.#portals;
    return late + (hasMarks ? this.#call("unmark()") : "") + portals.labels.repair("", portals.rest());
  }

  #lastHead(): string {
    if (!this.#head.isUsed || this.#audience === "other") return "";
    return this.mayUseScripts ? this.#head.update(this.#nonce) : this.#head.lateTitle(this.markup, this.#nonce);
  }

  #needs = (): Needs => this.#adjusted(needsOf(this.#collector.list()));

  #adjusted(needs: Needs): Needs {
    return Object.assign(needs, this.#delivery.adjust?.(needs, this.#strategy));
  }

  #dueStyles(): string {
    return this.#styles?.mayBeDue ? this.#styles.take(this.#needs, this.markup.place ?? "flow") : "";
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
    return needs.scripts.length === 0
      ? clean
      : clean.slice(0, at) + writeTags(this.#newScripts(needs), this.#nonce) + clean.slice(at);
  }

  #newModules({ scripts }: Needs): string {
    const modules = scripts.filter(({ isModule }) => isModule);
    return writeModules(this.#unsent(modules), this.#nonce);
  }

  #unsent(scripts: readonly Tag[]): Tag[] {
    return scripts.filter(({ key }) => this.#sentScripts.size < this.#sentScripts.add(key).size);
  }

  #newScripts({ scripts }: Needs): Tag[] {
    const fresh = this.#unsent(modulesFirst(scripts));
    const tags = this.#hasLoader ? fresh : [this.#delivery.loader, ...fresh];
    this.#hasLoader = true;
    return tags;
  }

  #batch(needs: Needs, calls: readonly CallAssets[]): string {
    for (const call of calls) {
      this.#sentCalls.add(call);
      if (this.#spotsIn.has(call)) call.roots = 0;
    }
    const scripts = this.#newScripts(needs);
    const json = manifestToJson(loadsOf(needs, this.#delivery), needs.variables, this.#counted(calls));
    const start = this.#call(`start(${scripts.length + 1}${this.#orderOf(scripts, needs)})`);
    return wrapped(writeTags(scripts, this.#nonce) + writeManifest(json, this.#nonce) + start);
  }

  /** The argument that sorts the scripts in the head as a whole page has them, if those that came early are not. */
  #orderOf(fresh: readonly Tag[], { scripts }: Needs): string {
    const keys = [...this.#scriptsInHead, ...fresh.map(({ key }) => key)];
    const turns = new Map(modulesFirst(scripts).map(({ key }, turn) => [key, turn]));
    const turnAt = (index: number): number => turns.get(keys[index] as string) ?? -1;
    const order = [...keys.keys()].sort((a, b) => turnAt(a) - turnAt(b));
    this.#scriptsInHead = order.map((index) => keys[index] as string);
    return order.every((index, turn) => index === turn) ? "" : `,[${order}]`;
  }

  #call(call: string, mayBeFirst = true): string {
    const helper = this.#hasHelper || !mayBeFirst ? "" : `(()=>{${STREAM_CODE}})();`;
    this.#hasHelper ||= mayBeFirst;
    return `<script${this.#nonce}>${helper}djsxStream.${call}</script>`;
  }
}
