import {
  type AnyComponent,
  type ComponentLookup,
  type ComponentTemplate,
  callSiteOf,
  definitionOf,
  errors,
  Instance,
  inMakersUnit,
  isThenable,
  siteAt,
  writeComponent,
} from "../tree/index.js";
import type { Component } from "./component-types.js";
import { createComponent } from "./define-component.js";
import { toDefinition } from "./options.js";

/** The props of `<Dynamic>`. All others go to the chosen component, and so do the fills. */
export interface DynamicProps {
  /** A registered name, or a component. */
  readonly is: string | AnyComponent;
  /** Where to look the name up. Default: the registry of the calling tag, then the engine's others. */
  readonly registry?: ComponentLookup;
  readonly [prop: string]: unknown;
}

const writeChosen: ComponentTemplate = (instance, data, frame, out) => {
  const { site, args, fills, outerScope, templateProps } = instance;
  const { is, registry: given, ...props } = data as Partial<DynamicProps>;
  if (isThenable(is)) {
    instance.after(is, out, (ready, later) => writeChosen(instance, { ...data, is: ready }, frame, later));
    return;
  }
  if (!is) throw errors.invalidComponent(instance.name, "needs is=…: a component, or the name of a registered one.");
  if (given !== undefined && given !== null && typeof given.get !== "function")
    throw errors.invalidComponent(instance.name, "takes a Registry as its 'registry'.");
  const registeredName = typeof is === "string" ? is : undefined;
  const hasName = (each: ComponentLookup): boolean => registeredName !== undefined && each.has(registeredName);
  const at = instance.node === undefined ? frame : inMakersUnit(frame);
  const { unit } = at.environment;
  const caller = instance.node === undefined ? site : { registry: unit.registry, position: site.position };
  const registry = given ?? [caller.registry, ...unit.registries].find(hasName) ?? caller.registry;
  const definition = definitionOf(registeredName === undefined ? is : registry.get(registeredName));
  const chosen = siteAt(callSiteOf(definition, { ...caller, registeredName }, at), at);
  writeComponent(new Instance(chosen, props, args, fills, outerScope, at, out, templateProps));
};

/**
 * Shows a component that is chosen while rendering. In templates it is `{% component "dynamic" is=… %}`.
 *
 * @example
 * <Dynamic is="badge" label="New" />;
 */
export const Dynamic = createComponent("dynamic", (component) => ({
  ...toDefinition(component, { name: "dynamic" }, undefined),
  write: writeChosen,
})) as Component<DynamicProps>;
