import { h, type VNode } from "preact";
import { checkOptions, type Extension, FLAG } from "../engine/index.js";
import type { DebugHighlightOptions } from "../jsx/index.js";
import type { SafeString } from "../tree/index.js";

function outline(kind: string, colour: string, label: string, html: SafeString): VNode {
  const caption = h("div", { style: `color: ${colour}; font: bold 12px/1.5 monospace` }, label);
  return h("div", { "data-djsx-highlight": kind, style: `border: 1px solid ${colour}` }, caption, html) as VNode;
}

export const debugHighlightExtension: Extension<DebugHighlightOptions> = {
  name: "debugHighlight",
  defaults: {},
  onComponentCreated: ({ name = "anonymous", options }) =>
    checkOptions(options, { components: FLAG, slots: FLAG }, `the debugHighlight options of '${name}'`),
  appliesTo: ({ options }) => options.components === true || options.slots === true,
  onComponentRendered: ({ options, self, html }) =>
    options.components && html ? outline("component", "#1d4ed8", self.name, html) : undefined,
  onSlotRendered: ({ options, self, name, html }) =>
    options.slots ? outline("slot", "#be123c", `${self.name}: ${name}`, html) : undefined,
};
