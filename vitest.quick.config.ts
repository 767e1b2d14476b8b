import { defineConfig, mergeConfig } from "vitest/config";
import all from "./vitest.config.js";

// These need a browser, a server, an install or a build.
const SLOW = [
  "test/{browser,build,cli,docs,examples,package}/**",
  "test/http/{adapters,htmx-example,real-apps,streams}.test.*",
  "test/extensions/cache/redis.test.tsx",
  "test/safety/error-page.test.ts",
  "test/structure.test.ts",
];
// These change modules for their whole process: the first with `vi.mock`, the second by loading Preact's signals.
const ISOLATED = ["test/engine/reload.test.ts", "test/tree/libraries.test.tsx"];

// Property tests try fewer cases.
const env = { DJSX_RUNS: process.env.DJSX_RUNS ?? "20" };

export default defineConfig({
  test: {
    maxWorkers: "100%",
    projects: [
      // Files share a process, so that the source is loaded once for each core.
      mergeConfig(all, { test: { name: "shared", exclude: [...SLOW, ...ISOLATED], isolate: false, env } }),
      { ...all, test: { ...all.test, name: "isolated", include: ISOLATED } },
    ],
  },
});
