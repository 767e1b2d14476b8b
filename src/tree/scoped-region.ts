import { NO_SCOPE } from "../deps/index.js";
import type { Instance } from "./component/index.js";
import type { Environment, Frame, Scope } from "./context/index.js";
import type { Output, Writer } from "./output/index.js";

type Scoped = Pick<Environment, "scopeLabel">;

const UNSCOPED: Scoped = { scopeLabel: NO_SCOPE };

/** For each environment, those that differ from it only in their scope. Copying one costs more than a small component. */
const variants = new WeakMap<Environment, WeakMap<Scoped, Environment>>();

function variantOf(environment: Environment, scoped: Scoped): Environment {
  const known = variants.get(environment) ?? new WeakMap<Scoped, Environment>();
  let variant = known.get(scoped);
  if (variant === undefined) {
    variant = { ...environment, scopeLabel: scoped.scopeLabel };
    variants.set(environment, known).set(variant, known.set(scoped, variant));
  }
  return variant;
}

function startRegion(scoped: Scoped, frame: Frame, out: Output): Frame {
  if (scoped.scopeLabel === frame.environment.scopeLabel) return frame;
  const inside = frame.copy();
  inside.environment = variantOf(frame.environment, scoped);
  out.startRegion({ kind: "region", html: "", scope: scoped.scopeLabel, roots: undefined, call: undefined });
  return inside as Frame;
}

/**
 * Gives the frame for content whose elements the scoped CSS of `owner` reaches, and no other.
 * If that is not `frame` itself, a region has begun, which the caller must end.
 */
export function enterScope(owner: Instance | undefined, frame: Frame, out: Output): Frame {
  const assets = owner?.prepared.assets;
  if (assets?.scopeLabel !== undefined) return startRegion(assets, frame, out);
  return frame.environment.scopeLabel === undefined ? frame : startRegion(UNSCOPED, frame, out);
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
