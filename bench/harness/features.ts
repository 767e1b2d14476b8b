// What one feature on each card adds to the time of the shop's page.
import { ITEM_ASSETS } from "../pages/assets.js";
import { FEATURES, type Feature, shopData } from "../pages/shop.js";
import type { Section } from "./compare.js";
import { measureWarm, ratioOf, type Work } from "./measure.js";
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

function checkLabelled(html: string, start: string): void {
  const count = html.split(`${start} data-djsx=`).length - 1;
  if (count !== 60) throw new Error(`${count} of the 60 cards have a label in ${start}>.`);
}

/** Labels and scripts are not part of the HTML that is compared. */
const CHECKS: Partial<Record<Feature, (html: string) => void>> = {
  scoped: (html) => checkLabelled(html, '<p class="blurb"'),
  script(html) {
    checkInlined(html, [{ css: ITEM_ASSETS.js }]);
    checkLabelled(html, '<article class="tile"');
  },
};

export const features: Section = async (chosen, setup) => {
  const engines = chosen.filter((engine) => engine.features !== undefined);
  if (engines.length === 0) return [];
  const names = Object.keys(FEATURES) as Feature[];
  const inputs = [shopData(1), shopData(2)];
  const works = [undefined, ...names].map(
    (feature): Work => ({ page: "shop", feature, inputs, checkAssets: feature && CHECKS[feature] }),
  );
  const entries = await measureWarm(engines, works, setup);
  const entryOf = (name: string, feature?: Feature) =>
    entries.find(({ engine, work }) => engine.name === name && work.feature === feature);
  const cost = (name: string, feature: Feature): number => ratioOf(entryOf(name, feature), entryOf(name));
  printTable(
    "features: the shop with one feature on each card, over the plain page's time",
    ["Feature", ...engines.map(({ name }) => name)],
    names.map((feature) => [FEATURES[feature], ...engines.map(({ name }) => figure(cost(name, feature), "×"))]),
  );
  printFailures(entries);
  return engines.flatMap(({ name, features: own = [] }) =>
    own.map(
      (feature): Target => ({
        label: `features: ${name}, ${feature}`,
        value: cost(name, feature),
        sense: "at most",
        bound: BOUNDS[feature],
      }),
    ),
  );
};
