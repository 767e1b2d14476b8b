// Some values, such as a form, always belong to one visitor. No cache stores HTML that was made from them.
import type { Scope } from "../context/index.js";
import type { RecordingBoundary } from "./boundary.js";

/** The key of a property that marks an object as one of them. */
export const PERSONAL = Symbol("djsx.personal");

function isPersonal(value: unknown): boolean {
  return typeof value === "object" && value !== null && PERSONAL in value;
}

/** Whether it is such a value, or has one as a field or an item. No getter is called. */
export function holdsPersonal(value: unknown): boolean {
  if (typeof value !== "object" || value === null || ArrayBuffer.isView(value)) return false;
  return isPersonal(value) || Object.keys(value).some((name) => isPersonal(fieldOf(value, name)));
}

function fieldOf(object: object, name: string): unknown {
  return Object.getOwnPropertyDescriptor(object, name)?.value;
}

/** The scope for a recorded body. It marks the boundary once the body reads such a value from around it. */
export function watchForPersonal(scope: Scope, boundary: RecordingBoundary): Scope {
  let seen: Set<string> | undefined;
  return scope.observed((name) => {
    seen ??= new Set();
    if (name === undefined || seen.has(name)) return;
    seen.add(name);
    if (scope.layers().some((variables) => holdsPersonal(fieldOf(variables, name)))) boundary.markPersonal();
  });
}
