import { defineConfig } from "vitest/config";
import all from "./vitest.config.js";

// These need a browser, a server, an install or a build.
const SLOW = [
  "test/{browser,build,cli,docs,examples,package,preview}/**",
  "test/http/{adapters,error-page,headers,real-apps,streams}.test.*",
  "test/extensions/cache/redis.test.tsx",
  "test/kits/{check,published}.test.ts",
  "test/forms/browser.test.tsx",
  "test/safety/error-page.test.ts",
  "test/structure.test.ts",
];
// These need a process of their own: they mock a module, load Preact's signals, or measure what the process keeps.
const ISOLATED = [
  "test/engine/{missing-names,reload}.test.*",
  "test/tree/libraries.test.tsx",
  "test/safety/memory.test.tsx",
];

// Property tests try fewer cases.
const env = { DJSX_RUNS: process.env.DJSX_RUNS ?? "20" };

const { testTimeout, hookTimeout, expect } = all.test ?? {};

export default defineConfig({
  ...all,
  test: {
    testTimeout,
    hookTimeout,
    expect,
    env,
    maxWorkers: "100%",
    projects: [
      {
        extends: true,
        // Files share a process, so that the source is loaded once for each core.
        test: { name: "shared", include: ["test/**/*.test.{ts,tsx}"], exclude: [...SLOW, ...ISOLATED], isolate: false },
      },
      { extends: true, test: { name: "isolated", include: ISOLATED } },
    ],
  },
});
