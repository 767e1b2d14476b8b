import { createContext } from "preact";
import { useContext } from "preact/hooks";
import type { Collector } from "../../deps/index.js";
import type { Frame, Scope } from "../context/index.js";
import { errors } from "../errors/index.js";

/** Preact's whole context, as a component's second parameter holds it. */
export type PreactContext = Readonly<Record<string, unknown>>;

/** A fixed key makes contexts cheap to build, which happens for each component in TSX. */
export const PLACE_KEY = "__djsx";
const PlaceContext = Object.assign(createContext<Place | undefined>(undefined), { __c: PLACE_KEY });

/**
 * All our state at one point of the tree, as Preact's context carries it. It has the shape of a
 * provider, so that hooks can read it and no provider component has to be rendered for it.
 */
export class Place {
  constructor(
    readonly scope: Scope,
    readonly frame: Frame,
    readonly deps: Collector,
    readonly canWait: boolean,
  ) {}

  get props(): { value: Place } {
    return { value: this };
  }

  sub(): void {}
}

/** `this` in a function component. */
export interface PreactInstance {
  context: PreactContext;
  getChildContext?: () => PreactContext;
  /** Its node. */
  readonly __v: unknown;
}

function checked(place: unknown, what: string): Place {
  if (place instanceof Place) return place;
  if (place === undefined) throw errors.outsideRender(what);
  throw errors.invalidValue(
    `${what} comes from another copy of djsx than the engine. Install one copy: try npm dedupe.`,
  );
}

export function placeOf(context: unknown, what: string): Place {
  return checked((context as PreactContext | undefined)?.[PLACE_KEY], what);
}

export function usePlace(what: string): Place {
  return checked(useContext(PlaceContext), what);
}

export function contextWith(place: Place, outer: PreactContext): PreactContext {
  const context: Record<string, unknown> = { __djsx: place };
  for (const key in outer) if (key !== PLACE_KEY) context[key] = outer[key];
  return context;
}

function ownContext(this: PreactInstance): PreactContext {
  return this.context;
}

/** Makes `place` hold for the component's own hooks, and for what it returns. */
export function providePlace(component: PreactInstance, place: Place, outer: PreactContext): void {
  component.context = contextWith(place, outer);
  component.getChildContext = ownContext;
}
