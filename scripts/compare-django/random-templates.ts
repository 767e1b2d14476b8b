// Renders random templates here and in Django, and prints each difference, cut down to a small case.
// npx tsx scripts/compare-django/random-templates.ts [--python PATH] [--cases 20000] [--seed 1] [--show 20]
import { parseArgs } from "node:util";
import { agree, type Case, renderCase } from "./case.js";
import { type Outcome, startDjango } from "./django.js";
import { generateCase } from "./generate.js";
import { knownDifference } from "./known.js";
import { describeCase, shrink } from "./shrink.js";

const text = { type: "string" } as const;
const { values: flags } = parseArgs({ options: { python: text, cases: text, seed: text, show: text } });
const [cases, first, mostShown] = [Number(flags.cases ?? 20_000), Number(flags.seed ?? 1), Number(flags.show ?? 20)];
const django = startDjango(flags.python);

async function judge(given: Case, isAsync: boolean): Promise<{ verdict: string; ours: Outcome; theirs: Outcome }> {
  const [theirs, ours] = await Promise.all([django.ask("render", given), renderCase(given, isAsync)]);
  if (agree(ours, theirs)) return { verdict: theirs.error ? "same error" : "same output", ours, theirs };
  const known = knownDifference(ours, theirs, given);
  return { verdict: known === undefined ? "DIFFERENT" : `documented: ${known}`, ours, theirs };
}

const counts: Record<string, number> = {};
for (let seed = first; seed < first + cases; seed++) {
  const [given, isAsync] = [generateCase(seed), seed % 2 === 0];
  const found = await judge(given, isAsync);
  const count = (counts[found.verdict] ?? 0) + 1;
  counts[found.verdict] = count;
  if (found.verdict !== "DIFFERENT" || count > mostShown) continue;
  const small = await shrink(given, async (smaller) => {
    const { verdict, ours, theirs } = await judge(smaller, isAsync);
    return verdict === "DIFFERENT" && ours.error === found.ours.error && theirs.error === found.theirs.error;
  });
  const { ours, theirs } = await judge(small, isAsync);
  console.log(`${seed}: ${describeCase(small)}\n  Django ${JSON.stringify(theirs)}\n  djsx   ${JSON.stringify(ours)}`);
}
django.close();
for (const [verdict, count] of Object.entries(counts).sort()) console.log(`${String(count).padStart(7)} ${verdict}`);
process.exitCode = counts.DIFFERENT ? 1 : 0;
