import { join } from "node:path";
import { createEngine } from "djsx";
import { build } from "esbuild";
import { islandEntry } from "../../src/build/islands.js";
import { ROOT } from "../support/project.js";

export const COMPONENTS = join(ROOT, "test/islands/components");
const NAMES =
  "adder booking broken counter entry idle later modal panel popup row shapes total values visible wide".split(" ");

/** Bundles the islands in ./components for browsers, and gives what a build plugin would give an engine. */
export async function bundleIslands(preact = "preact") {
  const { outputFiles } = await build({
    entryPoints: NAMES.map((name) => ({ in: `island:${name}`, out: name })),
    bundle: true,
    splitting: true,
    format: "esm",
    outdir: "/",
    write: false,
    alias: { preact },
    plugins: [
      {
        name: "islands",
        setup({ onResolve, onLoad }) {
          onResolve({ filter: /^island:/ }, ({ path }) => ({ path: path.slice(7), namespace: "island" }));
          onLoad({ filter: /./, namespace: "island" }, ({ path }) => ({
            contents: islandEntry(`./${path}.island.tsx`, join(ROOT, "src/islands/browser/mount.ts")),
            resolveDir: COMPONENTS,
          }));
        },
      },
    ],
  });
  return {
    outputs: new Map(outputFiles.map(({ path, contents }) => [path.slice(1), () => contents])),
    bundled(path) {
      const name = /(\w+)\.island\.tsx$/.exec(path)?.[1];
      return name && { url: `${name}.js` };
    },
  };
}

export async function engineWithIslands(options = {}) {
  const engine = createEngine({ componentDirs: [COMPONENTS], cotton: true, ...options });
  await engine.discover();
  return engine;
}
