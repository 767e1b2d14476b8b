import type { ComponentChildren } from "preact";
import type { Frame, Scope } from "../context/index.js";
import type { Output } from "../output/index.js";
import type { Place } from "../preact/index.js";
import { isThenable } from "../promises.js";
import { childrenOf, DEFAULT_SLOT, type Fill, NO_DATA } from "../slots/index.js";
import type { Props } from "./definition.js";
import type { Instance } from "./instance.js";

function withChildren(data: Props, fill: Fill): Props {
  const props: Props = { children: childrenOf(fill) };
  for (const key in data) if (key !== "children" && key !== "__proto__") props[key] = data[key];
  return props;
}

/** Calls `render`, inside the Preact component whose output is `out`. */
export function callRender(instance: Instance, data: Props, { scope, frame }: Place, out: Output): ComponentChildren {
  instance.output = out;
  const fill = data.children === undefined ? instance.fill(DEFAULT_SLOT) : undefined;
  const result = instance.definition.render?.(fill === undefined ? data : withChildren(data, fill), instance.self);
  if (!isThenable(result)) return result;
  writeWhenRendered(instance, result, scope, frame, out);
  return out.toNode();
}

function writeWhenRendered(
  instance: Instance,
  node: PromiseLike<unknown>,
  scope: Scope,
  frame: Frame,
  out: Output,
): void {
  instance.after(node, out, (ready, later) => later.node(ready as ComponentChildren, scope, frame));
}

/** `render` may call Preact's hooks, so it waits for a component of Preact's own. */
function writeRender(instance: Instance, data: Props, frame: Frame, out: Output): void {
  out.defer(instance.scope.push(NO_DATA, "component"), frame, (inner, place) =>
    callRender(instance, data, place, inner),
  );
}

/** Writes the component's template or `render`. */
export function writeContent(instance: Instance, data: Props, frame: Frame, out: Output): void {
  const { template } = instance.prepared;
  if (template !== undefined) template(instance, data, frame, out);
  else if (instance.definition.render !== undefined) writeRender(instance, data, frame, out);
}
