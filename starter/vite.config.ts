import tailwindcss from "@tailwindcss/vite";
import djsx from "djsx/vite";
import { defineConfig } from "vitest/config";

export default defineConfig({
  plugins: [djsx({ app: "./src/app.ts", modules: true }), tailwindcss()],
  server: { host: "127.0.0.1", port: Number(process.env.PORT || 3000) },
  // SQLite is native code, which cannot go into the bundle.
  ssr: { external: ["@libsql/client"] },
  test: { env: { DATABASE_URL: ":memory:" } },
});
