// A portal's content is a push among the assets. Its anchor, an empty element, stands where it was written: that gives
// its turn in the page, and takes the labels that the content would have got there.
import { escapeUTF8 } from "entities/escape";
import type { Assets, CallAssets, Destination, Push } from "./assets.js";
import { checksum } from "./checksum.js";
import { HEAD } from "./head.js";
import { Labeller } from "./labeller.js";
import { ANCHOR_PREFIX, KnownLabels, NO_SCOPE, SCOPE_PREFIX } from "./labels.js";
import { REGION_END } from "./pieces.js";
import { insertByKey, Zone } from "./zone.js";

/** One showing of a push. Captured HTML may be printed twice, or never. */
export interface Arrival {
  readonly to: string;
  /** Sorts in page order. */
  readonly key: string;
  readonly content: readonly Stretch[];
  isShown: boolean;
}

/** One showing of a destination. */
export interface Stop {
  readonly destination: Destination;
}

/** HTML, cut at its anchors and destinations. */
export type Stretch = string | Arrival | Stop;

const MARK = new RegExp(`(?:<|&lt;)(${ANCHOR_PREFIX}\\w+)([^/<>]*)/(?:>|&gt;)|<!--\\d+-->`, "gi");
const BLANK = new RegExp(`^\\s*(?:<${ANCHOR_PREFIX}[^<>]*>\\s*)*$`);

/** Whether some HTML has nothing but white space and anchors. */
export function isBlank(html: string): boolean {
  return BLANK.test(html);
}

const ANCHOR_ID = new RegExp(`(?<=<${ANCHOR_PREFIX})\\w+_(?=[a-z\\d]+[ /])`, "gi");

/** Each anchor has an id of its own. Without those, two pieces of HTML are equal if they show the same. */
export function withoutAnchorIds(html: string): string {
  return html.replace(ANCHOR_ID, "");
}

/** `id` ends in an underscore. What follows it stands for the content. */
export function anchorFor(id: string, to: string, html: string): string {
  return ANCHOR_PREFIX + id + checksum(`${to}>${withoutAnchorIds(html)}`);
}

export function isForPortals(assets: Assets): boolean {
  return assets.kind === "destination" || (assets.kind === "push" && assets.to !== HEAD);
}

/** The portals of one page. */
export class Portals {
  readonly labels = new KnownLabels();
  /** Hears of each arrival that is in the page for good. */
  onArrival: ((arrival: Arrival) => void) | undefined = undefined;
  /** By their anchor or comment. */
  readonly #marks = new Map<string, Push | Destination>();
  readonly #arrivals = new Map<string, Arrival[]>();
  readonly #keys = new Map<Push, string>();
  /** The first target of each name, and the names of Cotton's destinations. */
  readonly #targets = new Map<string, Stop>();
  readonly #cottonNames = new Set<string>();
  /** Those being filled, as a destination may stand in its own content. */
  readonly #filling = new Set<string>();
  /** By an instance's id, how many more roots it has than were counted where its portals were written. */
  readonly #moreRoots = new Map<string, number>();

  note(assets: Assets): void {
    this.labels.add(assets);
    if (assets.kind === "destination") this.#marks.set(assets.comment, assets);
    else if (assets.kind === "push" && assets.anchor) this.#marks.set(assets.anchor.toLowerCase(), assets);
  }

