// The elements of a page's head: those that it has itself, and those that components push to it.
import { decodeHTML, decodeHTMLAttribute } from "entities/decode";
import type { Assets, Push } from "./assets.js";
import { LABELS } from "./labels.js";
import { words } from "./nesting.js";
import { HtmlScanner } from "./scanner.js";
import { createTag, escapeJson, type Tag, writeTag } from "./tag.js";

/** What a `<Head>` pushes to. No portal can have this name. */
export const HEAD = "";

export const HEAD_ELEMENTS: ReadonlySet<string> = words("base link meta noscript script style template title");

export interface HeadElement {
  readonly name: string;
  readonly html: string;
  readonly start: number;
  readonly attributes: ReadonlyMap<string, string>;
  readonly content: string;
  /** A later `<Head>` with one of these replaces it. */
  readonly keys: readonly string[];
}

/** The start of some HTML, as far as a parser would put it in the head. */
export interface Head {
  readonly elements: readonly HeadElement[];
  /** Where more elements can go. */
  readonly end: number;
  /** Something follows that ends the head. */
  readonly isClosed: boolean;
  /** It has a doctype, `<html>`, `<head>` or `<body>`. */
  readonly isPage: boolean;
}

const ROWS = /^<(?:t[rdh]|thead|tbody|tfoot|caption|col|colgroup)[\s/>]/i;

/** A page has one of each, so even within one `<Head>` the last wins. */
const SINGLE = words("title base canonical");

function keysOf(name: string, attributes: ReadonlyMap<string, string>): string[] {
  if (SINGLE.has(name)) return [name];
  if (name === "link" && /\bcanonical\b/i.test(attributes.get("rel") ?? "")) return ["canonical"];
  const naming = name === "meta" ? ["name", "property", "http-equiv"] : name === "link" ? ["hreflang"] : [];
  // A page and its feed may be in one language.
  const type = name === "link" ? (attributes.get("type") ?? "text/html") : "";
  return naming.flatMap((each) =>
    attributes.has(each) ? `${each} ${attributes.get(each)} ${type}`.toLowerCase() : [],
  );
}

/** Reads the element whose start tag the scanner is at. `undefined` if the HTML ends first. */
function readElement(scanner: HtmlScanner): HeadElement | undefined {
  const { html, name, start, end: contentStart } = scanner;
  const attributes = new Map<string, string>();
  for (const { name, value = "" } of scanner.attributes())
    if (name !== LABELS && !attributes.has(name)) attributes.set(name, decodeHTMLAttribute(value));
  for (let depth = Number(scanner.isOpaque || name === "template"); depth > 0; ) {
    if (!scanner.next() || !scanner.isFinished) return undefined;
    if (scanner.name === name) depth += scanner.kind === "start" ? 1 : -1;
  }
  const content = html.slice(contentStart, scanner.start);
  return { name, html: html.slice(start, scanner.end), start, attributes, content, keys: keysOf(name, attributes) };
}

export function readHead(html: string): Head {
  const scanner = new HtmlScanner(html);
  const elements: HeadElement[] = [];
  let [end, isPage] = [0, false];
  for (; scanner.next(); end = scanner.end) {
    const { kind, name, start } = scanner;
    if (html.slice(end, start).trim() !== "") return { elements, end, isClosed: true, isPage };
    if (!scanner.isFinished) return { elements, end, isClosed: false, isPage };
    isPage ||=
      kind === "comment" ? /^<!doctype/i.test(html.slice(start, scanner.end)) : /^(?:html|head|body)$/.test(name);
    if (kind === "comment" || (kind === "start" && (name === "html" || name === "head"))) continue;
    if (kind === "end" || !HEAD_ELEMENTS.has(name)) return { elements, end: start, isClosed: true, isPage };
    const element = readElement(scanner);
    if (element === undefined) return { elements, end, isClosed: false, isPage };
    elements.push(element);
  }
  return { elements, end, isClosed: /[^\s<]/.test(html.slice(end)), isPage };
}

function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

function isJsonLd({ name, attributes }: HeadElement): boolean {
  return name === "script" && attributes.get("type")?.toLowerCase() === "application/ld+json";
}

