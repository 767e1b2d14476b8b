import { type ComponentType, h } from "preact";
import {
  adoptSafe,
  type Environment,
  escapeHtml,
  type Frame,
  inLanguageOf,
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
import { asDate, localizeDate, localizeNumber } from "../locale/index.js";
import { type Callable, isComponent, isFloat, isNode, operate, type Pending, textOrHtml } from "../values/index.js";
import { LazyValue } from "./lazy-value.js";
import { TemplateRun } from "./run.js";
import { ONLY_PRINTS, writeWhenSettled } from "./suspend.js";
import { laterOr } from "./variables.js";

/** The text that `{{ value }}` prints, for a value that is not a node. */
export function formatValue(value: unknown, environment: Environment): string {
  if (value instanceof SafeString) return value.html;
  let text: string | SafeString;
  if (typeof value === "number" || typeof value === "bigint" || isFloat(value))
    text = localizeNumber(value, environment);
  else {
    const date = asDate(value);
    text = date === undefined ? inLanguageOf(environment, () => textOrHtml(value)) : localizeDate(date, environment);
  }
  return typeof text !== "string" ? text.html : environment.autoescape ? escapeHtml(text) : text;
}

export function holdsMarkup(value: unknown): boolean {
  return isNode(value) || ownView(value) !== undefined;
}

function textOf(value: unknown, environment: unknown): SafeString | unknown[] {
  const isMarkup = Array.isArray(value) && (value.some(holdsMarkup) || value.flat().some(holdsMarkup));
  return isMarkup ? value : new SafeString(formatValue(adoptSafe(value), environment as Environment));
}

function writeLate(value: unknown, scope: Scope, frame: Frame, out: Output): void {
  const pending = laterOr(value, false, "") as Pending;
  const place = { scope, frame, out, run: TemplateRun.stateless };
  writeWhenSettled(pending, ONLY_PRINTS, place, frame.position, (ready, at) => write(ready, at.scope, frame, at.out));
}

function writeUncommon(value: unknown, outer: Scope, at: Frame, out: Output, position?: Position): void {
  const frame = position === undefined ? at : at.at(position);
  const scope = outer.snapshot();
  if (isNode(value)) writeNode(value, scope, frame, out);
  else if (isSlotFunction(value)) writeNode(value(), scope, frame, out);
  else if (typeof value === "function" && isComponent(value as Callable))
    writeNode(h(value as ComponentType, null), scope, frame, out);
  else if (ownView(value) !== undefined) writeNode(ownView(value)?.(value), scope, frame, out);
  else {
    const content = isThenable(value) ? value : operate(textOf, value, frame.environment);
    if (isThenable(content)) writeLate(content, scope, frame, out);
    else writeNode(content, scope, frame, out);
  }
}

/** Prints a value as `{{ value }}` does. An error in a node or a promise is reported at `offset` in `source`. */
export function write(value: unknown, scope: Scope, frame: Frame, out: Output, source?: Source, offset = 0): void {
  if (typeof value === "string") out.html += frame.environment.autoescape ? escapeHtml(value) : value;
  else if (Number.isSafeInteger(value)) out.html += `${value}`;
  else if (value instanceof LazyValue) value.write(scope, frame, out);
  else if (value instanceof SafeString) out.html += value.html;
  else if (typeof value === "number" || value instanceof Date) out.html += formatValue(value, frame.environment);
  else if (value !== undefined) writeUncommon(value, scope, frame, out, source && { source, offset });
}
