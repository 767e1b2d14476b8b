import type { ComponentLookup, Frame, PreparedComponent } from "../context/index.js";
import { explain, type Position } from "../errors/index.js";
import type { Definition } from "./definition.js";

/** How one place, in TSX or in a template, calls a component. */
export interface Caller {
  readonly isIsolated: boolean;
  readonly registry: ComponentLookup;
  readonly registeredName: string | undefined;
  /** The tag, for a call from a template. */
  readonly position: Position | undefined;
}

/** All of a call but its inputs, so a template's tag can keep it from one render to the next. */
export interface CallSite extends Caller {
  readonly definition: Definition;
  readonly prepared: PreparedComponent;
}

/** Prepares the component for `frame`'s engine. An error in its files counts as the component's own. */
export function callSiteOf(definition: Definition, caller: Caller, frame: Frame): CallSite {
  const { isIsolated, registry, registeredName, position } = caller;
  const name = registeredName ?? definition.name ?? "anonymous";
  try {
    const prepared = frame.render.services.prepare(definition, name);
    return { definition, prepared, isIsolated, registry, registeredName, position };
  } catch (thrown) {
    throw explain(thrown, frame, position, name);
  }
}
