import { defineConfig } from "tsup";
import { writeLoader } from "./scripts/build-loader.js";
import { CORE_ENTRIES, shareCore } from "./scripts/share-core.js";
import tsconfig from "./tsconfig.json" with { type: "json" };

writeLoader();

const importable = Object.values(tsconfig.compilerOptions.paths).flat();

export default defineConfig({
  entry: [
    ...importable,
    ...CORE_ENTRIES,
    "./src/cli/main.ts",
    "./src/cli/mapper.ts",
    "./src/preview/index.ts",
    "./src/build/runtime.ts",
    "./src/build/vite-dev-test-host.ts",
    "./src/islands/browser/mount.ts",
  ],
  format: "esm",
  target: "node20",
  // The entry points share one copy of the core, so that `instanceof` and Preact contexts hold between them.
  splitting: true,
  esbuildPlugins: [shareCore],
  dts: { entry: importable },
  sourcemap: true,
  clean: true,
  removeNodeProtocol: false,
});
