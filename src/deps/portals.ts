import type { Assets, Destination, Push } from "./assets.js";
import type { KnownLabels } from "./labels.js";

function htmlFor({ name }: Destination, pushes: readonly Push[]): string {
  const seen = new Set<string>();
  const isNew = ({ block }: Push): boolean => block === undefined || seen.size < seen.add(block).size;
  return pushes
    .filter((push) => push.to === name && isNew(push))
    .map(({ html }) => html)
    .join("\n");
}

/** Puts what was pushed in the place of each destination. A push that has none is dropped. `context` is the scanner's. */
export function fillPortals(html: string, assets: readonly Assets[], labels: KnownLabels, context = ""): string {
  let filled = html;
  let pushes: Push[] | undefined;
  for (const each of assets) {
    if (each.kind !== "destination") continue;
    pushes ??= assets.filter((other) => other.kind === "push");
    filled = filled.split(each.comment).join(htmlFor(each, pushes));
  }
  return pushes === undefined ? html : labels.repair(context, filled);
}
