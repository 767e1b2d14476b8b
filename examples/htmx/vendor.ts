import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import type { Extension, Route } from "djsx";

const { resolve } = createRequire(import.meta.url);

function script(path: string, file: string): Route {
  const code = readFileSync(resolve(file), "utf8");
  const headers = { "content-type": "text/javascript; charset=utf-8", "cache-control": "max-age=3600" };
  return { path, get: () => new Response(code, { headers }) };
}

/** Serves htmx and Alpine from their npm packages. This build of Alpine needs no `unsafe-eval`. */
export const vendor: Extension = {
  name: "vendor",
  routes: [
    script("/vendor/htmx.js", "htmx.org/dist/htmx.min.js"),
    script("/vendor/alpine.js", "@alpinejs/csp/dist/cdn.min.js"),
  ],
};
