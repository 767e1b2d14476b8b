// How long a build takes with many components, beside plain Vite on the same browser files.
import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { BENCH } from "./build.js";
import type { Section } from "./compare.js";
import { quantile } from "./measure.js";
import { duration, figure, printTable, type Target } from "./report.js";

const COMPONENTS = 200;
const MOST_ROUNDS = 5;
/** djsx may take twice plain Vite's time, and this many milliseconds more. */
const ALLOWANCE = 3000;
const VITE = join(BENCH, "../node_modules/vite/bin/vite.js");

/** Each component has a template, a script that imports a shared store, and a sheet with an import and an image. */
function projectFiles(): Record<string, string> {
  const names = Array.from({ length: COMPONENTS }, (_, index) => `part${index}`);
  const input = names.flatMap((name) => [`components/${name}/${name}.client.ts`, `components/${name}/${name}.css`]);
  const withPlugin = (modules: boolean): string =>
    `import djsx from "djsx/vite";
    export default { plugins: [djsx({ modules: ${modules} })], build: { ssr: "server.ts", outDir: "out" } };`;
  const components = names.flatMap((name) => [
    [`components/${name}/${name}.html`, `<p class="${name}">{{ title }}</p>`],
    [`components/${name}/${name}.css`, `@import "../_base.css";\n.${name} { background: url(../dot.svg) }`],
    [
      `components/${name}/${name}.client.ts`,
      `import { add } from "../../store.js";\n$onComponent((data: object) => add("script of ${name}", data));`,
    ],
  ]);
  return {
    ...Object.fromEntries(components),
    "package.json": '{ "type": "module" }',
    "components/_base.css": "p { margin: 0 }",
    "components/dot.svg": `<svg xmlns="http://www.w3.org/2000/svg"><!--${"x".repeat(9000)}--></svg>`,
    "store.ts":
      "export const seen = new Map(); export const add = (name: string, data: object) => seen.set(name, data);",
    "djsx.config.ts": `import { createEngine } from "djsx";
      export default createEngine({ componentDirs: [new URL("components", import.meta.url)] });`,
    "server.ts": `import engine from "./djsx.config.js"; console.log(engine.renderString('{% component "part0" / %}'));`,
    "plain.js": `export default { build: { outDir: "out", rolldownOptions: { input: ${JSON.stringify(input)} } } };`,
    "modules.js": withPlugin(true),
    "classic.js": withPlugin(false),
  };
}

function timeBuild(project: string, config: string): number {
  const start = performance.now();
  execFileSync(process.execPath, [VITE, "build", "--config", `${config}.js`, "--logLevel", "error"], { cwd: project });
  const time = performance.now() - start;
  const files = readdirSync(join(project, "out"), { recursive: true, encoding: "utf8" });
  const built = files.filter((name) => name.endsWith(".js")).map((name) => readFileSync(join(project, "out", name)));
  const scripts = new Set(built.join().match(/script of part\d+/g));
  if (scripts.size !== COMPONENTS) throw new Error(`The build '${config}' has ${scripts.size} scripts.`);
  return time;
}

export const build: Section = async (_, { folder, rounds }) => {
  const project = join(folder, "project");
  for (const [path, text] of Object.entries(projectFiles())) {
    mkdirSync(dirname(join(project, path)), { recursive: true });
    writeFileSync(join(project, path), text);
  }
  cpSync(join(folder, "djsx"), join(project, "node_modules/djsx"), { recursive: true });
  const samples = new Map(["plain", "modules", "classic"].map((name) => [name, [] as number[]]));
  for (let round = 0; round < Math.min(rounds, MOST_ROUNDS); round++)
    for (const [name, times] of samples) times.push(timeBuild(project, name));
  const medianOf = (name: string): number => quantile(samples.get(name) ?? [], 0.5);
  const plain = medianOf("plain");
  printTable(
    `build: ${COMPONENTS} components with a script and a sheet each`,
    ["Build", "Time", "Against plain Vite"],
    [...samples.keys()].map((name) => [name, duration(medianOf(name)), figure(medianOf(name) / plain, "×")]),
  );
  return ["modules", "classic"].map(
    (name): Target => ({
      label: `build, ${name}: time beyond twice plain Vite's`,
      value: medianOf(name) - 2 * plain,
      sense: "at most",
      bound: ALLOWANCE,
      unit: " ms",
    }),
  );
};
