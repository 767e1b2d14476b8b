import type { PreparedComponent } from "../context/index.js";
import { explain } from "../errors/index.js";
import type { Output } from "../output/index.js";
import { isThenable } from "../promises.js";
import { writeWithBrowserData } from "./browser-data.js";
import { writeContent } from "./content.js";
import { checkData, loadData } from "./data.js";
import type { Definition } from "./definition.js";
import { writeWithHooks } from "./hooks.js";
import type { Instance } from "./instance.js";
import { writeWithLifecycle } from "./lifecycle.js";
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

/** Works out `PreparedComponent.isPlain`. */
export function isPlain(
  { schemas, hasBrowserData, onRenderBefore, onRender, onRenderAfter }: Definition,
  { hooks, assets }: Pick<PreparedComponent, "hooks" | "assets">,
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
  const { definition, prepared } = instance.site;
  if (prepared.assets !== undefined) out.deps.add(prepared.assets);
  if (definition.slots !== undefined) checkFills(instance);
  if (definition.getTemplateData === undefined) writeContent(instance, instance.props, instance.frame, out);
  else writeWithData(instance, definition.getTemplateData, out);
}

function writeWithData(instance: Instance, getData: NonNullable<Definition["getTemplateData"]>, out: Output): void {
  const data = getData(instance.props, instance.self);
  if (isThenable(data)) writeWhenLoaded(instance, data, out);
  else writeContent(instance, checkData(data, instance), instance.frame, out);
}

function writeWhenLoaded(instance: Instance, data: PromiseLike<unknown>, out: Output): void {
  instance.after(data, out, (ready, later) =>
    writeContent(instance, checkData(ready, instance), instance.frame, later),
  );
}

/** Renders one use of a component. Templates call this in place, and TSX from the component's own node. */
export function writeComponent(instance: Instance): void {
  try {
    if (instance.prepared.isPlain) writePlain(instance, instance.output);
    else writeWithHooks(instance, writeInstance, instance.output);
  } catch (thrown) {
    throw explain(thrown, instance.frame);
  }
}
