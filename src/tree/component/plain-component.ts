import { type ComponentType, h } from "preact";
import { errors } from "../errors/index.js";
import { type AnyComponent, DEFINITION, type Definition } from "./definition.js";

const plainDefinitions = new WeakMap<AnyComponent, Definition>();

function definePlain(component: AnyComponent): Definition {
  const type = component as ComponentType;
  return {
    component,
    name: type.displayName || type.name || undefined,
    options: {},
    template: undefined,
    js: undefined,
    css: undefined,
    schemas: {},
    slots: undefined,
    render(props, { slots: { default: _, ...slots } }) {
      return h(type, Object.keys(slots).length === 0 ? props : { ...props, slots });
    },
    getTemplateData: undefined,
    onRenderBefore: undefined,
    onRender: undefined,
    onRenderAfter: undefined,
  };
}

/** A plain Preact component counts as one whose `render` shows it, with the default fill as `children`. */
export function definitionOf(component: unknown): Definition {
  if (typeof component !== "function") {
    const found = component === null ? "null" : typeof component;
    throw errors.invalidValue(`A component must be a defineComponent() result or a Preact component, not ${found}.`);
  }
  const key = component as AnyComponent & { [DEFINITION]?: Definition };
  let definition = key[DEFINITION] ?? plainDefinitions.get(key);
  if (definition === undefined) {
    definition = definePlain(key);
    plainDefinitions.set(key, definition);
  }
  return definition;
}
