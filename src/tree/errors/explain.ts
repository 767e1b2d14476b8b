import type { Frame } from "../context/index.js";
import { isMisplacedHook } from "../preact-internals.js";
import { isThenable } from "../promises.js";
import { errors } from "./catalogue.js";
import { annotate, TemplateError } from "./classes.js";
import { explainAnotherCopy, explainAnotherPreact } from "./copies.js";
import type { Position } from "./location.js";

const RECOVERABLE = Symbol.for("react.recoverable");

function toTemplateError(thrown: unknown): TemplateError {
  if (thrown instanceof TemplateError) return thrown;
  if (thrown instanceof RangeError && thrown.message.includes("call stack")) return errors.stackOverflow(thrown);
  if (isMisplacedHook(thrown)) return explainAnotherPreact(thrown) ?? errors.misplacedHook(thrown);
  return explainAnotherCopy(thrown) ?? errors.renderFailed(thrown);
}

/**
 * Turns what was thrown at `frame` into our error, with a place and the chain of components.
 * Without a `position`, the place is the nearest tag that printed a node or called a component.
 */
export function explain(thrown: unknown, frame: Frame, position?: Position, innermost?: string): unknown {
  // These are signals to Suspense: a promise to wait for, and a part that only a browser can render.
  if (isThenable(thrown) || (thrown as { $$typeof?: unknown } | undefined)?.$$typeof === RECOVERABLE) return thrown;
  const error = toTemplateError(thrown);
  if (error.location !== undefined && error.components.length > 0) return error;
  const names = innermost ? [innermost] : [];
  let place = position ?? frame.position;
  for (let instance = frame.parent; instance !== undefined; instance = instance.parent) {
    names.push(instance.name);
    place ??= instance.site.position;
  }
  return annotate(error, place, names.reverse());
}
