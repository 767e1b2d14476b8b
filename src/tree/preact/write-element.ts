import { tagPiece, withoutLabels } from "../../deps/index.js";
import { inLanguageOf } from "../app/index.js";
import type { Props } from "../component/index.js";
import type { Frame, Scope } from "../context/index.js";
import { escapeAsPreact, type Output, type Writer } from "../output/index.js";
import { isPreactNode } from "../preact-internals.js";
import { isThenable } from "../promises.js";
import { observePromisesIn } from "./content.js";
import type { ChildWriter } from "./continuation.js";
import { currentValue, formatProp } from "./element-attributes.js";
import { withSelection } from "./select.js";
import { type TagSpelling, tags } from "./spelling.js";

/** A parser drops one that follows the start tag of a `<pre>` or `<textarea>`, so such content gets another. */
const LEADING_BREAK = /^[\n\r]/;

function isShortText(value: unknown): value is string {
  return typeof value === "string" && value !== "" && value.length < 200;
}

/** What a `<select>` or a `<textarea>` shows, if its props say so. */
function valueIn(props: Props): unknown {
  const value = currentValue(props.value) ?? currentValue(props.defaultValue);
  return value === null || typeof value === "function" ? undefined : value;
}

function frameInside(type: string, frame: Frame): Frame {
  if (type === "svg" || type === "foreignObject") return frame.withEnvironment({ isInSvg: type === "svg" });
  if (type !== "script" && type !== "style") return frame;
  // Inside <svg>, a browser reads entities in these too.
  const isWatched = frame.render.services.warn !== undefined && !frame.environment.isInSvg;
  return isWatched ? frame.withEnvironment({ rawTextTag: type }) : frame;
}

function writeStart({ endPiece }: TagSpelling, open: string, closing: string, out: Output): void {
  if (out.regions === 0 || endPiece === undefined) out.html += open + closing;
  else out.add(tagPiece("start", endPiece.name, open, closing));
}

/** Preact closes a void element itself only if its children come to nothing. */
function writeVoid(
  start: string,
  tag: TagSpelling,
  children: unknown,
  scope: Scope,
  frame: Frame,
  out: Output,
  writeChild: ChildWriter,
): void {
  const content = out.branch();
  writeChild(children, scope, frame, content);
  const isEmpty = content.text === "" && !content.hasLateParts;
  out.html += start + (isEmpty ? "/>" : ">");
  out.take(content);
  if (!isEmpty) out.html += tag.end;
}

/** It may hold a log that streams, so it does not wait to see how late content starts. */
function writePreformatted(write: Writer, scope: Scope, frame: Frame, out: Output): void {
  const content = out.branch();
  write(scope, frame, content);
  const start = withoutLabels(content.lateParts[0]?.before ?? content.text);
  if (start === "" ? content.hasLateParts : LEADING_BREAK.test(start)) out.html += "\n";
  out.take(content);
}

/** The content of an element that takes more than writing its children. */
function writeSpecialContent(
  type: string,
  props: Props,
  innerHtml: unknown,
  scope: Scope,
  frame: Frame,
  out: Output,
  writeChild: ChildWriter,
): void {
  const value =
    type === "select" || type === "textarea" ? inLanguageOf(frame.environment, () => valueIn(props)) : undefined;
  const write: Writer = (_scope, _frame, target) => {
    if (type === "textarea" && value !== undefined)
      writeChild(isPreactNode(value) ? value : String(value), scope, frame, target);
    else if (!innerHtml) writeChild(props.children, scope, frame, target);
    else
      target.after(innerHtml, "dangerouslySetInnerHTML", frame, (ready, later) => {
        later.html += ready ?? "";
      });
  };
  const writeAsText = (change: (html: string) => string): void =>
    out.after(out.branch().capture(write, scope, frame), `The content of a <${type}>`, frame, (html, later) => {
      later.html += change(html);
    });
  if (type === "textarea") writeAsText((html) => (LEADING_BREAK.test(html) ? `\n${html}` : html));
  else if (value !== undefined)
    writeAsText((html) => withSelection(html, value, Boolean(currentValue(props.multiple))));
  else if (type === "pre") writePreformatted(write, scope, frame, out);
  else write(scope, frame, out);
}

/** Preact would write `[object Promise]`. */
function writeWhenPropsLoaded(
  type: string,
  props: Props,
  scope: Scope,
  frame: Frame,
  out: Output,
  writeChild: ChildWriter,
): void {
  const awaited = Object.keys(props).filter((name) => name !== "children" && isThenable(props[name]));
  const captured = scope.snapshot();
  observePromisesIn(props.children);
  out.wait(Promise.all(awaited.map((name) => props[name])), `The attribute '${awaited[0]}'`, frame, (values, later) => {
    const loaded = Object.fromEntries(awaited.map((name, index) => [name, values[index]]));
    writeElement(type, { ...props, ...loaded }, captured, frame, later, writeChild);
  });
}

export function writeElement(
  type: string,
  props: Props,
  scope: Scope,
  frame: Frame,
  out: Output,
  writeChild: ChildWriter,
): void {
  const tag = tags.of(type);
  let { start } = tag;
  let attributes = "";
  let children: unknown;
  let innerHtml: unknown;
  for (const name in props) {
    const value = props[name];
    if (name === "children") children = value;
    else if (name === "class" && attributes === "" && isShortText(value)) start = tag.withClass.of(value);
    else if (name === "dangerouslySetInnerHTML") innerHtml = (currentValue(value) as Props | undefined)?.__html;
    else if (isThenable(value)) {
      writeWhenPropsLoaded(type, props, scope, frame, out, writeChild);
      return;
    } else attributes += formatProp(type, props, name, value, frame);
  }
  const open = attributes === "" ? start.open : start.open + attributes;
  if (tag.isVoid && !innerHtml) {
    if (children === undefined) writeStart(tag, open, "/>", out);
    else writeVoid(open, tag, children, scope, frame, out, writeChild);
    return;
  }
  if (out.regions === 0) out.html += attributes === "" ? start.closed : `${open}>`;
  else writeStart(tag, open, ">", out);
  if (innerHtml || tag.isSpecial)
    writeSpecialContent(type, props, innerHtml, scope, frameInside(type, frame), out, writeChild);
  else if (typeof children === "string" && frame.environment.rawTextTag === undefined)
    out.html += escapeAsPreact(children);
  else writeChild(children, scope, frame, out);
  if (out.regions === 0 || tag.endPiece === undefined) out.html += tag.end;
  else out.add(tag.endPiece);
}
