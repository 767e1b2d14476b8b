import { NO_SCOPE } from "../deps/index.js";
import type { Instance } from "./component/index.js";
import type { Frame, Scope } from "./context/index.js";
import type { Output, Writer } from "./output/index.js";

function startRegion(label: string, frame: Frame, out: Output): Frame {
  if (label === frame.scopeLabel) return frame;
  out.startRegion({ kind: "region", html: "", scope: label, roots: undefined, call: undefined });
  return frame.withScopeLabel(label);
}

/**
 * Gives the frame for content whose elements the scoped CSS of `owner` reaches, and no other.
 * If that is not `frame` itself, a region has begun, which the caller must end.
 */
export function enterScope(owner: Instance | undefined, frame: Frame, out: Output): Frame {
  const label = owner?.site.prepared.assets?.scopeLabel;
  return label === undefined && frame.scopeLabel === undefined ? frame : startRegion(label ?? NO_SCOPE, frame, out);
}

/** Writes content that `owner`'s code made. */
export function writeInRegion(
  owner: Instance | undefined,
  write: Writer,
  scope: Scope,
  frame: Frame,
  out: Output,
): void {
  const inside = enterScope(owner, frame, out);
  try {
    write(scope, inside, out);
  } finally {
    if (inside !== frame) out.endRegion();
  }
}