/** JSON that was printed as a value has entities, which a browser does not read in a script. */
function withPlainJson(element: HeadElement): string {
  const { html, content } = element;
  if (!isJsonLd(element) || isJson(content)) return html;
  const json = decodeHTML(content);
  const end = html.lastIndexOf("<");
  return isJson(json) ? html.slice(0, end - content.length) + escapeJson(json) + html.slice(end) : html;
}

/** The push for a `<Head>` with this content, or else the rest of the content from where it does not fit a head. */
export function createHeadPush(html: string): Push | string {
  const { elements, end } = readHead(html);
  const rest = html.slice(end).trim();
  return rest || { kind: "push", to: HEAD, html: elements.map(withPlainJson).join(""), block: undefined };
}

export function isForHead(assets: Assets): assets is Push {
  return assets.kind === "push" && assets.to === HEAD;
}

/** Of a page's own elements, those that stay, and the elements that follow them. */
export interface MergedHead {
  readonly kept: ReadonlySet<HeadElement>;
  readonly added: readonly HeadElement[];
}

function identityOf({ name, attributes, content }: HeadElement): string {
  return JSON.stringify([name, [...attributes].sort(), content]);
}

/** A fragment with no head of its own gets only the title, which is what htmx takes. */
export function mergeHead(own: Head, assets: readonly Assets[], isFragment: boolean): MergedHead {
  const isWanted = ({ name }: HeadElement): boolean => own.isPage || !isFragment || name === "title";
  const heads = assets.filter(isForHead).map(({ html }) => readHead(html).elements.filter(isWanted));
  const winners = new Map<string, HeadElement | readonly HeadElement[]>();
  for (const head of heads)
    for (const element of head) for (const key of element.keys) winners.set(key, SINGLE.has(key) ? element : head);
  const kept = own.elements.filter(({ keys }) => !keys.some((key) => winners.has(key)));
  const seen = new Set(kept.map(identityOf));
  // Two images may have the same `og:image:width`.
  const isNew = (element: HeadElement): boolean =>
    (element.name === "meta" && element.keys.length > 0) || seen.size < seen.add(identityOf(element)).size;
  const added = heads.flatMap((head) =>
    head.filter(
      (each) => each.keys.every((key) => winners.get(key) === head || winners.get(key) === each) && isNew(each),
    ),
  );
  return { kept: new Set(kept), added };
}

export function joinElements(elements: readonly HeadElement[]): string {
  return elements.map(({ html }) => html).join("");
}

/** The HTML from `from` on, without some of its head's elements, and with others at `end`. */
export function editHead(
  html: string,
  from: number,
  removed: readonly HeadElement[],
  end: number,
  added: readonly HeadElement[],
): string {
  let [edited, copied] = ["", from];
  for (const element of removed) {
    edited += html.slice(copied, element.start);
    copied = element.start + element.html.length;
  }
  return edited + html.slice(copied, end) + joinElements(added) + html.slice(end);
}

type Embed = (styles: readonly Tag[]) => Tag[];

/** As an e-mail has it: a sheet as a `<style>`, and no script or link. JSON-LD is data, which mail programs read. */
function forMail(element: HeadElement, embed: Embed): HeadElement {
  const { name: tag, attributes, content } = element;
  if (tag !== "link" && tag !== "style")
    return tag === "script" && !isJsonLd(element) ? { ...element, html: "" } : element;
  const styles = embed([createTag({ tag, attributes: Object.fromEntries(attributes), content })]);
  return { ...element, html: styles.map((style) => writeTag(style, "")).join("") };
}

/** A parser that meets a `<title>` first no longer takes what follows for rows or cells, and drops their tags. */
export function startsWithRows({ isPage, end }: Head, html: string): boolean {
  return !isPage && ROWS.test(html.slice(end, end + "<colgroup>".length));
}

/** With `embed`, the page is an e-mail. */
export function fillHead(html: string, assets: readonly Assets[], isFragment: boolean, embed?: Embed): string {
  const own = readHead(html);
  const { kept, added } = mergeHead(own, assets, isFragment);
  const replaced = own.elements.filter((element) => !kept.has(element));
  const end = startsWithRows(own, html) ? html.length : own.end;
  return editHead(html, 0, replaced, end, embed ? added.map((element) => forMail(element, embed)) : added);
}
