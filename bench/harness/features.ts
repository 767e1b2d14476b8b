// What one feature on each card adds to the time of the shop and of the forum.
import { ITEM_ASSETS } from "../pages/assets.js";
import { forumData } from "../pages/forum.js";
import { FEATURES, type Feature, shopData } from "../pages/shop.js";
import type { Section } from "./compare.js";
import { type Entry, measureWarm, ratioOf, type Work } from "./measure.js";
import { figure, printFailures, printTable, type Target } from "./report.js";
import { checkInlined } from "./same-html.js";

const BOUNDS: Readonly<Record<Feature, number>> = {
  scoped: 1.5,
  script: 2,
  defaults: 1.3,
  hook: 1.3,
  keyed: 1.5,
  cached: 5,
  attrs: 1.5,
  translated: 2,
  promise: 3,
  kit: 1.1,
};

const PAGES = { shop: [shopData(1), shopData(2)], forum: [forumData(1), forumData(2)] };

function checkLabelled(html: string, tag: RegExp): void {
  const [cards, labelled] = [html.match(/<article/g)?.length, html.match(tag)?.length];
  if (!cards || labelled !== cards) throw new Error(`${labelled ?? 0} of ${cards} cards have a label in ${tag}.`);
}

/** Labels and scripts are not part of the HTML that is compared. */
const CHECKS: Partial<Record<Feature, (html: string) => void>> = {
  scoped: (html) => checkLabelled(html, /<p class="blurb" data-djsx=/g),
  script(html) {
    checkInlined(html, [{ css: ITEM_ASSETS.js }]);
    checkLabelled(html, /<article [^>]* data-djsx=/g);
  },
};

export const features: Section = async (chosen, setup) => {
  const engines = chosen.filter((engine) => engine.features !== undefined);
  if (engines.length === 0) return [];
  const names = Object.keys(FEATURES) as Feature[];
  const columns: { readonly title: string; readonly cost: (feature: Feature) => number }[] = [];
  for (const page of ["shop", "forum"] as const) {
    const works = [undefined, ...names].map(
      (feature): Work => ({ page, feature, inputs: PAGES[page], checkAssets: feature && CHECKS[feature] }),
    );
    // One engine at a time, so that a feature's turn is never far from that of the plain page.
    for (const engine of engines) {
      const entries = await measureWarm([engine], works, setup);
      const entryOf = (feature?: Feature): Entry | undefined => entries.find(({ work }) => work.feature === feature);
      columns.push({ title: `${page}, ${engine.name}`, cost: (feature) => ratioOf(entryOf(feature), entryOf()) });
      printFailures(entries);
    }
  }
  printTable(
    "features: one feature on each card, over the plain page's time",
    ["Feature", ...columns.map(({ title }) => title)],
    names.map((feature) => [FEATURES[feature], ...columns.map(({ cost }) => figure(cost(feature), ""))]),
  );
  return columns.flatMap(({ title, cost }) =>
    names
      .filter((feature) => !Number.isNaN(cost(feature)))
      .map(
        (feature): Target => ({
          label: `features: ${title}, ${feature}`,
          value: cost(feature),
          sense: "at most",
          bound: BOUNDS[feature],
        }),
      ),
  );
};
