import { type AnyTagFunction, Library } from "../../library/index.js";
import type { ElementFinder } from "../../parse/index.js";
import type { ComponentSource } from "../../runtime/components/index.js";
import { CottonComponents, type CottonFiles } from "../../runtime/cotton/index.js";
import { verbatimTag } from "../verbatim.js";
import { CottonElements } from "./elements.js";
import { getItem, merge } from "./filters.js";
import { callTag, portalTag, slotTag, varsTag } from "./tags.js";

export interface CottonSyntax {
  readonly library: Library;
  elementsIn(text: string): ElementFinder;
}

const OWN_ELEMENTS = new Map<string, AnyTagFunction>([
  ["<c-slot", slotTag],
  ["<c-vars", varsTag],
  ["<c-portal", portalTag],
  ["</c-vars", () => ({ type: "group", body: [] })],
]);

/** With `prefixes`, the only elements are those such as `<c-acme.card>`, and with them `<c-slot>` and `<c-vars>`. */
export function createCottonSyntax(
  files: CottonFiles,
  registry: ComponentSource,
  prefixes?: readonly string[],
): CottonSyntax {
  const isRead = (name: string): boolean =>
    prefixes?.some((each) => name.startsWith(`${each}.`) || name === "slot" || name === "vars") ?? true;
  const components = new CottonComponents(files, registry);
  const call: AnyTagFunction = (token, parser) => callTag(components, token, parser);
  const parserOf = (name: string): AnyTagFunction | undefined =>
    OWN_ELEMENTS.get(name) ?? (name.startsWith("</") ? undefined : call);
  const library = new Library()
    .inlineTag("cotton", call, "rich")
    .inlineTag("cotton:slot", slotTag, "rich")
    .inlineTag("cotton:vars", varsTag, "rich")
    .inlineTag("cotton:portal", portalTag, "rich")
    .inlineTag("cotton:verbatim", verbatimTag)
    .filter("merge", merge, { argument: "required", raw: true })
    .filter("get_item", getItem, { argument: "required", raw: true });
  return { library, elementsIn: (text) => new CottonElements(text, parserOf, isRead) };
}
