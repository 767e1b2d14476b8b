import { defineConfig } from "tsup";
import { writeLoader } from "./scripts/build-loader.js";
import { CORE_ENTRIES, shareCore } from "./scripts/share-core.js";
import tsconfig from "./tsconfig.json" with { type: "json" };

writeLoader();

// Rollup warns that types in a circle may run in the wrong order. Types never run, and tsup has no option to drop that.
const writeError = process.stderr.write.bind(process.stderr) as (...args: unknown[]) => boolean;
process.stderr.write = (text: unknown, ...rest: unknown[]): boolean =>
  /^Export "\w+" of module .* was reexported/.test(String(text)) || writeError(text, ...rest);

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
