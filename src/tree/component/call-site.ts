import type { ComponentLookup, Frame, PreparedComponent } from "../context/index.js";
import { explain, type Position } from "../errors/index.js";
import type { Definition } from "./definition.js";

/** How one place, in TSX or in a template, calls a component. */
export interface Caller {
  /** TSX gives neither of these two, and leaves them to the component's own unit. */
  readonly isIsolated?: boolean | undefined;
  readonly registry?: ComponentLookup | undefined;
  /** The tag has `only`. */
  readonly isOnly?: boolean | undefined;
  readonly registeredName: string | undefined;
  /** The tag, for a call from a template. */
  readonly position: Position | undefined;
}

/** All of a call but its inputs, so a template's tag can keep it from one render to the next. */
export interface CallSite extends Caller {
  readonly isIsolated: boolean;
  readonly registry: ComponentLookup;
  readonly definition: Definition;
  readonly prepared: PreparedComponent;
  /** Where an override answers the call, the site of the component that it replaces. */
  readonly original: CallSite | undefined;
}

function prepareSite(definition: Definition, caller: Caller, frame: Frame, original?: CallSite): CallSite {
  const { isOnly = false, registeredName, position } = caller;
  const { services } = frame.render;
  const name = registeredName ?? definition.name ?? "anonymous";
  try {
    const prepared = services.prepare(definition, name);
    const { unit } = prepared;
    // The caller's names and settings do not reach into another unit.
    const isAcross = unit !== undefined && unit !== frame.environment.unit;
    const registry = (isAcross ? undefined : caller.registry) ?? (unit ?? services.app).registry;
    const isIsolated = (isAcross ? undefined : caller.isIsolated) ?? (isOnly || unit?.contextBehavior === "isolated");
    return { definition, prepared, isIsolated, isOnly, registry, registeredName, position, original };
  } catch (thrown) {
    throw explain(thrown, frame, position, name);
  }
}

/** Prepares the component for `frame`'s engine. An error in its files counts as the component's own. */
export function callSiteOf(definition: Definition, caller: Caller, frame: Frame): CallSite {
  const site = prepareSite(definition, caller, frame);
  const replacement = frame.render.services.replacementOf(definition);
  return replacement === undefined ? site : prepareSite(replacement, caller, frame, site);
}
