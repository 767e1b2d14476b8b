import { NO_SCOPE } from "../deps/index.js";
import type { Instance } from "./component/index.js";
import type { Frame, Scope } from "./context/index.js";
import type { Output, Writer } from "./output/index.js";

/** Whether the elements that `owner`'s code writes here must be told from those around them, for scoped CSS. */
export function needsRegion(owner: Instance | undefined, { environment }: Frame): boolean {
  const label = owner?.prepared.assets?.scopeLabel;
  const around = environment.scopeLabel;
  return (label !== undefined || around !== undefined) && (label ?? NO_SCOPE) !== (around ?? NO_SCOPE);
}

/** Writes content whose elements the scoped CSS of `owner` reaches, and no other. */
export function writeInRegion(
  owner: Instance | undefined,
  write: Writer,
  scope: Scope,
  frame: Frame,
  out: Output,
): void {
  if (!needsRegion(owner, frame)) {
    write(scope, frame, out);
    return;
  }
  const scopeLabel = owner?.prepared.assets?.scopeLabel ?? NO_SCOPE;
  out.startRegion({ kind: "region", html: "", scope: scopeLabel, roots: undefined, call: undefined });
  try {
    write(scope, frame.inScope(scopeLabel), out);
  } finally {
    out.endRegion();
  }
}
