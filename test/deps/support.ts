import { createEngine } from "djsx";
import { parse } from "parse5";

export const page = (body, head = "") => `<!doctype html><html><head>${head}</head><body>${body}</body></html>`;

export function engineWith(components, options = {}) {
  const engine = createEngine(options);
  for (const [name, component] of Object.entries(components)) engine.register(name, component);
  return engine;
}

/** Every element of a page as a browser parses it. */
export function elementsOf(html) {
  const found = [];
  const visit = (node) => {
    if (node.tagName) {
      const attrs = Object.fromEntries(node.attrs.map(({ name, value }) => [name, value]));
      found.push({ tag: node.tagName, parent: node.parentNode.tagName, attrs, text: node.childNodes[0]?.value ?? "" });
    }
    node.childNodes?.forEach(visit);
  };
  visit(parse(html));
  return found;
}

export function manifestOf(html) {
  return JSON.parse(elementsOf(html).find(({ attrs }) => attrs.type === "application/json").text);
}

/** The HTML with each of our tags as one word, such as `[loader]` or `[css a{}]`. */
export function outline(html) {
  return html
    .replace(/<script[^>]*>\(ASSET_PREFIX=>.*?<\/script>/g, "[loader]")
    .replace(/<script src="\/djsx\/loader\.\w+\.js"[^>]*><\/script>/g, "[loader file]")
    .replace(/<script type="application\/json" data-djsx.*?<\/script>/g, "[manifest]")
    .replace(/<script[^>]*>[^\n<]*function [^\n]*\n(.*)\n[\s\S]*?<\/script>/g, "[js $1]")
    .replace(/<style[^>]*>(.*?)<\/style>/gs, "[css $1]")
    .replace(/<!doctype html>|<\/?html>/g, "");
}

export const textOf = (asset) => new TextDecoder().decode(asset.body);
