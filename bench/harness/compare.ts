// The pages on which engines are compared, and djsx's targets on each.
import { SITE_ASSETS } from "../pages/assets.js";
import { coldData, countComponents, fragmentData, siteData, tableData } from "../pages/data.js";
import { forumData } from "../pages/forum.js";
import { shopData } from "../pages/shop.js";
import type { Engine } from "./engines.js";
import { type Entry, measureCold, measureWarm, medianOf, ratioOf, referenceFor, type Work } from "./measure.js";
import { duration, figure, printFailures, printTable, spread, type Target } from "./report.js";
import type { Setup } from "./runner.js";
import { checkInlined, checkLoaded } from "./same-html.js";

/** One part of the report. It prints its own table and gives its targets. */
export type Section = (engines: readonly Engine[], setup: Setup) => Promise<Target[]>;

/** The time of one engine over that of another. */
type Ratio = (engine: string, base: string) => number;

const TEMPLATES = "djsx-templates";
const TSX = "djsx-tsx";
const PLAIN = "djsx-plain";
const FASTER_PEER = "the faster of marko and svelte";

/** What each page has come to, for the summary. */
const results = new Map<string, { readonly entries: readonly Entry[]; readonly ratio: Ratio }>();

/** Prints all engines on all pages in one table, and djsx beside Marko and Svelte in another. */
export function printSummary(engines: readonly Engine[]): void {
  const cells = ({ name }: Engine): string[] =>
    [...results].map(([page, { entries }]) => {
      const time = medianOf(entries.find(({ engine }) => engine.name === name));
      return Number.isNaN(time) ? "" : figure(page === "cold" ? time : time * 1000, "");
    });
  const rows = engines.map((engine) => [engine.name, ...cells(engine)]).filter((row) => row.slice(1).some(Boolean));
  if (rows.length > 0) printTable("Times, in µs, and for cold in ms", ["Engine", ...results.keys()], rows);
  const raced = [...results].filter(([, { ratio }]) => !Number.isNaN(ratio("marko", FASTER_PEER)));
  if (raced.length === 0) return;
  printTable(
    `Time / ${FASTER_PEER}`,
    ["Engine", ...raced.map(([page]) => page)],
    [TEMPLATES, "djsx-cotton", PLAIN, TSX].map((name) => [
      name,
      ...raced.map(([, { ratio }]) => figure(ratio(name, FASTER_PEER), "")),
    ]),
  );
}

function comparison(heading: string, work: Work, targets: (ratio: Ratio) => Target[]): Section {
  return async (chosen, setup) => {
    const engines = chosen.filter(({ pages }) => pages.includes(work.page));
    const entries = await (work.page === "cold"
      ? measureCold(engines, work, setup)
      : measureWarm(
          engines,
          [work],
          /shop|forum/.test(work.page) ? setup : { ...setup, heats: Math.min(setup.heats, 2) },
        ));
    const entryOf = (name: string): Entry | undefined => entries.find(({ engine }) => engine.name === name);
    const ratio: Ratio = (name, base) =>
      base === FASTER_PEER
        ? Math.max(ratio(name, "marko"), ratio(name, "svelte"))
        : ratioOf(entryOf(name), entryOf(base));
    results.set(work.page, { entries, ratio });
    const hasPeers = entryOf("marko") !== undefined && entryOf("svelte") !== undefined;
    const bases = [referenceFor(work.page).name, work.page === "cold" ? TEMPLATES : hasPeers ? FASTER_PEER : "preact"];
    const rows = entries
      .toSorted((a, b) => (medianOf(a) || Number.MAX_VALUE) - (medianOf(b) || Number.MAX_VALUE))
      .map((entry) => [
        entry.engine.name,
        duration(medianOf(entry)),
        spread(entry),
        ...bases.map((base) => figure(ratio(entry.engine.name, base), "×")),
      ]);
    printTable(heading, ["Engine", "Median", "Spread", ...bases.map((base) => `Time / ${base}`)], rows);
    printFailures(entries);
    return targets(ratio).map((target) => ({ ...target, label: `${work.page}: ${target.label}` }));
  };
}

