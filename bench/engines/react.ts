import { createContext, useContext } from "react";
import { renderToStaticMarkup } from "react-dom/server";
import { jsxPages, type Library } from "./jsx/site.js";

export const pages = jsxPages({ createContext, useContext, toHtml: renderToStaticMarkup } as unknown as Library);
