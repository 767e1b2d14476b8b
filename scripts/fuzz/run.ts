// Renders mutated templates, and prints each that crashes or takes over a second.
// npx tsx scripts/fuzz/run.ts [--minutes 15] [--seed 1]

import { setImmediate as nextTurn } from "node:timers/promises";
import { parseArgs } from "node:util";
import { runTrial, type Trial } from "./fuzz.js";

const { values: flags } = parseArgs({ options: { minutes: { type: "string" }, seed: { type: "string" } } });
const end = Date.now() + Number(flags.minutes ?? 15) * 60_000;
const counts = { output: 0, error: 0, crash: 0, slow: 0 };

async function timed(seed: number): Promise<Trial & { isSlow: boolean }> {
  const before = process.cpuUsage();
  return { ...(await runTrial(seed)), isSlow: process.cpuUsage(before).user > 1e6 };
}

for (let seed = Number(flags.seed ?? 1); Date.now() < end; seed++) {
  // Weak references hold their targets, and with them the engine of a Cotton file, until the event loop turns.
  await nextTurn();
  const first = await timed(seed);
  // A garbage collection can slow any one trial, but not the same one twice.
  const { source, outcome, thrown, isSlow } = first.isSlow ? await timed(seed) : first;
  counts[outcome]++;
  if (isSlow) counts.slow++;
  if (outcome !== "crash" && !isSlow) continue;
  const cause = thrown instanceof Error && thrown.cause instanceof Error ? thrown.cause : thrown;
  const where = cause instanceof Error ? cause.stack?.split("\n", 3).join("\n") : cause;
  console.log(`${isSlow ? "slow" : "crash"} at seed ${seed}: ${JSON.stringify(source.slice(0, 400))}\n${where}`);
}
console.log(counts);
process.exitCode = counts.crash + counts.slow > 0 ? 1 : 0;