function faster(ratio: Ratio, ours: string, peer: string, bound: number): Target {
  return { label: `speed of ${ours} / ${peer}`, value: ratio(peer, ours), sense: "at least", bound };
}

function within(ratio: Ratio, ours: string, peer: string, bound: number): Target {
  return { label: `time of ${ours} / ${peer}`, value: ratio(ours, peer), sense: "at most", bound };
}

function tsxTargets(ratio: Ratio, bound: number): Target[] {
  return [within(ratio, TSX, "preact", bound), within(ratio, TSX, "react", 1), within(ratio, TSX, "hono", 1)];
}

export const checkSiteAssets = (html: string): void => checkInlined(html, Object.values(SITE_ASSETS));

function raceTargets(ratio: Ratio): Target[] {
  const bounds = { [TEMPLATES]: 0.75, "djsx-cotton": 0.8, [PLAIN]: 1.3, [TSX]: 1.5 };
  return Object.entries(bounds).map(([name, bound]) => within(ratio, name, FASTER_PEER, bound));
}

export const shop = comparison(
  "shop: a layout, a menu and 60 product cards",
  { page: "shop", inputs: [shopData(1), shopData(2)] },
  raceTargets,
);

export const forum = comparison(
  "forum: a layout, a list of boards and 45 topic cards",
  { page: "forum", inputs: [forumData(1), forumData(2)] },
  raceTargets,
);

export const table = comparison(
  "table: 1,000 rows of 8 cells",
  { page: "table", inputs: [tableData(1), tableData(2)] },
  (ratio) => [
    faster(ratio, TEMPLATES, "nunjucks", 4),
    within(ratio, TEMPLATES, "limit", 1.5),
    ...tsxTargets(ratio, 0.7),
  ],
);

export const site = comparison(
  `site: ${countComponents(siteData(1)).toLocaleString("en")} components, 6 deep`,
  { page: "site", inputs: [siteData(1), siteData(2)], checkAssets: checkSiteAssets },
  (ratio) => [
    faster(ratio, TEMPLATES, "nunjucks", 4),
    ...["preact", "react", "hono"].map((peer) => faster(ratio, TEMPLATES, peer, 1)),
    faster(ratio, TEMPLATES, "django-components", 100),
    within(ratio, TEMPLATES, "limit", 2.2),
    ...tsxTargets(ratio, 0.6),
    within(ratio, PLAIN, "preact", 1),
    {
      label: "time of djsx-mixed / the slower unmixed",
      value: Math.min(ratio("djsx-mixed", TEMPLATES), ratio("djsx-mixed", TSX)),
      sense: "at most",
      bound: 1,
    },
    within(ratio, "djsx-cotton", TEMPLATES, 1.3),
    within(ratio, `${TEMPLATES}-async`, TEMPLATES, 1.3),
    within(ratio, `${TSX}-async`, TSX, 1.3),
    within(ratio, `${TEMPLATES}-stream`, TEMPLATES, 1.3),
    within(ratio, `${TSX}-stream`, TSX, 1.3),
  ],
);

function denseComparison(page: "dense" | "bare", what: string, bound: number): Section {
  return comparison(
    `${page}: 900 small components that pass their children on, ${what}`,
    { page, inputs: [tableData(1, 150), tableData(2, 150)] },
    (ratio) => [
      within(ratio, TSX, "preact", bound),
      within(ratio, `${TSX}-h`, "preact-h", bound),
      within(ratio, PLAIN, "preact", 1),
    ],
  );
}

export const dense = denseComparison("dense", "with attributes", 0.8);
export const bare = denseComparison("bare", "without attributes", 1.2);

export const fragment = comparison(
  "fragment: one component with JS and CSS",
  { page: "fragment", inputs: [1, 2, 3].map(fragmentData), checkAssets: checkLoaded },
  (ratio) => [within(ratio, TEMPLATES, "nunjucks", 1), within(ratio, TSX, "preact", 1)],
);

export const cold = comparison(
  "cold: a new process compiles 200 templates and renders each once",
  { page: "cold", inputs: [coldData(1)] },
  (ratio) => [within(ratio, TEMPLATES, "nunjucks", 0.85)],
);
