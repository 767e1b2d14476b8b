import { type ComponentType, h } from "preact";
import {
  adoptSafe,
  type Environment,
  escapeHtml,
  type Frame,
  isSlotFunction,
  isThenable,
  type Output,
  ownView,
  type Position,
  SafeString,
  type Scope,
  type Source,
  writeNode,
} from "../../tree/index.js";
import { localizeDate, localizeNumber } from "../locale/index.js";
import { type Callable, isComponent, isNode, toText, WholeFloat } from "../values/index.js";

/** The text that `{{ value }}` prints, for a value that is not a node. */
export function formatValue(value: unknown, environment: Environment): string {
  if (value instanceof SafeString) return value.html;
  let text: string;
  if (typeof value === "number" || typeof value === "bigint" || value instanceof WholeFloat)
    text = localizeNumber(value, environment);
  else text = value instanceof Date ? localizeDate(value, environment) : toText(value);
  return environment.autoescape ? escapeHtml(text) : text;
}

export function holdsMarkup(value: unknown): boolean {
  return isNode(value) || ownView(value) !== undefined;
}

function writeUncommon(value: unknown, scope: Scope, outer: Frame, out: Output, position?: Position): void {
  const frame = position === undefined || typeof value === "number" ? outer : outer.at(position);
  if (isNode(value)) writeNode(value, scope, frame, out);
  else if (isSlotFunction(value)) writeNode(value(), scope, frame, out);
  else if (typeof value === "function" && isComponent(value as Callable))
    writeNode(h(value as ComponentType, null), scope, frame, out);
  else if (ownView(value) !== undefined) writeNode(ownView(value)?.(value), scope, frame, out);
  else if (Array.isArray(value) && value.flat().some(holdsMarkup)) writeNode(value, scope, frame, out);
  else if (isThenable(value)) {
    const captured = scope.snapshot();
    out.wait(value, "This variable", frame, (ready, later) => write(ready, captured, frame, later));
  } else out.html += formatValue(adoptSafe(value), frame.environment);
}

/** Prints a value as `{{ value }}` does. An error in a node or a promise is reported at `offset` in `source`. */
export function write(value: unknown, scope: Scope, frame: Frame, out: Output, source?: Source, offset = 0): void {
  if (typeof value === "string") out.html += frame.environment.autoescape ? escapeHtml(value) : value;
  else if (Number.isSafeInteger(value)) out.html += `${value}`;
  else if (value instanceof SafeString) out.html += value.html;
  else writeUncommon(value, scope, frame, out, source && { source, offset });
}
