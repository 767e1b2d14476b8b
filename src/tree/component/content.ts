import type { Frame, Scope } from "../context/index.js";
import type { Output } from "../output/index.js";
import { callWithHooks, writeNode } from "../preact/index.js";
import { isThenable } from "../promises.js";
import { childrenOf, DEFAULT_SLOT, latestSerial } from "../slots/index.js";
import type { Props } from "./definition.js";
import type { Instance } from "./instance.js";

function withChildren(data: Props, instance: Instance): Props {
  const fill = data.children === undefined ? instance.fill(DEFAULT_SLOT) : undefined;
  if (fill === undefined) return data;
  const props: Props = { children: childrenOf(fill, instance) };
  for (const key in data) if (key !== "children" && key !== "__proto__") props[key] = data[key];
  return props;
}

/** A node's props are already what `render` takes, unless there are fills to sort out. */
function isReady(props: Props): boolean {
  // Props come in many shapes, and then V8 lists their keys sooner than it looks for one.
  for (const key in props)
    if (key === "slots" || (key === "children" && typeof props[key] === "function")) return false;
  return true;
}

function propsToRender(instance: Instance): Props {
  const given = instance.node?.props;
  return given !== undefined && isReady(given) ? given : withChildren(instance.props, instance);
}

function writeRender(instance: Instance, data: Props | undefined, frame: Frame, out: Output): void {
  const { render, component } = instance.definition;
  if (render === undefined) return;
  const props = data === undefined ? propsToRender(instance) : withChildren(data, instance);
  const scope = instance.scope.inComponent();
  instance.output = out;
  instance.serialBeforeRender = latestSerial();
  const content = callWithHooks(component, render, props, instance.self, scope, frame, out);
  instance.serialAfterRender = latestSerial();
  if (isThenable(content)) writeWhenRendered(instance, content, scope, frame, out);
  else writeNode(content, scope, frame, out);
}

function writeWhenRendered(instance: Instance, content: unknown, scope: Scope, frame: Frame, out: Output): void {
  instance.after(content, out, (ready, later) => writeNode(ready, scope, frame, later));
}

/** Writes the component's template or `render`. Without `data`, they get the props as they were given. */
export function writeContent(instance: Instance, data: Props | undefined, frame: Frame, out: Output): void {
  const { template } = instance.site.prepared;
  if (template !== undefined) template(instance, data ?? instance.props, frame, out);
  else writeRender(instance, data, frame, out);
}
