import { expect, test } from "vitest";
import { runTrial } from "../../scripts/fuzz/fuzz.js";

test("a damaged template gives output or an error of ours", async () => {
  const trials = [];
  for (let seed = 1; seed <= 2000; seed++) trials.push(await runTrial(seed));
  expect(trials.filter(({ outcome }) => outcome === "crash")).toEqual([]);
  expect(new Set(trials.map(({ outcome }) => outcome))).toEqual(new Set(["output", "error"]));
});
