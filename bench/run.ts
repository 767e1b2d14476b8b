import { rmSync } from "node:fs";
import { cpus, totalmem } from "node:os";
import { resolve } from "node:path";
import { parseArgs } from "node:util";
import { buildEngines, buildPackage, makeFolder } from "./harness/build.js";
import { build } from "./harness/client-build.js";
import {
  bare,
  cold,
  dense,
  forum,
  fragment,
  printSummary,
  type Section,
  shop,
  site,
  table,
} from "./harness/compare.js";
import { ENGINES } from "./harness/engines.js";
import { features } from "./harness/features.js";
import { start } from "./harness/package.js";
import { printTargets, type Target } from "./harness/report.js";
import type { Setup } from "./harness/runner.js";
import { depth, heap, size } from "./harness/scaling.js";
import { rows, slow } from "./harness/streams.js";

const SECTIONS: Readonly<Record<string, Section>> = {
  shop,
  forum,
  features,
  table,
  site,
  dense,
  bare,
  fragment,
  cold,
  slow,
  rows,
  size,
  depth,
  heap,
  build,
  start,
};
const NAMES = ["djsx", ...ENGINES.map(({ name }) => name)];

const HELP = `Usage: npm run bench -- [PAGE…] [options]

Pages: ${Object.keys(SECTIONS).join(", ")}. Default: all, or those up to cold with --quick.

  --engines A,B   only these: ${NAMES.join(", ")}
  --quick         one heat of 9 rounds, in place of two or three of 15
  --rounds N      the number of rounds in a heat
  --cpu           time by the CPU time of each process, for a busy machine
  --djsx DIR      measure this build, and do not make one
  --profile DIR   write a CPU profile of each process, which slows it down

Set BENCH_PYTHON to a Python that has Django, django-components and django-cotton to include them.`;

function refuse(problem: string): never {
  console.error(`${problem}\n\n${HELP}`);
  process.exit(2);
}

function readArguments() {
  const [flag, text] = [{ type: "boolean" }, { type: "string" }] as const;
  const options = { engines: text, quick: flag, rounds: text, cpu: flag, djsx: text, profile: text, help: flag };
  try {
    return parseArgs({ options, allowPositionals: true });
  } catch (error) {
    return refuse((error as Error).message);
  }
}

const { values, positionals } = readArguments();
if (values.help) {
  console.log(HELP);
  process.exit(0);
}
const python = process.env.BENCH_PYTHON || undefined;
const wanted = values.engines?.split(",") ?? NAMES;
const rounds = Number(values.rounds ?? (values.quick ? 9 : 15));
for (const name of positionals) if (!Object.hasOwn(SECTIONS, name)) refuse(`There is no page '${name}'.`);
for (const name of wanted) if (!NAMES.includes(name)) refuse(`There is no engine '${name}'.`);
if (!Number.isInteger(rounds) || rounds < 1) refuse("--rounds takes a whole number above 0.");

const all = Object.keys(SECTIONS);
const sections = positionals.length > 0 ? positionals : values.quick ? all.slice(0, all.indexOf("cold") + 1) : all;
const engines = ENGINES.filter(
  ({ name, file }) =>
    (file || python) &&
    wanted.some((each) => name === each || name === `${each}-h` || (each === "djsx" && name.startsWith("djsx-"))),
);
const setup: Setup = {
  folder: makeFolder(),
  python,
  clock: values.cpu ? "cpu" : "wall",
  heats: values.quick ? 1 : 3,
  rounds,
  turn: 20,
  warmUp: 700,
  profiles: values.profile && resolve(values.profile),
};
process.on("exit", () => rmSync(setup.folder, { recursive: true, force: true }));
process.on("SIGINT", () => process.exit(130));

buildPackage(setup.folder, values.djsx);
await buildEngines(setup.folder, ENGINES);
console.log(
  `Node ${process.versions.node}, ${cpus().length} × ${cpus()[0]?.model}, ${Math.round(totalmem() / 2 ** 30)} GB.`,
  `${setup.clock === "cpu" ? "CPU" : "Wall"} time, up to ${setup.heats} × ${rounds} rounds of ${setup.turn} ms.`,
  python ? "" : "Without Django, as BENCH_PYTHON is not set.",
);
const targets: Target[] = [];
for (const name of sections) {
  try {
    targets.push(...(await (SECTIONS[name] as Section)(engines, setup)));
  } catch (error) {
    console.error(`\n${name} failed:`, error);
    process.exitCode = 1;
  }
}
printSummary(engines);
printTargets(targets);
console.log(`\nThis took ${(performance.now() / 60_000).toFixed(1)} minutes.`);
