import { writeWithBrowserData } from "./browser-data.js";
import { writeContent } from "./component-content.js";
import { checkData, loadData } from "./component-data.js";
import type { Definition } from "./definition.js";
import { explain } from "./explain.js";
import type { Frame } from "./frame.js";
import { writeWithHooks } from "./hooks.js";
import type { PreparedComponent } from "./host.js";
import { type Call, Instance } from "./instance.js";
import { writeWithLifecycle } from "./lifecycle.js";
import type { Output } from "./output.js";
import { isThenable } from "./promises.js";
import type { Scope } from "./scope.js";
import { checkFills, validateInputs } from "./validate.js";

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

/** Whether no hook, schema or browser data comes between the component's data and its content. */
export function isPlain(
  { schemas, hasBrowserData, onRenderBefore, onRender, onRenderAfter }: Definition,
  { hooks, assets }: PreparedComponent,
): boolean {
  const { onComponentInput, onComponentData, onComponentRendered } = hooks;
  return (
    onComponentInput.length + onComponentData.length + onComponentRendered.length === 0 &&
    (onRenderBefore ?? onRender ?? onRenderAfter ?? assets?.scriptId) === undefined &&
    (schemas.props ?? schemas.args ?? schemas.slots ?? schemas.templateData) === undefined &&
    !hasBrowserData
  );
}

/** `writeInstance` for a plain component. */
function writePlain(instance: Instance, out: Output): void {
  const { definition, prepared } = instance;
  if (prepared.assets !== undefined) out.deps.add(prepared.assets);
  if (definition.slots !== undefined) checkFills(instance);
  const { getTemplateData } = definition;
  const data = getTemplateData === undefined ? instance.props : getTemplateData(instance.props, instance.self);
  if (getTemplateData === undefined) writeContent(instance, instance.props, instance.frame, out);
  else if (isThenable(data)) writeWhenLoaded(instance, data, out);
  else writeContent(instance, checkData(data, instance), instance.frame, out);
}

function writeWhenLoaded(instance: Instance, data: PromiseLike<unknown>, out: Output): void {
  instance.after(data, out, (ready, later) =>
    writeContent(instance, checkData(ready, instance), instance.frame, later),
  );
}

/** A component as `frame`'s engine runs it. An error in its files counts as the component's own. */
export function prepare(definition: Definition, call: Call, frame: Frame): PreparedComponent {
  const name = call.registeredName ?? definition.name ?? "anonymous";
  try {
    return frame.render.host.prepare(definition, name);
  } catch (thrown) {
    throw explain(thrown, frame, call.position, name);
  }
}

/** Renders one use of a component. Templates call this in place, and TSX from the component's own node. */
export function writeComponent(
  definition: Definition,
  call: Call,
  scope: Scope,
  frame: Frame,
  out: Output,
  prepared = prepare(definition, call, frame),
): void {
  const instance = new Instance(definition, prepared, call, scope, frame, out);
  try {
    if (isPlain(definition, prepared)) writePlain(instance, out);
    else writeWithHooks(instance, writeInstance, out);
  } catch (thrown) {
    throw explain(thrown, instance.frame);
  }
}

/** Whether a component is a template that sees its props, and nothing more. */
export function isBareTemplate(definition: Definition, prepared: PreparedComponent): boolean {
  return (
    prepared.template !== undefined &&
    (definition.getTemplateData ?? definition.slots) === undefined &&
    isPlain(definition, prepared)
  );
}

/** `writeComponent` for a bare template. */
export function writeBareTemplate(
  definition: Definition,
  call: Call,
  scope: Scope,
  frame: Frame,
  out: Output,
  prepared: PreparedComponent,
): void {
  const instance = new Instance(definition, prepared, call, scope, frame, out);
  if (prepared.assets !== undefined) out.deps.add(prepared.assets);
  try {
    prepared.template?.(instance, call.props, instance.frame, out);
  } catch (thrown) {
    throw explain(thrown, instance.frame);
  }
}
