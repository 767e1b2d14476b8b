// An example as a whole page.
import { type ComponentChildren, h } from "preact";
import { HtmlScanner } from "../deps/index.js";
import { withDoctype } from "../engine/index.js";
import { errors } from "../tree/index.js";
import type { Catalogue, Entry } from "./catalogue.js";

const MOST_SECONDS = 20;

function plainPage(content: ComponentChildren, title: string, lang: string): ComponentChildren {
  const head = [
    h("meta", { charset: "utf-8" }),
    h("meta", { name: "viewport", content: "width=device-width, initial-scale=1" }),
    h("title", null, title),
    // In a layer that comes first, so that any rule of the project's wins.
    h("style", null, "@layer preview { body { margin: 1.5rem; font-family: system-ui, sans-serif } }"),
  ];
  return h("html", { lang }, h("head", null, ...head), h("body", null, content));
}

/** A comment, a script or an attribute may spell the tag too. */
function countPages(html: string): number {
  const scanner = new HtmlScanner(html);
  let pages = 0;
  while (scanner.next()) if (scanner.kind === "start" && scanner.name === "html") pages++;
  return pages;
}

export async function renderExample(
  catalogue: Catalogue,
  entry: Entry,
  language: string,
  request: Request,
): Promise<string> {
  const { engine, unit, data } = catalogue;
  const tooLate = new AbortController();
  const options = { request, language, locals: data.locals as object | undefined, signal: tooLate.signal };
  /** As a component of the kit, if it is a kit's example, so that names have no prefix. */
  const inUnit = (Part: () => ComponentChildren): ComponentChildren => {
    unit.kit?.claim(Part);
    return h(Part, null);
  };
  const render = (node: ComponentChildren): Promise<string> => engine.renderAsync(node, options);
  let isShown = false;
  const Example = (): ComponentChildren => {
    isShown = true;
    return entry.content(data);
  };
  const layout = entry.layout ?? catalogue.layout;
  const inLayout = (): ComponentChildren => (layout ? inUnit(() => layout(inUnit(Example), data)) : inUnit(Example));
  const inPlainPage = (): ComponentChildren => plainPage(inLayout(), `${entry.group}: ${entry.name}`, language);
  const reason = `This example still waits for its data after ${MOST_SECONDS} seconds.`;
  const timer = setTimeout(() => tooLate.abort(errors.invalidValue(reason)), MOST_SECONDS * 1000);
  try {
    const html = await render(layout ? inLayout() : inPlainPage());
    if (!isShown)
      throw errors.invalidValue(
        "The layout leaves the example out. A template needs a {% block content %} for it, or the {% partialdef %} must stand in another of its blocks. A component must show its children.",
      );
    // A layout may be less than a page, and an example may be a whole one.
    const pages = countPages(html);
    return withDoctype(pages === 1 ? html : await render(pages === 0 ? inPlainPage() : inUnit(Example)));
  } finally {
    clearTimeout(timer);
  }
}
