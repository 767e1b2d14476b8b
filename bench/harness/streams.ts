// What streaming gives: an early first byte, and a page of any length in little memory.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { siteData } from "../pages/data.js";
import type { Section } from "./compare.js";
import { quantile } from "./measure.js";
import { duration, figure, MEGABYTE, printTable, type Target } from "./report.js";
import { Runner } from "./runner.js";
import type { Streamed } from "./worker.js";

const QUERY_MILLISECONDS = 200;
const FIGURES = { firstByte: "first byte", cpu: "CPU time" } as const;

export const slow: Section = async (chosen, setup) => {
  const entries = [];
  for (const engine of chosen.filter(({ streams }) => streams)) {
    const runner = new Runner(engine, { page: "site", inputs: [siteData(1), siteData(2)] }, setup);
    const { outputs } = await runner.start();
    const { html } = await runner.ask<Streamed>({ do: "slow", renders: setup.warmUp / 3, delay: 1 });
    const cards = (page = ""): number => page.split("<article").length;
    if (!html.includes("answer") || cards(html) !== cards(outputs[1]))
      throw new Error(`${engine.name} streamed another page.`);
    entries.push({ name: engine.name, runner, samples: [] as Streamed[] });
  }
  for (let round = 0; round < setup.rounds; round++) {
    for (const { runner, samples } of entries)
      samples.push({
        ...(await runner.ask<Streamed>({ do: "slow", renders: 1, delay: QUERY_MILLISECONDS })),
        html: "",
      });
  }
  for (const { runner } of entries) await runner.stop();
  const medians = new Map(
    entries.map(({ name, samples }) => {
      const medianOf = (key: keyof typeof FIGURES): number =>
        quantile(
          samples.map((sample) => sample[key]),
          0.5,
        );
      return [name, { firstByte: medianOf("firstByte"), cpu: medianOf("cpu") }];
    }),
  );
  printTable(
    `slow: the site as a stream, with one query of ${QUERY_MILLISECONDS} ms`,
    ["Engine", "First byte", "CPU time"],
    [...medians].map(([name, { firstByte, cpu }]) => [name, duration(firstByte), duration(cpu)]),
  );
  return ["djsx-templates-stream", "djsx-tsx-stream"].flatMap((ours) =>
    (["firstByte", "cpu"] as const).map((key): Target => {
      const [own = Number.NaN, ...peers] = [ours, "react", "hono"].map(
        (name) => medians.get(name)?.[key] ?? Number.NaN,
      );
      const label = `slow: ${FIGURES[key]} of ${ours} / the better of React and Hono`;
      return { label, value: own / Math.min(...peers), sense: "at most", bound: 1 };
    }),
  );
};

export const rows: Section = async (chosen, { folder }) => {
  if (!chosen.some(({ name }) => name.startsWith("djsx-"))) return [];
  const runs = ["template", "tsx"].map((language) => {
    const printed = execFileSync(process.execPath, [join(folder, "rows.js"), language], { encoding: "utf8" });
    return { language, ...(JSON.parse(printed) as { bytes: number; time: number; peak: number }) };
  });
  const megabytes = (bytes: number): string => figure(bytes / MEGABYTE, " MB");
  printTable(
    "rows: a million components from an async iterable, as a stream",
    ["Language", "Sent", "Time", "Peak memory"],
    runs.map(({ language, bytes, time, peak }) => [language, megabytes(bytes), duration(time), megabytes(peak)]),
  );
  return runs.map(({ language, peak }) => ({
    label: `rows: peak memory, ${language}`,
    value: peak / MEGABYTE,
    sense: "at most",
    bound: 150,
    unit: " MB",
  }));
};
