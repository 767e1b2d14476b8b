import { type DefaultTreeAdapterTypes, parse, serialize } from "parse5";
import type { Assets } from "../pages/assets.js";

const ASSET_TAGS = new Set(["script", "style", "link"]);

function dropExtras(parent: DefaultTreeAdapterTypes.ParentNode, collects: boolean): void {
  parent.childNodes = parent.childNodes.filter(
    ({ nodeName }) => nodeName !== "#comment" && !(collects && ASSET_TAGS.has(nodeName)),
  );
  for (const node of parent.childNodes) {
    if (!("attrs" in node)) continue;
    if (collects) node.attrs = node.attrs.filter(({ name }) => !/^data-(djc|djsx)\b/.test(name));
    dropExtras(node, collects);
  }
}

/**
 * Parses a page and prints it again without comments, which evens out how entities are spelt. From an engine that
 * collects JS and CSS it also drops those tags and the attributes that tie elements to them. Whitespace and order stay.
 */
export function normalise(html: string, collects = false): string {
  const document = parse(html);
  dropExtras(document, collects);
  return serialize(document);
}

export function checkSame(actual: string, expected: string): void {
  if (actual === expected) return;
  let at = 0;
  while (actual[at] === expected[at]) at++;
  const around = (html: string): string => html.slice(Math.max(0, at - 60), at + 60);
  throw new Error(`The HTML differs.\n  got:      ${around(actual)}\n  expected: ${around(expected)}`);
}

/** A document holds each component's JS and CSS once. */
export function checkInlined(html: string, assets: readonly Assets[]): void {
  for (const code of assets.flatMap(({ css, js }) => (js ? [css, js] : [css]))) {
    const count = html.split(code).length - 1;
    if (count !== 1) throw new Error(`The page has this ${count} times, and not once:\n${code}`);
  }
}

/** A fragment names its JS and CSS for a loader, which is a script. */
export function checkLoaded(html: string): void {
  if (!html.includes("<script")) throw new Error("The fragment has nothing that loads its JS and CSS.");
}
