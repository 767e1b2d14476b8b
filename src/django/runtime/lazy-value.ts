import type { Frame, Output, Scope } from "../../tree/index.js";

/** A variable that costs nothing until it is used, and less if it is only printed: Cotton's slots and `attrs`. */
export abstract class LazyValue {
  /** Its value, or a `Pending` of it. */
  abstract read(scope: Scope, frame: Frame, out: Output): unknown;
  abstract write(scope: Scope, frame: Frame, out: Output): void;
}

export function readIfLazy(value: unknown, scope: Scope, frame: Frame, out: Output): unknown {
  return value instanceof LazyValue ? value.read(scope, frame, out) : value;
}
