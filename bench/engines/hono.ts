import { createContext, Fragment, jsx, useContext } from "hono/jsx";
import { renderToReadableStream, Suspense } from "hono/jsx/streaming";
import { pump, type SlowRender, withHeading } from "../pages/index.js";
import { jsxPages, type Library } from "./jsx/site.js";

const site = jsxPages({
  createContext,
  useContext,
  toHtml: (node: object) => node.toString(),
} as unknown as Library);

export const { pages } = site;

const Answer = async ({ query }: { query: Promise<string> }): Promise<unknown> => jsx(Fragment, {}, await query);

/** Without `Suspense`, Hono would send nothing until the query ends. */
export const slow: SlowRender = (data, query, send) => {
  const heading = jsx(Suspense, { fallback: "…" }, jsx(Answer, { query }) as never);
  return pump(renderToReadableStream(jsx(site.Site, { ...withHeading(data, heading) })), send);
};
