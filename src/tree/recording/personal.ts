// Some values, such as a form, always belong to one visitor. No cache stores HTML that was made from them.
import type { Scope } from "../context/index.js";
import { pointOfCall } from "../preact-internals.js";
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
  const check = (value: unknown): void => {
    if (value instanceof Promise) value.then(check, () => {});
    else if (holdsPersonal(value)) boundary.markPersonal();
  };
  let seen: Set<string> | undefined;
  return scope.observed((name) => {
    seen ??= new Set();
    if (name === undefined || seen.has(name)) return;
    seen.add(name);
    for (const variables of scope.layers()) check(fieldOf(variables, name));
  });
}

let reads = 0;

/** Such a value calls this whenever what the visitor sent is read from it. */
export function notePersonalRead(): void {
  reads++;
  pointOfCall()?.frame.boundary.markPersonal();
}

/** Runs a recorded body. Until its first wait, this also sees a value that it reaches by a method or a long path. */
export function runWatched<T>(scope: Scope, boundary: RecordingBoundary, run: (scope: Scope) => T): T {
  const before = reads;
  const result = run(watchForPersonal(scope, boundary));
  if (reads !== before) boundary.markPersonal();
  return result;
}
