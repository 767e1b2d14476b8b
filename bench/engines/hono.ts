import { createContext, useContext } from "hono/jsx";
import { jsxPages, type Library } from "./jsx/site.js";

export const pages = jsxPages({
  createContext,
  useContext,
  toHtml: (node: object) => node.toString(),
} as unknown as Library);
