// What djsx costs before it renders: the time to import it, and the size of the smallest bundle.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import type { Section } from "./compare.js";
import { quantile } from "./measure.js";
import { duration, figure, printTable } from "./report.js";

const HELLO = `import { createEngine } from "./djsx/dist/index.js";
console.log(createEngine().renderString("Hello {{ name }}", { name: "world" }));`;

function timeImport(module: string, folder: string, isCpu: boolean): number {
  const now = isCpu ? "(process.cpuUsage().user + process.cpuUsage().system) / 1000" : "performance.now()";
  const code = `const start = ${now}; await import("${module}"); console.log(${now} - start);`;
  return Number(execFileSync(process.execPath, ["--input-type=module", "-e", code], { cwd: folder }));
}

async function sizeOfHello(folder: string): Promise<number> {
  const outfile = join(folder, "hello.mjs");
  const { outputFiles } = await build({
    stdin: { contents: HELLO, resolveDir: folder },
    outfile,
    write: false,
    bundle: true,
    minify: true,
    logLevel: "error",
    platform: "node",
    format: "esm",
  });
  const { contents } = outputFiles[0] as (typeof outputFiles)[number];
  const printed = execFileSync(process.execPath, ["--input-type=module"], { input: contents, encoding: "utf8" });
  if (printed !== "Hello world\n") throw new Error(`The bundle printed: ${printed}`);
  return gzipSync(contents).length / 1000;
}

export const start: Section = async (_, { folder, rounds, clock }) => {
  const samples = Array.from({ length: rounds }, () =>
    ["./djsx/dist/index.js", "nunjucks"].map((module) => timeImport(module, folder, clock === "cpu")),
  ) as [number, number][];
  const median = (of: (sample: [number, number]) => number): number => quantile(samples.map(of), 0.5);
  const [ratio, size] = [median(([ours, theirs]) => ours / theirs), await sizeOfHello(folder)];
  printTable(
    "start: before the first render",
    ["What", "Result"],
    [
      ["Importing djsx", `${duration(median(([ours]) => ours))}, ${figure(ratio, "×")} Nunjucks's`],
      ["Hello world as one file, minified and gzipped", figure(size, " kB")],
    ],
  );
  return [
    { label: "start: import time / Nunjucks's", value: ratio, sense: "at most", bound: 3 },
    { label: "start: hello world, gzipped", value: size, sense: "at most", bound: 230, unit: " kB" },
  ];
};
