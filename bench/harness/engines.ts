import { DJANGO, DJANGO_COMPONENTS, DJANGO_COTTON } from "../engines/python/sources.js";
import type { PageName } from "../pages/index.js";
import { FEATURES, type Feature } from "../pages/shop.js";

export interface Engine {
  readonly name: string;
  readonly pages: readonly PageName[];
  readonly features?: readonly Feature[];
  /** Its module in `engines`. Without one it runs in Python, on `sources`. */
  readonly file?: string;
  readonly sources?: object;
  /** The library whose JSX runtime it is compiled for, or "h" for calls of Preact's `h()`. */
  readonly jsx?: string;
  /** Whether it adds the components' JS and CSS to the page. */
  readonly collects?: boolean;
  /** Its module exports `slow`. */
  readonly streams?: boolean;
}

const WARM: readonly PageName[] = ["table", "site", "fragment"];
const DENSE: readonly PageName[] = ["dense", "bare"];
/** The pages on which djsx is compared with Marko and Svelte. */
const RACED: readonly PageName[] = ["shop", "forum"];
const IN_TEMPLATES = Object.keys(FEATURES) as Feature[];
const IN_TSX = IN_TEMPLATES.filter((feature) => feature !== "attrs" && feature !== "translated");
const ALL: readonly PageName[] = [...WARM, "cold"];

export const LIMIT: Engine = { name: "limit", file: "limit.ts", pages: [...RACED, ...WARM, ...DENSE, "thread"] };
export const NUNJUCKS: Engine = { name: "nunjucks", file: "nunjucks.ts", pages: ALL };

export const ENGINES: readonly Engine[] = [
  LIMIT,
  {
    name: "djsx-templates",
    file: "djsx/templates.ts",
    pages: [...RACED, ...ALL, "thread", "varied"],
    features: IN_TEMPLATES,
    collects: true,
  },
  {
    name: "djsx-tsx",
    file: "djsx/tsx.tsx",
    pages: [...RACED, ...WARM, ...DENSE, "thread"],
    features: IN_TSX,
    collects: true,
  },
  { name: "djsx-tsx-h", file: "djsx/tsx.tsx", pages: DENSE, jsx: "h" },
  { name: "djsx-plain", file: "djsx/plain.ts", pages: [...RACED, "table", "site", ...DENSE] },
  { name: "djsx-mixed", file: "djsx/mixed.ts", pages: ["site"], collects: true },
  { name: "djsx-cotton", file: "djsx/cotton.ts", pages: [...RACED, "site"], collects: true },
  { name: "djsx-templates-async", file: "djsx/templates-async.ts", pages: ["site"], collects: true },
  { name: "djsx-tsx-async", file: "djsx/tsx-async.tsx", pages: ["site"], collects: true },
  { name: "djsx-templates-stream", file: "djsx/templates-stream.ts", pages: ["site"], collects: true, streams: true },
  { name: "djsx-tsx-stream", file: "djsx/tsx-stream.tsx", pages: ["site"], collects: true, streams: true },
  { name: "marko", file: "marko/index.js", pages: [...RACED, "table", "site"] },
  { name: "svelte", file: "svelte/index.js", pages: [...RACED, "table", "site"] },
  NUNJUCKS,
  { name: "liquid", file: "liquid.ts", pages: ALL },
  { name: "eta", file: "eta.ts", pages: ALL },
  { name: "preact", file: "preact.ts", pages: [...WARM, ...DENSE] },
  { name: "preact-h", file: "preact.ts", pages: DENSE, jsx: "h" },
  { name: "react", file: "react.ts", pages: WARM, jsx: "react", streams: true },
  { name: "hono", file: "hono.ts", pages: WARM, jsx: "hono/jsx", streams: true },
  { name: "kita", file: "kita.tsx", pages: WARM },
  { name: "django", sources: DJANGO, pages: ALL },
  { name: "django-components", sources: DJANGO_COMPONENTS, pages: ["site", "fragment"], collects: true },
  { name: "django-cotton", sources: DJANGO_COTTON, pages: ["site"] },
];
