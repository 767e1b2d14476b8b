// For `deps: "css"`: a mail program loads no sheet, so each file's CSS goes into a `<style>`.
import { type CSSToken, TokenType, tokenize } from "@csstools/css-tokenizer";
import { createTag, type Tag } from "../../deps/index.js";
import { errors } from "../../tree/index.js";
import type { Asset } from "./asset-table.js";
import { rewriteCssUrls } from "./references.js";

/** The engine's asset at a URL's path. */
type Find = (pathname: string) => Asset | undefined;

/** Stands for the site, so that URLs without a host can be resolved. */
const SITE = "http://site.invalid";
/** What may follow the URL of an `@import`: a layer, a `supports()` and media queries. */
const CONDITIONS = /^\s*(layer(?:\((.*?)\)|\b))?\s*(?:supports(\((?:[^()]|\((?:[^()]|\([^()]*\))*\))*\)))?(.*)$/is;

function resolved(reference: string, sheetUrl: string): string {
  const base = new URL(sheetUrl, SITE);
  const href = URL.canParse(reference, base) ? new URL(reference, base).href : reference;
  return href.startsWith(`${SITE}/`) ? href.slice(SITE.length) : href;
}

function readSheet(url: string, find: Find): string {
  const { origin, pathname } = new URL(URL.canParse(url, SITE) ? url : "", SITE);
  const asset = find(pathname);
  if (asset === undefined) {
    const problem = origin === SITE ? "is none of the components' files" : "is on another host";
    throw errors.invalidValue(
      `deps: "css" cannot include the sheet '${url}', as it ${problem}. Put a copy beside the component, and name that.`,
    );
  }
  const css = rewriteCssUrls(new TextDecoder().decode(asset.body), (reference) =>
    reference.startsWith("#") ? undefined : resolved(reference, url),
  );
  return withImports(css, find);
}

/** The CSS that an `@import` with these tokens stands for. */
function imported(tokens: readonly CSSToken[], find: Find): string {
  const at = tokens.findIndex(([type]) => type === TokenType.URL || type === TokenType.String);
  const url = (tokens[at]?.[4] as { value: string } | undefined)?.value;
  if (url === undefined) return "";
  const rest = tokens.slice(at + 1).reduce((text, token) => text + token[1], "");
  const [, layer, layerName = "", supports, media = ""] = CONDITIONS.exec(
    rest.replace(/^\s*\)/, ""),
  ) as RegExpExecArray;
  let css = readSheet(url, find);
  if (layer) css = `@layer ${layerName} {\n${css}\n}`;
  if (supports) css = `@supports ${supports} {\n${css}\n}`;
  return media.trim() === "" ? css : `@media ${media.trim()} {\n${css}\n}`;
}

function withImports(css: string, find: Find): string {
  if (!/@import/i.test(css)) return css;
  let result = "";
  let rule: CSSToken[] | undefined;
  for (const token of tokenize({ css })) {
    if (token[0] === TokenType.AtKeyword && /^import$/i.test(token[4].value)) rule = [];
    else if (rule === undefined) result += token[1];
    else if (token[0] !== TokenType.Semicolon && token[0] !== TokenType.EOF) rule.push(token);
    else [result, rule] = [result + imported(rule, find), undefined];
  }
  return result;
}

/** The tags as `<style>` elements that need no other sheet. A link that is no sheet is left out. */
export function embedStyles(tags: readonly Tag[], find: Find): Tag[] {
  return tags.flatMap(({ tag, attributes, content = "" }) => {
    if (tag === "style") return createTag({ tag, attributes, content: withImports(content, find) });
    const { rel, href, media } = attributes;
    if (String(rel).trim().toLowerCase() !== "stylesheet") return [];
    return createTag({ tag: "style", attributes: { media }, content: readSheet(String(href), find) });
  });
}
