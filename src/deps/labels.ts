import type { Assets } from "./assets.js";
import { isInValue, TagScanner } from "./markup.js";

/** The attribute that lists the labels of an element, separated by spaces. */
export const LABELS = "data-djsx";

/** While a page is in pieces, it marks an element that no scoped CSS around it may reach. */
export const NO_SCOPE = "_";

export const ATTRIBUTE: RegExp = new RegExp(` ${LABELS}="([\\w -]+)"`, "gi");
const ATTRIBUTE_START = new RegExp(` ${LABELS}="`, "gi");

/** Where the value of a start tag's own labels begins, or -1. */
export function startOfLabels(tag: string): number {
  ATTRIBUTE_START.lastIndex = 0;
  for (let found = ATTRIBUTE_START.exec(tag); found !== null; found = ATTRIBUTE_START.exec(tag)) {
    if (!isInValue(tag.slice(0, found.index))) return ATTRIBUTE_START.lastIndex;
  }
  return -1;
}

export function withLabels(tag: string, labels: string, isSelfClosing: boolean): string {
  const at = startOfLabels(tag);
  if (at !== -1) return `${tag.slice(0, at)}${labels} ${tag.slice(at)}`;
  const opening = tag.slice(0, isSelfClosing ? -2 : -1).trimEnd();
  return `${opening} ${LABELS}="${labels}"${tag.slice(opening.length)}`;
}

function labelOf(assets: Assets): string | undefined {
  if (assets.kind === "component") return assets.scopeLabel;
  return assets.kind === "call" ? assets.id : assets.kind === "variables" ? assets.label : undefined;
}

/** The labels that one render has given out. */
export class KnownLabels {
  /** By their lower case. */
  readonly #ours = new Map([[NO_SCOPE, ""]]);

  get isEmpty(): boolean {
    return this.#ours.size === 1;
  }

  add(assets: Assets): void {
    const label = labelOf(assets);
    if (label !== undefined) this.#ours.set(label.toLowerCase(), label);
  }

  hasAny(value: string): boolean {
    return value.split(" ").some((label) => this.#ours.has(label.toLowerCase()));
  }

  /** Takes our labels out of scripts, comments and other attributes, and gives the rest their case back. */
  finish(html: string): string {
    const found: (readonly [offset: number, labels: string])[] = [];
    let removed = 0;
    const clean = html.replace(ATTRIBUTE, (attribute, value: string, offset: number) => {
      if (!this.hasAny(value)) return attribute;
      const labels = value.split(" ").map((label) => this.#ours.get(label.toLowerCase()) ?? label);
      found.push([offset - removed, labels.filter(Boolean).join(" ")]);
      removed += attribute.length;
      return "";
    });
    const tags = new TagScanner(clean);
    let labelled = "";
    let copied = 0;
    for (const [offset, labels] of found) {
      if (labels === "" || !tags.hasAttributeAt(offset)) continue;
      labelled += `${clean.slice(copied, offset)} ${LABELS}="${labels}"`;
      copied = offset;
    }
    return labelled + clean.slice(copied);
  }
}

/** For a whole page. A component is labelled before the HTML around it is known, and filters may change it afterwards. */
export function finishLabels(html: string, assets: readonly Assets[]): string {
  if (!assets.some(labelOf)) return html;
  const known = new KnownLabels();
  for (const each of assets) known.add(each);
  return known.finish(html);
}
