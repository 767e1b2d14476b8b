import type { ComponentChildren } from "preact";
import { withBrowserData, writeWithBrowserData } from "./browser-data.js";
import type { Definition, Props } from "./definition.js";
import { errors } from "./errors/index.js";
import { explain } from "./explain.js";
import type { Frame } from "./frame.js";
import { componentData, writeWithHooks } from "./hooks.js";
import { type Call, Instance } from "./instance.js";
import { writeWithLifecycle } from "./lifecycle.js";
import type { Output } from "./output.js";
import { andThen, isThenable, type MaybePromise } from "./promises.js";
import type { Scope } from "./scope.js";
import { DEFAULT_SLOT } from "./slots.js";
import { validate, validateInputs } from "./validate.js";

function checkData(data: unknown, instance: Instance): Props {
  if (data === undefined || data === null) return {};
  if (typeof data === "object" && !Array.isArray(data)) return data as Props;
  throw errors.invalidComponent(instance.name, "must return an object of variables from getTemplateData.");
}

function loadData(instance: Instance): MaybePromise<Props> {
  const { getTemplateData, onRenderBefore, schemas, hasBrowserData } = instance.definition;
  let data: MaybePromise<Props> = instance.props;
  if (getTemplateData !== undefined) {
    data = andThen(getTemplateData(instance.props, instance.self), (given) => checkData(given, instance));
  }
  if (schemas.templateData !== undefined) {
    data = andThen(data, (given) => validate(schemas.templateData, given, "template data", instance));
  }
  if (hasBrowserData) data = withBrowserData(instance, data);
  if (onRenderBefore === undefined && instance.hooks.onComponentData.length === 0) return data;
  return andThen(data, (given) => {
    // Hooks may change the data, which could be an object that other renders share.
    const own = { ...given };
    const hooked = andThen(componentData(instance, own), () => onRenderBefore?.(instance.props, instance.self, own));
    return andThen(hooked, () => own);
  });
}

/** `render` may call Preact's hooks, so it waits for a component of Preact's own. */
function writeRender(instance: Instance, data: Props, frame: Frame, out: Output): void {
  const scope = instance.scope.push({}, "component");
  out.defer(scope, frame, (inner) => {
    instance.output = inner;
    const hasChildren = instance.fill(DEFAULT_SLOT) !== undefined && data.children === undefined;
    const props = hasChildren ? { ...data, children: instance.slots[DEFAULT_SLOT]?.() } : data;
    const result = instance.definition.render?.(props, instance.self);
    if (!isThenable(result)) return result;
    instance.after(result, inner, (node, later) => later.node(node as ComponentChildren, scope, frame));
    return inner.toNode();
  });
}

function writeContent(instance: Instance, data: Props, frame: Frame, out: Output): void {
  const { template } = instance.prepared;
  if (template !== undefined) template(instance, data, frame, out);
  else if (instance.definition.render !== undefined) writeRender(instance, data, frame, out);
}

function writeInstance(instance: Instance, out: Output): void {
  const { assets } = instance.prepared;
  if (assets !== undefined) out.deps.add(assets);
  instance.output = out;
  const checked = validateInputs(instance);
  const data = isThenable(checked) ? checked.then(() => loadData(instance)) : loadData(instance);
  const mayNeedLabels =
    instance.definition.hasBrowserData || assets?.scriptId !== undefined || instance.hooks.onComponentData.length > 0;
  const write = mayNeedLabels ? writeWithBrowserData : writeWithLifecycle;
  instance.after(data, out, (ready, later) => write(instance, ready, writeContent, later));
}

/** Renders one use of a component. Templates call this in place, and TSX from the component's own node. */
export function writeComponent(definition: Definition, call: Call, scope: Scope, frame: Frame, out: Output): void {
  const instance = new Instance(definition, call, scope, frame, out);
  try {
    writeWithHooks(instance, writeInstance, out);
  } catch (thrown) {
    throw explain(thrown, instance.frame);
  }
}
