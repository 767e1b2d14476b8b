import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { compileFileSync } from "@marko/compiler";
import { type BuildOptions, build, type Plugin } from "esbuild";
import * as translator from "marko/translator";
import { compile as compileSvelte } from "svelte/compiler";
import type { Engine } from "./engines.js";

export const BENCH = fileURLToPath(new URL("..", import.meta.url));
const ROOT = join(BENCH, "..");

const builtPackage: Plugin = {
  name: "built-package",
  setup: ({ onResolve }) => onResolve({ filter: /^djsx$/ }, () => ({ path: "./djsx/dist/index.js", external: true })),
};

const reactSpelling: Plugin = {
  name: "react-spelling",
  setup: ({ onLoad }) =>
    onLoad({ filter: /\.tsx$/ }, ({ path }) => ({
      contents: readFileSync(path, "utf8").replaceAll(/\bclass=/g, "className="),
      loader: "tsx",
    })),
};

/** Both compile as for production. Svelte keeps a space for each line break, which the other engines' pages lack. */
const peerCompilers: Plugin = {
  name: "peer-compilers",
  setup({ onLoad }) {
    onLoad({ filter: /\.marko$/ }, ({ path }) => ({
      contents: compileFileSync(path, { output: "html", optimize: true, modules: "esm", translator }).code,
    }));
    onLoad({ filter: /\.svelte$/ }, ({ path }) => ({
      contents: compileSvelte(readFileSync(path, "utf8").replace(/\n\s*/g, ""), { generate: "server", filename: path })
        .js.code,
    }));
  },
};

const CALLS_OF_H: BuildOptions = {
  jsx: "transform",
  jsxFactory: "preactH",
  jsxFragment: "PreactFragment",
  banner: { js: 'import { h as preactH, Fragment as PreactFragment } from "preact";' },
};

/** A folder for one run. It is inside the project, so that all engines find the same copy of Preact. */
export function makeFolder(): string {
  mkdirSync(join(BENCH, "out"), { recursive: true });
  return mkdtempSync(join(BENCH, "out", "run-"));
}

/** Builds djsx as it is published, or copies the build at `ready`. */
export function buildPackage(folder: string, ready: string | undefined): void {
  const target = join(folder, "djsx/dist");
  // The build's modules find each other through its `imports`.
  cpSync(join(ROOT, "package.json"), join(folder, "djsx/package.json"));
  if (ready !== undefined) cpSync(ready, target, { recursive: true });
  else {
    const tsup = join(ROOT, "node_modules/tsup/dist/cli-default.js");
    execFileSync(process.execPath, [tsup, "--no-dts", "--silent", "--out-dir", target], {
      cwd: ROOT,
      stdio: "inherit",
    });
  }
}

/** Compiles the worker and the engines' pages, so that they run on plain Node with no loader in the way. */
export async function buildEngines(folder: string, engines: readonly Engine[]): Promise<void> {
  const compile = (file: string, name: string, jsxImportSource = "preact") =>
    build({
      entryPoints: [join(BENCH, file)],
      outfile: join(folder, `${name}.js`),
      bundle: true,
      // Their run times go into the bundle, as in their users' builds.
      ...(/^(?:marko|svelte)$/.test(name) ? { conditions: ["production"] } : { packages: "external" }),
      platform: "node",
      format: "esm",
      target: "node20",
      tsconfigRaw: {},
      ...(jsxImportSource === "h" ? CALLS_OF_H : { jsx: "automatic", jsxImportSource }),
      plugins: jsxImportSource === "react" ? [builtPackage, reactSpelling] : [builtPackage, peerCompilers],
    });
  await compile("harness/worker.ts", "worker");
  await compile("engines/djsx/rows.tsx", "rows");
  for (const { file, name, jsx } of engines) if (file) await compile(`engines/${file}`, name, jsx);
}