  /** Cuts the HTML that comes next in a zone, and takes note of what it finds. */
  read(html: string, zone: Zone): Stretch[] {
    const stretches: Stretch[] = [];
    let copied = 0;
    for (const { 0: written, 1: anchor, 2: attribute = "", index } of html.matchAll(MARK)) {
      const mark = this.#marks.get(anchor?.toLowerCase() ?? written);
      if (mark === undefined) continue;
      stretches.push(html.slice(copied, index));
      copied = index + written.length;
      if (mark.kind === "destination") stretches.push(this.#stopAt(mark, zone));
      // A filter has turned the HTML around it into text.
      else if (written.startsWith("&")) stretches.push(escapeUTF8(mark.html));
      else stretches.push(this.#arrive(mark, this.#labelled(mark, attribute, zone), zone.nextKey(), zone));
    }
    stretches.push(html.slice(copied));
    return stretches;
  }

  /** For when all of the page is read. Cotton's pushes have no anchor, so they take their turn from the assets. */
  addCottonPushes(assets: readonly Assets[]): void {
    const seen = new Set<string>();
    const turns = new Zone();
    let latest = "";
    for (const push of assets) {
      if (push.kind !== "push" || push.to === HEAD) continue;
      const key = this.#keys.get(push) ?? "";
      if (key > latest) latest = key;
      const isRepeat = push.block != null && seen.size === seen.add(JSON.stringify([push.to, push.block])).size;
      if (push.anchor || isRepeat) continue;
      // "~" sorts after all that is inside the latest one, and " " before all else.
      const arrival = this.#arrive(push, push.html, `${latest}${latest ? "~" : " "}${turns.nextKey()}`, turns);
      // With no destination, it is dropped.
      arrival.isShown = !this.#targets.has(push.to);
    }
  }

  /** Whether portals to its name land there. */
  isTarget(stop: Stop): boolean {
    return this.#targets.get(stop.destination.name) === stop;
  }

  /** Those that have not been shown, in page order. */
  waitingFor(name: string): Arrival[] {
    return this.#arrivals.get(name)?.filter(({ isShown }) => !isShown) ?? [];
  }

  /** The HTML of some stretches, once all of the page is read. */
  join(stretches: readonly Stretch[]): string {
    let html = "";
    for (const each of stretches) {
      if (typeof each === "string") html += each;
      else if ("destination" in each) html += this.#fill(each);
      else if (!each.isShown && !this.#targets.has(each.to) && !this.#cottonNames.has(each.to)) html += this.show(each);
    }
    return html;
  }

  show(arrival: Arrival): string {
    arrival.isShown = true;
    return this.join(arrival.content);
  }

  /** The content that has found no place, as its target is inside it or was thrown away. */
  rest(): string {
    return [...this.#arrivals.values()]
      .flat()
      .reduce((html, each) => (each.isShown ? html : html + this.show(each)), "");
  }

  /** The instance with the roots that its portals have. With a count of 0, the browser counts. */
  counted = <Item extends Assets>(assets: Item): Item => {
    const more = assets.kind === "call" && assets.roots > 0 && this.#moreRoots.get(assets.id);
    return more ? { ...assets, roots: assets.roots + more } : assets;
  };

  #stopAt(destination: Destination, zone: Zone): Stop {
    const { name, isTarget } = destination;
    const stop = { destination };
    zone.whenSettled(() => {
      if (!isTarget) this.#cottonNames.add(name);
      else if (!this.#targets.has(name)) this.#targets.set(name, stop);
    });
    return stop;
  }

  #arrive(push: Push, html: string, key: string, zone: Zone): Arrival {
    const arrival = { to: push.to, key, content: this.read(html, new Zone(key, zone)), isShown: false };
    zone.whenSettled(() => {
      const others = this.#arrivals.get(push.to) ?? [];
      this.#arrivals.set(push.to, others);
      insertByKey(others, arrival);
      this.#keys.set(push, key);
      this.onArrival?.(arrival);
    });
    return arrival;
  }

  /** Gives the content the labels of its anchor. Its outermost elements are also roots of the instance that wrote it. */
  #labelled({ html, owner }: Push, attribute: string, zone: Zone): string {
    const labels = /"(.*)"/.exec(attribute)?.[1]?.split(" ") ?? [];
    const scope = labels.find((label) => label.startsWith(SCOPE_PREFIX));
    const roots = new Set(labels.filter((label) => label !== scope && label !== NO_SCOPE));
    if (owner) roots.add(owner);
    const call = { roots: 0 } as CallAssets;
    const labeller = new Labeller(this.labels, false);
    const region = { kind: "region", html: "", scope, roots: [...roots].join(" ") || undefined, call } as const;
    const labelled = labeller.label([region, html, REGION_END]) + labeller.end();
    zone.whenSettled(() => {
      for (const id of roots)
        this.#moreRoots.set(id, (this.#moreRoots.get(id) ?? 0) + call.roots - Number(labels.includes(id)));
    });
    return labelled;
  }

  /** Each of Cotton's destinations shows all that goes to its name, line by line. */
  #fill(stop: Stop): string {
    const { name, isTarget } = stop.destination;
    if (this.#filling.has(name) || (isTarget && !this.isTarget(stop))) return "";
    this.#filling.add(name);
    const arrivals = isTarget ? this.waitingFor(name) : (this.#arrivals.get(name) ?? []);
    const html = arrivals.map((arrival) => this.show(arrival)).join(isTarget ? "" : "\n");
    this.#filling.delete(name);
    return html;
  }
}

/** Puts the content of each portal in its place, and gives the assets with their roots counted again. */
export function fillPortals(html: string, assets: readonly Assets[]): readonly [string, readonly Assets[]] {
  const portals = new Portals();
  for (const each of assets) portals.note(each);
  const stretches = portals.read(html, new Zone());
  portals.addCottonPushes(assets);
  const filled = portals.join(stretches) + portals.rest();
  return [portals.labels.repair("", filled), assets.map(portals.counted)];
}

/** For one of the renders that make a page. Cotton's portals stay within it, and the others wait for the whole page. */
export function fillCottonPortals(html: string, assets: readonly Assets[]): string {
  if (!assets.some(isForPortals)) return html;
  const anchored = new Set(assets.map((each) => each.kind === "push" && each.anchor && each.to));
  const isCotton = (each: Assets): boolean =>
    each.kind === "destination" ? !each.isTarget && !anchored.has(each.name) : each.kind !== "push" || !each.anchor;
  return fillPortals(html, assets.filter(isCotton))[0];
}
