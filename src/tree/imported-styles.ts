// The CSS that a plain component's module imports. A build plugin marks each such component with its module.
import type { Frame } from "./context/index.js";
import type { Output } from "./output/index.js";

/** The key under which a component keeps the path of the module that declares it. */
export const MODULE: unique symbol = Symbol.for("djsx.module");

export function moduleOf(component: object): string | undefined {
  return (component as { [MODULE]?: string })[MODULE];
}

export function addImportedStyles(component: object, frame: Frame, out: Output): void {
  const module = moduleOf(component);
  if (module === undefined) return;
  const assets = frame.render.services.stylesOf(module);
  if (assets === undefined) return;
  out.deps.add(assets);
  if (frame.boundary.isRecorded) frame.boundary.noteSource(`styles:${module}`);
}
