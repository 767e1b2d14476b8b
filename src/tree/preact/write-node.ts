// Writes Preact's nodes straight to an output, with the bytes of preact-render-to-string wherever a browser
// then shows what Preact itself would.

import { Fragment, type VNode } from "preact";
import { environmentOfText, LazyText, resolveText } from "../app/index.js";
import type { Props } from "../component/index.js";
import type { Frame, Scope } from "../context/index.js";
import { errors } from "../errors/index.js";
import { addImportedStyles } from "../imported-styles.js";
import { escapeAsPreact, type Output, ownView, SafeString, type Writer, writeEach } from "../output/index.js";
import { announce, announceEnd, isPreactNode } from "../preact-internals.js";
import { isAsyncIterable, isThenable } from "../promises.js";
import { enterScope } from "../scoped-region.js";
import { isClass, writeClassComponent } from "./class-bridge.js";
import { observePromisesIn } from "./content.js";
import { Continuation } from "./continuation.js";
import { currentValue } from "./element-attributes.js";
import { writeFunctionComponent } from "./function-component.js";
import { writeElement } from "./write-element.js";
import { nodeWriterOf } from "./writer-components.js";

export function writerOf(node: unknown): Writer {
  return (scope, frame, out) => writeNode(node, scope, frame, out);
}

/** Writes anything that TSX takes as a child. */
export function writeNode(child: unknown, scope: Scope, frame: Frame, out: Output): void {
  if (typeof child !== "object") writeOther(child, scope, frame, out);
  else if (child === null) return;
  else if (Array.isArray(child) && ownView(child) === undefined) writeList(child, scope, frame, out);
  else if (!isPreactNode(child)) writeObject(child, scope, frame, out);
  else if (frame.scopeLabel === undefined) writeByType(child as VNode<never>, scope, frame, out);
  else writeInMakersScope(child as VNode<never>, scope, frame, out);
}

function writeOther(child: unknown, scope: Scope, frame: Frame, out: Output): void {
  if (typeof child === "string") {
    const html = escapeAsPreact(child);
    if (frame.environment.rawTextTag !== undefined && html !== child) warnOfEscaping(frame);
    out.html += html;
  } else if (typeof child === "number" || typeof child === "bigint") out.html += `${child}`;
  else if (typeof child === "function") frame.parent?.writeFunctionChild(child, scope, frame, out);
  else if (typeof child === "symbol") throw errors.invalidValue("A symbol cannot be shown. Give its description.");
}

function writeList(children: readonly unknown[], scope: Scope, frame: Frame, out: Output): void {
  let index = 0;
  try {
    for (; index < children.length; index++) {
      writeNode(children[index], scope, frame, out);
      out.compact();
    }
  } catch (thrown) {
    observePromisesIn(children.slice(index + 1));
    throw thrown;
  }
}

/** Among scoped CSS, an element belongs to the component whose code made it, which for `children` is the caller. */
function writeInMakersScope(node: VNode<never>, scope: Scope, frame: Frame, out: Output): void {
  const isHtml = typeof node.type === "string" || node instanceof SafeString;
  const inside = isHtml ? enterScope(frame.owner?.makerOf(node, frame), frame, out) : frame;
  try {
    writeByType(node, scope, inside, out);
  } finally {
    if (inside !== frame) out.endRegion();
  }
}

function writeByType(node: VNode<never>, scope: Scope, frame: Frame, out: Output): void {
  const { type } = node;
  if (typeof type === "string") {
    const wasAnnounced = announce(node);
    writeElement(type, node.props, scope, frame, out, writeNode);
    if (wasAnnounced) announceEnd(node);
  } else if (type === Fragment) {
    if (node instanceof SafeString) out.html += node.html;
    else writeFragment(node.props, scope, frame, out);
  } else if (typeof type === "function") {
    const write = nodeWriterOf(type);
    if (write === undefined) addImportedStyles(type, frame, out);
    if (write !== undefined) write(node, scope, frame, out);
    else writePlainNode(node, scope, frame, out);
  } else throw errors.invalidNodeType(type);
}

export function writePlainNode(node: VNode<never>, scope: Scope, frame: Frame, out: Output): void {
  if (isClass(node.type as object)) writeClassComponent(node, scope, frame, out, writeNode);
  else writeFunctionComponent(node, scope, frame, out, writeNode);
}

function writeFragment(props: Props, scope: Scope, frame: Frame, out: Output): void {
  if (props.tpl !== undefined) writePrecompiled(props.tpl as string[], props.exprs as unknown[], scope, frame, out);
  else if ("UNSTABLE_comment" in props) out.html += `<!--${escapeAsPreact(String(props.UNSTABLE_comment))}-->`;
  else writeNode(props.children, scope, frame, out);
}

/** What a JSX transform made ahead: HTML, with values between that it has escaped already. */
function writePrecompiled(
  pieces: readonly string[],
  values: readonly unknown[] | undefined,
  scope: Scope,
  frame: Frame,
  out: Output,
): void {
  for (const [index, piece] of pieces.entries()) {
    const value = values?.[index] ?? "";
    out.html += piece;
    if (isPreactNode(value) || Array.isArray(value)) writeNode(value, scope, frame, out);
    else out.html += value;
  }
}

/** Preact shows nothing for an object that is no node, nor does this for one that it does not know. */
function writeObject(object: object, scope: Scope, frame: Frame, out: Output): void {
  const view = ownView(object);
  if (view !== undefined) writeNode(view(object), scope, frame, out);
  else if (object instanceof LazyText) writeNode(resolveText(object, environmentOfText(frame)), scope, frame, out);
  else if (object instanceof Continuation) object.resume(scope, frame, out, writeNode);
  else if (isThenable(object)) writeLater(object, "This child", scope, frame.through(object), out);
  else if (isAsyncIterable(object)) writeItems(object, scope.snapshot(), frame.through(object), out);
  else if (currentValue(object) !== object) writeNode(currentValue(object), scope, frame, out);
  else
    frame.environment.unit.reportMistake?.(
      `An object is a child here, and TSX shows nothing for it. Give its text, as in {String(value)}.`,
      frame,
    );
}

function writeItems(iterable: AsyncIterable<unknown>, scope: Scope, frame: Frame, out: Output): void {
  writeEach(frame.render.itemsOf(iterable), "This child", frame, out, {
    item: (item, _index, later) => writeNode(item, scope, frame, later),
  });
}

/** Writes the node that `what` promised. */
export function writeLater(node: PromiseLike<unknown>, what: string, scope: Scope, frame: Frame, out: Output): void {
  const captured = scope.snapshot();
  out.wait(node, what, frame, (ready, later) => writeNode(ready, captured, frame, later));
}

function warnOfEscaping({ environment: { rawTextTag }, render, parent }: Frame): void {
  const place = parent === undefined ? "" : ` of '${parent.name}'`;
  render.services.warn?.(
    `Text in a <${rawTextTag}>${place} was escaped, and a browser does not undo that there. Wrap your own code in safe(). Pass users' data with getJsData or getCssData.`,
  );
}
