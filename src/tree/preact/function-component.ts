import type { VNode } from "preact";
import type { Frame, Scope } from "../context/index.js";
import type { Output } from "../output/index.js";
import { announce } from "../preact-internals.js";
import { isThenable } from "../promises.js";
import { blame, callWithHooks, nameOf } from "./call-component.js";
import { observePromisesIn } from "./content.js";
import type { ChildWriter } from "./continuation.js";

export function writeFunctionComponent(
  node: VNode<never>,
  scope: Scope,
  outer: Frame,
  out: Output,
  writeChild: ChildWriter,
): void {
  announce(node);
  const type = node.type as (props: unknown, context: unknown) => unknown;
  const frame = outer.through(node);
  let content: unknown;
  try {
    content = callWithHooks(type, type, node.props, undefined, scope, frame, out);
  } catch (thrown) {
    throw blame(thrown, type, frame);
  }
  if (isThenable(content)) writeAsyncResult(content, node, scope.snapshot(), frame, out, writeChild);
  else writeChild(content, scope, frame, out);
}

function writeAsyncResult(
  content: PromiseLike<unknown>,
  node: VNode<never>,
  scope: Scope,
  frame: Frame,
  out: Output,
  writeChild: ChildWriter,
): void {
  const type = node.type as object;
  observePromisesIn(node);
  const blamed = Promise.resolve(content).catch((thrown) => Promise.reject(blame(thrown, type, frame)));
  try {
    out.wait(blamed, `Component '${nameOf(type)}'`, frame, (ready, later) => writeChild(ready, scope, frame, later));
  } catch (thrown) {
    throw blame(thrown, type, frame);
  }
}
