import type { ComponentChildren } from "preact";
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

/** The type of each component, by its registered name. `djsx check --declare FILE` writes them. */
// biome-ignore lint/suspicious/noEmptyInterface: projects add to it
export interface RegisteredComponents {}

type AnyDynamicProps = Parameters<Component<DynamicProps>>[0];

type PropsOf<Type> = Type extends (props: infer Props, ...rest: never[]) => unknown
  ? Props
  : Type extends new (
        props: infer Props,
        ...rest: never[]
      ) => unknown
    ? Props
    : AnyDynamicProps;

/** A declared name takes the props of its component. Any other name, or one in another registry, takes any props. */
type PropsFor<Is, Registry> = [Is, Registry] extends [keyof RegisteredComponents, undefined]
  ? PropsOf<RegisteredComponents[Is & keyof RegisteredComponents]>
  : AnyDynamicProps;

/** The type of `<Dynamic>` in a project that has declared its components. */
interface TypedDynamic extends Pick<Component<DynamicProps>, keyof Component> {
  <Is extends DynamicProps["is"], Registry extends ComponentLookup | undefined = undefined>(
    props: { readonly is: Is; readonly registry?: Registry } & PropsFor<NoInfer<Is>, NoInfer<Registry>>,
  ): ComponentChildren;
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
export const Dynamic: [keyof RegisteredComponents] extends [never] ? Component<DynamicProps> : TypedDynamic =
  createComponent("dynamic", (component) => ({
    ...toDefinition(component, { name: "dynamic" }, undefined),
    write: writeChosen,
  })) as never;
