import { createContext } from "preact";
import { useContext } from "preact/hooks";
import { renderToString } from "preact-render-to-string";
import { densePages } from "./jsx/dense.js";
import { jsxPages } from "./jsx/site.js";

export const pages = {
  ...jsxPages({ createContext, useContext, toHtml: renderToString }).pages,
  ...densePages((part) => part, renderToString),
};
