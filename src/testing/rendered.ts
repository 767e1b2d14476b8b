import { needsOf, type Tag } from "../deps/index.js";
import type { DependencyCollection } from "../engine/index.js";

/** What a render came to, with its parts kept apart. */
export interface Rendered {
  /** The markup, with no scripts or styles added. */
  readonly html: string;
  /** The markup with its scripts and styles, as `engine.render` gives it. */
  readonly page: string;
  /** The components' own JS, each once, in the page's order. */
  readonly js: string;
  /** The components' own CSS, each once, in the page's order. */
  readonly css: string;
  /** The URLs of the scripts in the components' `media`. */
  readonly scriptUrls: readonly string[];
  /** The URLs of the style sheets in the components' `media`. */
  readonly styleUrls: readonly string[];
  /** What each instance's script is handed in the browser, from `getJsData`. */
  readonly jsData: readonly { readonly name: string; readonly id: string; readonly data: unknown }[];
  /** Each distinct set of declarations that `getCssData` gave. */
  readonly cssVariables: readonly string[];
}

function codeOf(tags: readonly Tag[]): string {
  return tags.flatMap(({ content }) => content || []).join("\n");
}

function urlsOf(tags: readonly Tag[]): string[] {
  return tags.map(({ attributes }) => attributes.src ?? attributes.href).filter((url) => typeof url === "string");
}

export function takeApart(
  markup: string,
  collection: DependencyCollection,
  options: Parameters<DependencyCollection["insertInto"]>[1],
): Rendered {
  const { scripts, styles, calls, variables } = needsOf(collection.list());
  return {
    html: collection.insertInto(markup, { deps: "ignore" }),
    page: collection.insertInto(markup, options),
    js: codeOf(scripts),
    css: codeOf(styles),
    scriptUrls: urlsOf(scripts),
    styleUrls: urlsOf(styles),
    jsData: calls.map(({ name, id, json }) => ({ name, id, data: JSON.parse(json) })),
    cssVariables: variables.map(({ declarations }) => declarations),
  };
}
