// What a page's card and engine are given for a feature, in either language.
import { type AnyComponent, defineKit, type EngineOptions } from "djsx";
import { ITEM_ASSETS } from "../../pages/assets.js";
import type { Feature } from "../../pages/shop.js";

export function cardOptions(feature: Feature | undefined): object {
  if (feature === "scoped") return { css: ITEM_ASSETS.css, scopedCss: true };
  if (feature === "script") return { js: ITEM_ASSETS.js };
  if (feature === "defaults") return { defaults: { size: "medium" } };
  if (feature === "keyed") return { cache: { enabled: true, key: ({ item }: { item: { id: number } }) => item.id } };
  return feature === "cached" ? { cache: { enabled: true } } : {};
}

/** The card itself stays the app's, so that each call and each fill crosses between the two. */
export function isInKit(name: string): boolean {
  return !["layout", "menu_link", "item"].includes(name);
}

export function engineOptions(
  feature: Feature | undefined,
  all: Readonly<Record<string, AnyComponent>>,
): EngineOptions {
  if (feature === "kit") {
    const components = Object.fromEntries(Object.entries(all).filter(([name]) => isInKit(name)));
    return { kits: { acme: defineKit({ components }) } };
  }
  if (feature !== "hook") return {};
  const seen = { cards: 0 };
  return {
    extensions: [
      {
        name: "counter",
        appliesTo: ({ component }) => component.name === "item",
        onComponentInput: () => void seen.cards++,
      },
    ],
  };
}
