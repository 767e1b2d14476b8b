// How djsx's time and memory grow with the page, its depth and the number of renders.
import { COMMENT_ASSETS } from "../pages/assets.js";
import { countComponents, type SiteData, siteData, threadData } from "../pages/data.js";
import { checkSiteAssets, type Section } from "./compare.js";
import type { Engine } from "./engines.js";
import { type Entry, measureWarm, medianOf, ratioOf, type Work } from "./measure.js";
import { duration, figure, MEGABYTE, printFailures, printTable, spread, type Target } from "./report.js";
import { Runner } from "./runner.js";
import { checkInlined } from "./same-html.js";

const DEPTHS = [25, 50, 100, 200];
const RENDERS = 100_000;
const STEP = 20_000;

const megabytes = (bytes = Number.NaN): string => figure(bytes / MEGABYTE, " MB");
const atMost = (label: string, value: number, bound: number, unit = "×"): Target => ({
  label,
  value,
  sense: "at most",
  bound,
  unit,
});

function named(engines: readonly Engine[], ...names: string[]): Engine[] {
  return engines.filter(({ name }) => names.includes(name));
}

export const size: Section = async (chosen, setup) => {
  const engines = named(chosen, "djsx-templates", "djsx-tsx", "djsx-mixed");
  if (engines.length === 0) return [];
  const works = [1, 10, 100].map(
    (scale): Work => ({ page: "site", inputs: [siteData(1, scale)], checkAssets: checkSiteAssets }),
  );
  const entries = await measureWarm(engines, works, { ...setup, heats: 1, rounds: Math.min(setup.rounds, 15) });
  const count = ({ work }: Entry): number => countComponents(work.inputs[0] as SiteData);
  const each = (entry: Entry): number => medianOf(entry) / count(entry);
  const groups = engines.map((engine) => entries.filter((entry) => entry.engine === engine) as [Entry, Entry, Entry]);
  printTable(
    "size: the site with 10× and 100× the components",
    ["Engine", "Components", "Median", "Spread", "Each", "One render adds", "Peak of all renders"],
    groups
      .flat()
      .map((entry) => [
        entry.engine.name,
        count(entry).toLocaleString("en"),
        duration(medianOf(entry)),
        spread(entry),
        duration(each(entry)),
        megabytes(entry.firstGrowth),
        megabytes(entry.peak),
      ]),
  );
  printFailures(entries);
  const added = (entry: Entry): number => (entry.firstGrowth ?? Number.NaN) / count(entry);
  return groups.flatMap(([small, middle, large]) => {
    const slowdown = (entry: Entry): number => (ratioOf(entry, small) * count(small)) / count(entry);
    const label = `size: ${small.engine.name}`;
    return [
      atMost(`${label}, time per component at 10×`, slowdown(middle), 2),
      atMost(`${label}, time per component at 100×`, slowdown(large), 2),
      atMost(`${label}, memory per component, 100× / 10×`, added(large) / added(middle), 1),
      atMost(`${label}, peak memory at 100×`, (large.peak ?? Number.NaN) / MEGABYTE, 300, " MB"),
    ];
  });
};

function threadOf(levels: number): Work {
  const checkAssets = (html: string): void => {
    checkInlined(html, [COMMENT_ASSETS]);
    const tied = html.match(/<div [^>]*data-djsx/g)?.length ?? 0;
    if (tied !== levels) throw new Error(`${tied} of ${levels} comments are tied to their JS and CSS data.`);
  };
  return { page: "thread", inputs: [threadData(1, levels), threadData(2, levels)], checkAssets };
}

export const depth: Section = async (chosen, setup) => {
  const engines = named(chosen, "djsx-templates", "djsx-tsx");
  if (engines.length === 0) return [];
  const works = DEPTHS.map(threadOf);
  const entries = await measureWarm(engines, works, { ...setup, heats: 1 });
  const levels = ({ work }: Entry): number => DEPTHS[works.indexOf(work)] as number;
  const each = (entry: Entry): number => medianOf(entry) / levels(entry);
  const groups = engines.map((engine) => entries.filter((entry) => entry.engine === engine) as [Entry, ...Entry[]]);
  printTable(
    "depth: nested components, each with JS and CSS data",
    ["Engine", "Depth", "Median", "Spread", "Each"],
    groups
      .flat()
      .map((entry) => [
        entry.engine.name,
        `${levels(entry)}`,
        duration(medianOf(entry)),
        spread(entry),
        duration(each(entry)),
      ]),
  );
  printFailures(entries);
  // Time that grew with the square of the depth would give 8.
  return groups.map((group) => {
    const [first, last] = [group[0], group.at(-1) as Entry];
    const slowdown = (ratioOf(last, first) * levels(first)) / levels(last);
    return atMost(`depth: ${first.engine.name}, time per level, 200 / 25`, slowdown, 1.5);
  });
};

export const heap: Section = async (chosen, setup) => {
  const [engine] = named(chosen, "djsx-templates");
  if (engine === undefined) return [];
  const runner = new Runner(engine, { page: "varied", inputs: [0] }, setup);
  const held: number[] = [];
  try {
    await runner.start();
    for (let from = 0; from < RENDERS; from += STEP)
      held.push(await runner.ask({ do: "count", from, to: from + STEP }));
  } catch (error) {
    printFailures([{ engine, work: { page: "varied", inputs: [] }, samples: [], failure: (error as Error).message }]);
  }
  await runner.stop();
  printTable(
    "heap: every render has new props and a new source",
    ["Renders", "Heap after collection"],
    held.map((bytes, index) => [((index + 1) * STEP).toLocaleString("en"), megabytes(bytes)]),
  );
  // The first step fills the bounded caches. After it, 1 MB is 13 bytes for each render.
  const growth = (held[RENDERS / STEP - 1] ?? Number.NaN) - (held[0] ?? Number.NaN);
  return [atMost("heap: growth from 20,000 to 100,000 renders", growth / MEGABYTE, 1, " MB")];
};
