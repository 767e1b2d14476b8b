import { Writable } from "node:stream";
import { createContext, createElement, type FunctionComponent, Suspense, useContext } from "react";
import { renderToPipeableStream, renderToStaticMarkup } from "react-dom/server";
import { type SlowRender, withHeading } from "../pages/index.js";
import { jsxPages, type Library } from "./jsx/site.js";

const site = jsxPages({ createContext, useContext, toHtml: renderToStaticMarkup } as unknown as Library);

export const { pages } = site;

/** Without `Suspense`, React would send nothing until the query ends. */
export const slow: SlowRender = (data, query, send) =>
  new Promise((resolve) => {
    const props = withHeading(data, createElement(Suspense, { fallback: "…" }, query));
    const target = new Writable({ write: (chunk, _encoding, done) => done(void send(chunk)) }).on("finish", resolve);
    const { pipe } = renderToPipeableStream(createElement(site.Site as FunctionComponent<object>, props), {
      onShellReady: () => pipe(target),
    });
  });
