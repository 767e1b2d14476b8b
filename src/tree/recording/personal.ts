// Some values, such as a form, always belong to one visitor. No cache stores HTML that was made from them.
import { Carried, type Frame, type Scope } from "../context/index.js";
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

/** A value with more fields than this is searched once for a page, and not by each cached row that reads it. */
const MANY_FIELDS = 50;

function holdsPersonalOnPage(value: unknown, { page }: RecordingBoundary): boolean {
  if (typeof value !== "object" || value === null || ArrayBuffer.isView(value)) return false;
  const length = Array.isArray(value) ? value.length : 0;
  if (page.impersonal?.get(value) === length) return false;
  if (holdsPersonal(value)) return true;
  if ((length || Object.keys(value).length) > MANY_FIELDS) {
    page.impersonal ??= new WeakMap();
    page.impersonal.set(value, length);
  }
  return false;
}

/** The scope for a recorded body. It marks the boundary once the body reads such a value from around it. */
export function watchForPersonal(scope: Scope, boundary: RecordingBoundary): Scope {
  const check = (value: unknown): void => {
    if (value instanceof Promise) value.then(check, () => {});
    else if (holdsPersonalOnPage(value, boundary)) boundary.markPersonal();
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
const recording = new Carried<RecordingBoundary>();

/** For code that is going to make such values. */
export function expectPersonalValues(): void {
  recording.isNeeded = true;
}

/** Such a value calls this whenever what the visitor sent is read from it. */
export function notePersonalRead(): void {
  reads++;
  recording.value?.markPersonal();
}

/** Runs what the frame's boundary records. That sees each read, by whatever path and after any wait. */
export function runWatched<T>({ boundary, render }: Frame, run: () => T): T {
  const before = reads;
  const result = render.page.canWait ? recording.run(boundary, run) : run();
  if (reads !== before) boundary.markPersonal();
  return result;
}
