// Preact's pages as they are, with plain function components and Preact's context, rendered by an engine.
import { createEngine } from "djsx";
import { createContext } from "preact";
import { useContext } from "preact/hooks";
import { densePages } from "../jsx/dense.js";
import { jsxPages } from "../jsx/site.js";
import { ofFunctions } from "./cards-in-tsx.js";
import { forumOf } from "./forum-tsx.js";
import { shopOf } from "./shop-tsx.js";

const engine = createEngine();

export const pages = {
  shop: () => ofFunctions(shopOf),
  forum: () => ofFunctions(forumOf),
  ...jsxPages({ createContext, useContext, toHtml: (node) => engine.render(node) }).pages,
  ...densePages(
    (part) => part,
    (node) => engine.render(node),
  ),
};
