import type { ComponentChildren } from "preact";

export const OWN_VIEW = Symbol.for("djsx.ownView");

type View = (value: unknown) => ComponentChildren;

/** How a value shows itself, if its class was bound to a template or a component. */
export function ownView(value: unknown): View | undefined {
  return typeof value === "object" && value !== null ? (value as { [OWN_VIEW]?: View })[OWN_VIEW] : undefined;
}

/** Has an object, and all that inherit from it, print through `view`. */
export function setOwnView(object: object, view: View): void {
  Object.defineProperty(object, OWN_VIEW, { value: view, configurable: true });
}
