// Components' ES modules. A browser runs modules and deferred scripts in the page's order, so ours stand first.
import type { Assets } from "./assets.js";
import { endOfBody } from "./landmarks.js";
import type { Page } from "./placement.js";
import { HtmlScanner } from "./scanner.js";
import { createTag, type Dependency, type Tag, writeTag } from "./tag.js";

/** The tags that load a module, and the chunks that it imports. */
export function moduleTags(
  url: string,
  preloads: readonly string[] = [],
  attributes: Dependency["attributes"] = {},
): Tag[] {
  const links = preloads.map((href) => createTag({ tag: "link", attributes: { rel: "modulepreload", href } }));
  const script = createTag({ tag: "script", attributes: { ...attributes, type: "module", src: url } });
  return [...links, script].map((tag) => ({ ...tag, isModule: true }));
}

/** `nonce` is a ready-made attribute, or empty. */
export function writeModules(scripts: readonly Tag[], nonce: string): string {
  let html = "";
  for (const tag of scripts) if (tag.isModule) html += writeTag(tag, nonce);
  return html;
}

export function hasModules(assets: Assets): boolean {
  if (assets.kind !== "component") return false;
  return assets.script?.isModule === true || assets.mediaScripts.some(({ isModule }) => isModule);
}

/** Whether a scanner stands at the start of a script that waits for the page to be parsed. */
export function isDeferredScript(scanner: HtmlScanner): boolean {
  if (scanner.name !== "script" || scanner.kind !== "start") return false;
  return scanner.attributes().some(({ name, value }) => name === "defer" || (name === "type" && value === "module"));
}

function firstDeferredScript(html: string): number {
  const scanner = new HtmlScanner(html);
  let templates = 0;
  for (const { index } of html.matchAll(/<(?:script|\/?template)\b/gi)) {
    if (!scanner.reaches(index)) continue;
    if (scanner.end <= index) scanner.next();
    if (scanner.name === "template") templates += scanner.kind === "start" ? 1 : -1;
    else if (templates <= 0 && isDeferredScript(scanner)) return index;
  }
  return Infinity;
}

/** Puts the modules' tags before the page's first deferred script, or else where its scripts go. */
export function placeModules(page: Page, modules: string): Page {
  if (modules === "") return page;
  const { html, styles, scripts = endOfBody(html) } = page;
  const at = Math.min(firstDeferredScript(html), scripts);
  return {
    html: html.slice(0, at) + modules + html.slice(at),
    styles: styles !== undefined && styles > at ? styles + modules.length : styles,
    scripts: scripts + modules.length,
  };
}
