// Bundles the browser's code into a module, so that it is at hand in dist, under tsx and in a user's own bundle alike.
import { readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { buildSync } from "esbuild";

export const TARGET = resolve("src/deps/loader-code.ts");

function bundle(name: string, entry: string): string {
  const { outputFiles } = buildSync({
    entryPoints: [resolve("src/deps/loader", entry)],
    bundle: true,
    minify: true,
    format: "esm",
    target: "es2022",
    write: false,
  });
  return `export const ${name}: string = ${JSON.stringify(outputFiles[0]?.text.trim())};\n`;
}

export function bundleLoader(): string {
  const notice = "// Generated from ./loader by `npm run build`. Do not edit.\n";
  const entries = {
    HEAD: "head.ts",
    LOADER: "main.ts",
    STANDALONE: "standalone.ts",
    STREAM: "stream.ts",
    STYLES: "styles.ts",
    ISLAND: "island.ts",
  };
  return Object.entries(entries).reduce((module, [name, entry]) => module + bundle(`${name}_CODE`, entry), notice);
}

export function writeLoader(): void {
  const module = bundleLoader();
  if (module !== readFileSync(TARGET, "utf8")) writeFileSync(TARGET, module);
}

if (process.argv[1]?.endsWith("build-loader.ts")) writeLoader();
