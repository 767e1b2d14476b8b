import type { Assets } from "./assets.js";
import { fillHead, isForHead } from "./head.js";
import { fillPortals, isForPortals } from "./portals.js";
import { type Delivery, type DepsStrategy, insertAssets } from "./strategies.js";

function isPushOrDestination({ kind }: Assets): boolean {
  return kind === "push" || kind === "destination";
}

/** Gives a whole page what its components have for other places: portals, the head, and JS and CSS. */
export function finishPage(
  html: string,
  assets: readonly Assets[],
  strategy: DepsStrategy,
  nonce: string | undefined,
  delivery: Delivery,
): string {
  if (!assets.some(isPushOrDestination)) return insertAssets(html, assets, strategy, nonce, delivery);
  const [filled, counted] = assets.some(isForPortals) ? fillPortals(html, assets) : [html, assets];
  const embed = strategy === "css" ? delivery.embed.bind(delivery) : undefined;
  const page = assets.some(isForHead) ? fillHead(filled, assets, strategy === "fragment", embed) : filled;
  return insertAssets(page, counted, strategy, nonce, delivery);
}
