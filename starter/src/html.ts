import { createAdapter } from "djsx/hono";
import type { Context } from "hono";
import engine from "../djsx.config.js";

await engine.discover();

export const html = createAdapter(engine, {
  // A page gets its components' CSS and JS. An answer to htmx brings only what the page lacks.
  deps: "auto",
  perRequest: (c) => ({ language: c.get("language"), nonce: c.get("secureHeadersNonce") }),
});

export const isHtmx = (c: Context): boolean => c.req.header("hx-request") === "true";
