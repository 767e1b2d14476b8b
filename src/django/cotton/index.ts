import type { ComponentSource } from "../components/index.js";
import { type AnyTagFunction, Library } from "../library/index.js";
import type { ElementFinder } from "../syntax/index.js";
import { callTag } from "./call.js";
import { CottonComponents, type CottonFiles } from "./components.js";
import { CottonElements } from "./elements.js";
import { getItem, merge } from "./filters.js";
import { portalTag } from "./portal.js";
import { slotTag } from "./slot.js";
import { varsTag } from "./vars.js";

export type { CottonFiles } from "./components.js";
export { fileComponent } from "./file-component.js";
export { variableName } from "./gather.js";
export type { VarsTag } from "./vars.js";

export interface CottonSyntax {
  readonly library: Library;
  elementsIn(text: string): ElementFinder;
}

const OWN_ELEMENTS = new Map<string, AnyTagFunction>([
  ["<c-slot", slotTag],
  ["<c-vars", varsTag],
  ["<c-portal", portalTag],
  ["</c-vars", () => ({ emit() {} })],
]);

/** The lexer has already left the elements in its body as text. */
const verbatimTag: AnyTagFunction = (_token, parser) => {
  const { nodes } = parser.body("endcotton:verbatim");
  return { bodies: [nodes], emit: (code) => code.nodes(nodes) };
};

export function createCottonSyntax(files: CottonFiles, registry: ComponentSource): CottonSyntax {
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
  return { library, elementsIn: (text) => new CottonElements(text, parserOf) };
}
