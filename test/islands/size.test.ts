import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { expect, it } from "vitest";
import { islandEntry } from "../../src/build/islands.js";
import { ISLAND_CSS, islandScript } from "../../src/deps/index.js";
import { ROOT } from "../support/project.js";

async function gzippedSize(contents) {
  const options = { bundle: true, minify: true, format: "esm", write: false } as const;
  const { outputFiles } = await build({ ...options, stdin: { contents, resolveDir: ROOT }, external: ["island"] });
  return gzipSync(outputFiles[0].text).length;
}

it("adds at most 4 kB gzipped to Preact and the island itself, with the props' decoder", async () => {
  const whole = await gzippedSize(islandEntry("island", "./src/islands/browser/mount.ts"));
  const preact = await gzippedSize('export { hydrate } from "preact";');
  const inPage = gzipSync(islandScript("/counter.js") + ISLAND_CSS).length;
  expect(whole - preact + inPage, `${[whole, preact, inPage]}`).toBeLessThanOrEqual(4000);
});
