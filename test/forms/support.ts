import { createEngine } from "djsx";
import { parseFragment } from "parse5";

export const engine = createEngine();

/** Without the white space beside tags. */
export const tight = (html) => html.replace(/\s*(<[^>]*>)\s*/g, "$1").trim();

export const show = (source, form, context = {}) =>
  tight(engine.renderString(`{% load widget_tweaks %}${source}`, { form, ...context }));

export const query = (text) => new URLSearchParams(text);

export function formData(...pairs) {
  const data = new FormData();
  for (const [name, value] of pairs) data.append(name, value);
  return data;
}

/** The elements that a browser finds, in order. */
export function elementsOf(html) {
  const all = (node) => (node.childNodes ?? []).flatMap((child) => (child.tagName ? [child, ...all(child)] : []));
  return all(parseFragment(html)).map(({ tagName, attrs, childNodes }) => ({
    tagName,
    attrs: Object.fromEntries(attrs.map(({ name, value }) => [name, value])),
    text: childNodes.map(({ value }) => value ?? "").join(""),
  }));
}
