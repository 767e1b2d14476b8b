import type { Props } from "../component/index.js";
import type { Frame, Scope } from "../context/index.js";
import type { Output } from "../output/index.js";
import { isThenable } from "../promises.js";
import { observePromisesIn } from "./content.js";
import type { ChildWriter } from "./continuation.js";
import { currentValue, formatProp, lastOf } from "./element-attributes.js";
import { type TagSpelling, tags } from "./spelling.js";

const VALUE = ["value", "defaultValue"];
const TEXTAREA_CONTENT = [...VALUE, "children"];

function isShortText(value: unknown): value is string {
  return typeof value === "string" && value !== "" && value.length < 200;
}

function frameInside(type: string, props: Props, frame: Frame): Frame {
  if (type === "select")
    return frame.withEnvironment({ selectValue: lastOf(props, VALUE, frame.environment.selectValue) });
  if (type === "svg" || type === "foreignObject") return frame.withEnvironment({ isInSvg: type === "svg" });
  // Inside <svg>, a browser reads entities in these too.
  const isWatched = frame.render.services.warn !== undefined && !frame.environment.isInSvg;
  return isWatched ? frame.withEnvironment({ rawTextTag: type }) : frame;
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

function writeInnerHtml(start: string, tag: TagSpelling, html: unknown, frame: Frame, out: Output): void {
  out.html += `${start}>`;
  out.after(html, "dangerouslySetInnerHTML", frame, (ready, later) => {
    later.html += ready ?? "";
  });
  out.html += tag.end;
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
  outer: Frame,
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
      writeWhenPropsLoaded(type, props, scope, outer, out, writeChild);
      return;
    } else attributes += formatProp(type, props, name, value, outer.environment);
  }
  if (type === "textarea") children = lastOf(props, TEXTAREA_CONTENT, undefined);
  const frame = tag.isSpecial ? frameInside(type, props, outer) : outer;
  if (innerHtml) writeInnerHtml(start.open + attributes, tag, innerHtml, frame, out);
  else if (!tag.isVoid) {
    out.html += attributes === "" ? start.closed : `${start.open}${attributes}>`;
    writeChild(children, scope, frame, out);
    out.html += tag.end;
  } else if (children === undefined) out.html += `${start.open}${attributes}/>`;
  else writeVoid(start.open + attributes, tag, children, scope, frame, out, writeChild);
}
