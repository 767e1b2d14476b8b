import type { Assets } from "./assets.js";
import { findLandmarks } from "./old-landmarks.js";
import { scriptTags, styleTags } from "./tags.js";

export const STRATEGIES = ["document", "simple", "ignore"] as const;

/** Where a render puts the JS and CSS of the components that it used. */
export type DepsStrategy = (typeof STRATEGIES)[number];

/** `attributes` go on every tag: ready-made HTML, with its leading space. */
export function insertAssets(
  html: string,
  assets: readonly Assets[],
  strategy: DepsStrategy,
  attributes: string,
): string {
  if (strategy === "ignore" || assets.length === 0) return html;
  const { styles, scripts } = findLandmarks(html);
  return (
    html.slice(0, styles) +
    styleTags(assets, attributes) +
    html.slice(styles, scripts) +
    scriptTags(assets, attributes) +
    html.slice(scripts)
  );
}
