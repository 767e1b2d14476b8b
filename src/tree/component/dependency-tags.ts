import { createPlaceholder, LOADER_WANTED, type Placeholder } from "../../deps/index.js";
import type { ComponentLookup, Frame } from "../context/index.js";
import type { Output } from "../output/index.js";
import { noteSources } from "./instance.js";
import { definitionOf } from "./plain-component.js";

/** Keeps this place for the page's scripts or styles. */
export function writePlaceholder(kind: Placeholder["kind"], out: Output): void {
  const placeholder = createPlaceholder(kind);
  out.deps.add(placeholder);
  out.html += placeholder.comment;
}

/** Adds the loader, and the JS and CSS of components (or their names) that are not shown. */
export function preload(components: readonly unknown[], registry: ComponentLookup, frame: Frame, out: Output): void {
  out.deps.add(LOADER_WANTED);
  for (const component of components) {
    const isName = typeof component === "string";
    const definition = definitionOf(isName ? registry.get(component) : component);
    if (frame.boundary.isRecorded) noteSources({ definition, registeredName: isName ? component : undefined }, frame);
    const { services } = frame.render;
    // A replacement may wrap the original.
    for (const each of [services.replacementOf(definition) ?? [], definition].flat()) {
      const { assets } = services.prepare(each, isName ? component : (each.name ?? "anonymous"));
      if (assets !== undefined) out.deps.add(assets);
    }
  }
}
