import { andThen, type Frame, type MaybePromise, type Output, SafeString, type Scope } from "../../tree/index.js";
import { isOnlyMarkup } from "../values/index.js";
import { holdsMarkup, write } from "./print.js";
import type { TemplateRun } from "./run.js";
import type { BodyFunction } from "./template.js";

/** Runs a body and gives its HTML, with any TSX in it rendered in the current Preact context. */
export function captureText(
  body: BodyFunction,
  scope: Scope,
  frame: Frame,
  out: Output,
  run: TemplateRun,
  mayWait: boolean,
): MaybePromise<SafeString> {
  const html = out.branch(mayWait && out.canWait).capture((...args) => body(...args, run), scope, frame);
  return andThen(html, (text) => new SafeString(text));
}

/** A body that prints one value. */
export function writeNode(value: unknown): BodyFunction {
  return (scope, frame, out) => void write(value, scope, frame, out);
}

/** A TSX node or an object that renders itself as safe HTML, for a filter that needs text. Any other value is left as it is. */
export function nodeToText(value: unknown, scope: Scope, frame: Frame, out: Output): unknown {
  if (typeof value !== "object" || !holdsMarkup(value)) return value;
  return new SafeString(out.branch(false).capture((...args) => write(value, ...args), scope, frame) as string);
}

/** `nodeToText` for a filter that also takes other values than text, so that an object with its own text stays whole. */
export function markupToText(value: unknown, scope: Scope, frame: Frame, out: Output): unknown {
  return isOnlyMarkup(value) ? nodeToText(value, scope, frame, out) : value;
}

/** `nodeToText` for each item of a list. */
export function itemsToText(value: unknown, scope: Scope, frame: Frame, out: Output): unknown {
  if (!Array.isArray(value) || !value.some(holdsMarkup)) return value;
  return value.map((item) => nodeToText(item, scope, frame, out));
}
