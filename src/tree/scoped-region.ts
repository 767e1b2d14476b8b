import { NO_SCOPE } from "../deps/index.js";
import type { Instance } from "./component/index.js";
import type { Environment, Frame, Scope } from "./context/index.js";
import type { Output, Writer } from "./output/index.js";

/** Whether the elements that `owner`'s code writes here must be told from those around them, for scoped CSS. */
export function needsRegion(owner: Instance | undefined, { environment }: Frame): boolean {
  const label = owner?.prepared.assets?.scopeLabel;
  const around = environment.scopeLabel;
  return (label !== undefined || around !== undefined) && (label ?? NO_SCOPE) !== (around ?? NO_SCOPE);
}

const UNSCOPED = { scopeLabel: NO_SCOPE };

/** For each environment, those that differ from it only in their scope. Copying one costs more than a small component. */
const variants = new WeakMap<Environment, WeakMap<object, Environment>>();

function variantOf(environment: Environment, assets: Pick<Environment, "scopeLabel">): Environment {
  const known = variants.get(environment) ?? new WeakMap<object, Environment>();
  let variant = known.get(assets);
  if (variant === undefined) {
    variant = { ...environment, scopeLabel: assets.scopeLabel };
    variants.set(environment, known).set(variant, known.set(assets, variant));
  }
  return variant;
}

/** Starts a region whose elements the scoped CSS of `owner` reaches, and no other. Gives the frame inside it. */
export function startScope(owner: Instance | undefined, frame: Frame, out: Output): Frame {
  const assets = owner?.prepared.assets;
  const inside = frame.copy();
  inside.environment = variantOf(frame.environment, assets?.scopeLabel === undefined ? UNSCOPED : assets);
  out.startRegion({ kind: "region", html: "", scope: inside.environment.scopeLabel, roots: undefined, call: undefined });
  return inside as Frame;
}

/** Writes content that `owner`'s code made, in a region of its own if it needs one. */
export function writeInRegion(
  owner: Instance | undefined,
  write: Writer,
  scope: Scope,
  frame: Frame,
  out: Output,
): void {
  const isOwn = needsRegion(owner, frame);
  const inside = isOwn ? startScope(owner, frame, out) : frame;
  try {
    write(scope, inside, out);
  } finally {
    if (isOwn) out.endRegion();
  }
}
