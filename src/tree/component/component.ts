// The one path of a component, whichever language calls it and whichever it is written in.
import type { PreparedComponent } from "../context/index.js";
import { explain } from "../errors/index.js";
import type { Output } from "../output/index.js";
import { observePromisesIn } from "../preact/index.js";
import { isThenable } from "../promises.js";
import { enterScope } from "../scoped-region.js";
import { addBrowserData } from "./browser-data.js";
import { writeContent } from "./content.js";
import { loadData } from "./data.js";
import type { Definition, Props } from "./definition.js";
import { writeWithHooks } from "./hooks.js";
import type { Instance } from "./instance.js";
import { writeWithLifecycle } from "./lifecycle.js";
import { checkFills } from "./validate.js";

/** Which steps of the path have work to do for one component. Most components need none. */
export interface ComponentSteps {
  /** It has none of them, and neither declared slots nor scoped CSS. */
  readonly isBare: boolean;
  /** Extensions see its input or its HTML. */
  readonly isHooked: boolean;
  /** Its content gets something other than the props as they were given. */
  readonly loadsData: boolean;
  /** A schema checks its input. */
  readonly validates: boolean;
  /** Schemas, hooks or browser data follow `getTemplateData`. */
  readonly refinesData: boolean;
  /** Its root elements may need labels for its script or its CSS variables. */
  readonly hasLabels: boolean;
  readonly hasLifecycle: boolean;
}

export function stepsOf(
  definition: Definition,
  { hooks, assets }: Omit<PreparedComponent, "steps" | "unit">,
): ComponentSteps {
  const { schemas, getTemplateData, onRenderBefore, onRender, onRenderAfter } = definition;
  const isHooked = hooks.onComponentInput.length + hooks.onComponentRendered.length > 0;
  const mayHaveBrowserData = definition.hasBrowserData === true || hooks.onComponentData.length > 0;
  const validates = (schemas.props ?? schemas.args ?? schemas.slots) !== undefined;
  const refinesData = mayHaveBrowserData || (schemas.templateData ?? onRenderBefore) !== undefined;
  const loadsData = isHooked || validates || refinesData || getTemplateData !== undefined;
  const hasLabels = mayHaveBrowserData || assets?.scriptId !== undefined;
  const hasLifecycle = (onRender ?? onRenderAfter) !== undefined;
  const isBare = !loadsData && !hasLabels && !hasLifecycle && (definition.slots ?? assets?.scopeLabel) === undefined;
  return { isBare, isHooked, loadsData, validates, refinesData, hasLabels, hasLifecycle };
}

function writeLoaded(instance: Instance, data: Props | undefined, out: Output): void {
  const { hasLabels, hasLifecycle } = instance.prepared.steps;
  const region = hasLabels ? addBrowserData(instance, out) : undefined;
  if (region !== undefined) out.startRegion(region);
  try {
    if (hasLifecycle) writeWithLifecycle(instance, data ?? instance.props, out);
    else writeContent(instance, data, instance.frame, out);
  } finally {
    if (region !== undefined) out.endRegion();
  }
}

function writeWhenLoaded(instance: Instance, data: PromiseLike<Props>, out: Output): void {
  instance.after(data, out, (ready, later) => writeLoaded(instance, ready, later));
}

/** What hooks give in the component's place, such as cached HTML, is not the caller's own either. */
function writeHooked(instance: Instance, out: Output): void {
  const outer = instance.frame;
  const isRegion = enterScope(undefined, outer, out) !== outer;
  try {
    writeWithHooks(instance, writeInstance, out);
  } finally {
    if (isRegion) out.endRegion();
  }
}

function writeInstance(instance: Instance, out: Output): void {
  const { assets, steps } = instance.prepared;
  const outer = instance.frame;
  const inside = enterScope(instance, outer, out);
  try {
    if (assets !== undefined) out.deps.add(assets);
    instance.frame = inside;
    instance.output = out;
    if (instance.definition.slots !== undefined) checkFills(instance);
    const data = steps.loadsData ? loadData(instance) : undefined;
    if (isThenable(data)) writeWhenLoaded(instance, data as PromiseLike<Props>, out);
    else writeLoaded(instance, data, out);
  } finally {
    if (inside !== outer) out.endRegion();
  }
}

/** Renders one use of a component. */
export function writeComponent(instance: Instance): void {
  const { frame, output } = instance;
  const { steps, assets } = instance.site.prepared;
  try {
    if (steps.isBare && frame.scopeLabel === undefined) {
      if (assets !== undefined) output.deps.add(assets);
      writeContent(instance, undefined, frame, output);
    } else if (steps.isHooked) writeHooked(instance, output);
    else writeInstance(instance, output);
  } catch (thrown) {
    observePromisesIn(instance.node);
    throw explain(thrown, instance.frame);
  }
}
