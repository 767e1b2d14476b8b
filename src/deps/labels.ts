import type { Assets } from "./assets.js";
import { HtmlScanner } from "./scanner.js";

/** The attribute that lists the labels of an element, separated by spaces. */
export const LABELS = "data-djsx";

/** Scope labels start with this, and no other label does. */
export const SCOPE_PREFIX = "s";

/** In HTML that is captured as text, it marks an element that no scoped CSS around that text may reach. */
export const NO_SCOPE = "_";

/** Starts the name of the empty element that stands where a portal was written. */
export const ANCHOR_PREFIX = "djsx-";

export const MENTIONS_LABELS: RegExp = new RegExp(LABELS, "i");
const ATTRIBUTE = new RegExp(` ${LABELS}="([\\w -]+)"`, "gi");

function labelOf(assets: Assets): string | undefined {
  if (assets.kind === "component") return assets.scopeLabel;
  return assets.kind === "call" ? assets.id : assets.kind === "variables" ? assets.label : undefined;
}

function hasAttributeAt(scanner: HtmlScanner, offset: number): boolean {
  if (scanner.reaches(offset) || scanner.kind !== "start" || offset <= scanner.start || offset >= scanner.end)
    return false;
  return (
    offset >= scanner.endOfAttributes || !scanner.attributes().some(({ start, end }) => start < offset && offset < end)
  );
}

/** The labels that one render has given out. */
export class KnownLabels {
  /** By their lower case. */
  #ours: Map<string, string> | undefined;
  /** The ids of instances join those only when they are needed, which on most pages is never. */
  #newIds: string[] | undefined;

  add(assets: Assets): void {
    const label = labelOf(assets);
    if (label === undefined) return;
    this.#ours ??= new Map([[NO_SCOPE, NO_SCOPE]]);
    this.#newIds ??= [];
    if (assets.kind === "call") this.#newIds.push(label);
    else this.#ours.set(label.toLowerCase(), label);
  }

  mayBeIn(html: string): boolean {
    return this.#ours !== undefined && MENTIONS_LABELS.test(html);
  }

  /**
   * Captured HTML is labelled before its place is known, and filters may change it. This takes our labels out of
   * scripts, comments and other attributes, and gives the rest their case back. `context` is the scanner's, before `html`.
   */
  repair(context: string, html: string, keepsNoScope = false): string {
    const ours = this.#ours;
    if (ours === undefined) return html;
    for (const id of this.#newIds?.splice(0) ?? []) ours.set(id.toLowerCase(), id);
    const found: (readonly [offset: number, labels: string])[] = [];
    let shift = context.length;
    const bare = html.replace(ATTRIBUTE, (attribute, value: string, offset: number) => {
      const written = value.split(" ");
      if (!written.some((label) => ours.has(label.toLowerCase()))) return attribute;
      const labels = written.map((label) => ours.get(label.toLowerCase()) ?? label);
      found.push([offset + shift, labels.filter((label) => keepsNoScope || label !== NO_SCOPE).join(" ")]);
      shift -= attribute.length;
      return "";
    });
    const scanner = new HtmlScanner(context + bare);
    let repaired = "";
    let copied = context.length;
    for (const [offset, labels] of found) {
      if (labels === "" || !hasAttributeAt(scanner, offset)) continue;
      repaired += `${scanner.html.slice(copied, offset)} ${LABELS}="${labels}"`;
      copied = offset;
    }
    return repaired + scanner.html.slice(copied);
  }
}
