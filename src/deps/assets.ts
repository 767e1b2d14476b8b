import type { Tag } from "./tag.js";

/** What every use of a component needs in the browser. Built once. */
export interface ComponentAssets {
  readonly kind: "component";
  readonly mediaScripts: readonly Tag[];
  readonly mediaStyles: readonly Tag[];
  readonly script: Tag | undefined;
  readonly style: Tag | undefined;
  /** Names the script, if it has callbacks or data for each instance. */
  readonly scriptId: string | undefined;
  /** The label of its own elements, if its CSS is scoped. */
  readonly scopeLabel?: string | undefined;
}

/** One instance, for the callbacks of its script. */
export interface CallAssets {
  readonly kind: "call";
  readonly scriptId: string;
  readonly id: string;
  readonly name: string;
  readonly json: string;
  /** How many elements carry its id, counted as its HTML is labelled. */
  roots: number;
}

/** CSS variables for the elements that carry `label`. */
export interface VariableAssets {
  readonly kind: "variables";
  readonly label: string;
  readonly declarations: string;
}

/** A comment in the HTML that stands where the scripts or styles go. */
export interface Placeholder {
  readonly kind: "scripts" | "styles";
  readonly comment: string;
}

/** A comment in the HTML that stands for all that is pushed to a portal. */
export interface Destination {
  readonly kind: "destination";
  readonly name: string;
  readonly comment: string;
  /** Without this, it is a `<c-portal>` with Cotton's rules. */
  readonly isTarget?: boolean;
}

/** HTML for a portal, or for the head. */
export interface Push {
  readonly kind: "push";
  readonly to: string;
  readonly html: string;
  /** Of the pushes with the same text here, only the first shows. */
  readonly block: string | undefined;
  /** The name of the element that stands where it was written. Without one, it is dropped if it has no destination. */
  readonly anchor?: string;
  /** The id of the instance that wrote it, if that has a script. */
  readonly owner?: string | undefined;
}

/** Asks for the loader on a page that expects fragments. */
export const LOADER_WANTED = { kind: "loader" } as const;

/** Something that a render needs beside its HTML. It survives JSON. */
export type Assets =
  ComponentAssets | CallAssets | VariableAssets | Placeholder | Destination | Push | typeof LOADER_WANTED;

/** The comment is random, so no text in the page can pass for it. It has no letters, whose case a filter could change. */
function createComment(): string {
  const digits = crypto.randomUUID().replace(/\D/g, (character) => String(character.charCodeAt(0)));
  return `<!--${digits}-->`;
}

export function createPlaceholder(kind: Placeholder["kind"]): Placeholder {
  return { kind, comment: createComment() };
}

export function createDestination(name: string): Destination {
  return { kind: "destination", name, comment: createComment() };
}

/** Recorded assets for a replay, in which the ids that began with `from` begin with `to`. */
export function renewIds(assets: Assets, from: string, to: string): Assets {
  const renew = (text: string): string => text.replaceAll(from, to);
  if (assets.kind === "call") return { ...assets, id: renew(assets.id), json: renew(assets.json) };
  if (assets.kind === "push") {
    const { html, anchor, owner } = assets;
    return { ...assets, html: renew(html), anchor: anchor && renew(anchor), owner: owner && renew(owner) };
  }
  if (assets.kind !== "variables") return assets;
  return { ...assets, label: renew(assets.label), declarations: renew(assets.declarations) };
}
