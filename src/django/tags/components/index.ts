import { Library } from "../../library/index.js";
import type { ComponentSource } from "../../runtime/components/index.js";
import { attrsTag } from "./attrs.js";
import { componentTags } from "./component.js";
import { placeholderTag, preloadTag } from "./dependencies.js";
import { htmlAttrsTag } from "./html-attrs.js";
import { fillTag, provideTag, slotTag } from "./named-tag.js";

export { FORMATTERS, type TagFormatter } from "./formatters.js";

/** The tags of a registry's components, and those that go with them. */
export function createComponentLibrary(registry: ComponentSource): Library {
  const library = new Library()
    .tag("component_css_dependencies", placeholderTag("styles"))
    .tag("component_js_dependencies", placeholderTag("scripts"))
    .tag("component_preload", preloadTag(registry))
    .inlineTag("attrs", attrsTag, "rich")
    .inlineTag("fill", fillTag, "rich")
    .inlineTag("html_attrs", htmlAttrsTag, "rich")
    .inlineTag("provide", provideTag, "rich")
    .inlineTag("slot", slotTag, "rich");
  library.family = componentTags(registry);
  return library;
}
