// Makes dist/worker.js, for Cloudflare Workers with the nodejs_compat flag. Run it in this folder.
import djsx from "djsx/esbuild";
import { build } from "esbuild";

await build({
  entryPoints: ["worker.ts"],
  bundle: true,
  format: "esm",
  outfile: "dist/worker.js",
  plugins: [djsx({ config: "djsx.config.ts" })],
});
