import type { Frame } from "../context/index.js";
import { isThenable } from "../promises.js";
import { errors } from "./catalogue.js";
import { annotate, TemplateError } from "./classes.js";
import type { Position } from "./location.js";

function toTemplateError(thrown: unknown): TemplateError {
  if (thrown instanceof TemplateError) return thrown;
  if (thrown instanceof RangeError && thrown.message.includes("call stack")) return errors.stackOverflow(thrown);
  // Preact keeps a component's hooks under this name.
  if (thrown instanceof TypeError && thrown.message.includes("'__H'")) return errors.misplacedHook(thrown);
  return errors.renderFailed(thrown);
}

/**
 * Turns what was thrown at `frame` into our error, with a place and the chain of components.
 * Without a `position`, the place is the nearest tag that printed a node or called a component.
 */
export function explain(thrown: unknown, frame: Frame, position?: Position, innermost?: string): unknown {
  // Preact suspends by throwing a promise.
  if (isThenable(thrown)) return thrown;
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
