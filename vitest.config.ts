import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const jsx = { runtime: "automatic", importSource: "preact" } as const;

export default defineConfig({
  oxc: { jsx },
  resolve: { alias: { djsx: fileURLToPath(new URL("src/index.ts", import.meta.url)) } },
  test: { include: ["test/**/*.test.{ts,tsx}"], testTimeout: 60_000 },
});
