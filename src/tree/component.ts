import type { ComponentChildren } from "preact";
import { withBrowserData, writeWithBrowserData } from "./browser-data.js";
import type { Definition, Props } from "./definition.js";
import { errors } from "./errors/index.js";
import { explain } from "./explain.js";
import type { Frame } from "./frame.js";
import { runWriter } from "./gap.js";
import { componentData, writeWithHooks } from "./hooks.js";
import type { PreparedComponent } from "./host.js";
import { type Call, Instance } from "./instance.js";
import { writeWithLifecycle } from "./lifecycle.js";
import { Output } from "./output.js";
import { withOwnViews } from "./own-view.js";
import { Place, type PreactContext, type PreactInstance, providePlace } from "./place.js";
import { andThen, isThenable, type MaybePromise } from "./promises.js";
import type { Scope } from "./scope.js";
import { nodeOfFill } from "./slot-outlet.js";
import { DEFAULT_SLOT, type Fill, NO_DATA } from "./slots.js";
import { checkFills, validate, validateInputs } from "./validate.js";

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

function withChildren(data: Props, fill: Fill): Props {
  const props: Props = { children: nodeOfFill(fill) };
  for (const key in data) if (key !== "children" && key !== "__proto__") props[key] = data[key];
  return props;
}

/** Calls `render`, inside the Preact component whose output is `out`. */
function callRender(instance: Instance, data: Props, { scope, frame }: Place, out: Output): ComponentChildren {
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

/** Whether no hook, schema or browser data comes between the component's data and its content. */
function isPlain(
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

/** `writeComponent` for a bare template, which explains its own errors. */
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
  prepared.template?.(instance, call.props, instance.frame, out);
}

/** Renders one use of a component from TSX, as the body of its own Preact component. */
export function renderComponent(
  definition: Definition,
  call: Call,
  self: unknown,
  context: PreactContext,
  outer: Place,
): ComponentChildren {
  const prepared = prepare(definition, call, outer.frame);
  const isOnlyRender =
    definition.render !== undefined && definition.getTemplateData === undefined && isPlain(definition, prepared);
  if (!isOnlyRender || self === undefined) return renderInSteps(definition, call, prepared, self, context);
  const { scope, frame, deps, canWait } = outer;
  const out = new Output(deps, canWait, context);
  let inside = frame;
  try {
    const instance = new Instance(definition, prepared, call, scope, frame, out);
    inside = instance.frame;
    if (prepared.assets !== undefined) deps.add(prepared.assets);
    if (definition.slots !== undefined) checkFills(instance);
    const place = new Place(instance.scope.push(NO_DATA, "component"), inside, deps, canWait);
    providePlace(self as PreactInstance, place, context);
    return withOwnViews(callRender(instance, call.props, place, out));
  } catch (thrown) {
    throw explain(thrown, inside);
  }
}

function renderInSteps(
  definition: Definition,
  call: Call,
  prepared: PreparedComponent,
  self: unknown,
  context: PreactContext,
): ComponentChildren {
  return runWriter(
    (scope, frame, out) => writeComponent(definition, call, scope, frame, out, prepared),
    context,
    "This component",
    self,
  );
}
