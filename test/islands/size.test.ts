import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { expect, it } from "vitest";
import { ISLAND_CSS, islandScript } from "../../src/deps/index.js";

it("keeps the browser's code for islands, with the props' decoder, within 4 kB gzipped", async () => {
  const { outputFiles } = await build({
    entryPoints: ["src/islands/browser/mount.ts"],
    bundle: true,
    minify: true,
    format: "esm",
    external: ["preact"],
    write: false,
  });
  const sizes = [outputFiles[0].text, islandScript("/counter.js") + ISLAND_CSS].map((code) => gzipSync(code).length);
  expect(sizes[0] + sizes[1], `${sizes}`).toBeLessThanOrEqual(4000);
});
