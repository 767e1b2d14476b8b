import { type ComponentType, h, type VNode } from "preact";
import { definitionOf, errors, nodeOf, type Props, setOwnView, type TemplateReference } from "../tree/index.js";

/** How the objects of a class are shown. A template sees an object's fields, getters and methods. */
export type ObjectView<T, P> =
  | { readonly template: string }
  | { readonly templateName: string }
  | { readonly component: (props: P) => unknown; readonly props: (object: T) => NoInfer<P> }
  | { readonly component: (props: T) => unknown; readonly props?: undefined };

/** Own fields, and the getters of the object's classes. */
function fieldsOf(object: object): Props {
  const names = Object.keys(object);
  for (
    let owner = Object.getPrototypeOf(object);
    owner !== null && owner !== Object.prototype;
    owner = Object.getPrototypeOf(owner)
  ) {
    for (const [name, { get }] of Object.entries(Object.getOwnPropertyDescriptors(owner))) if (get) names.push(name);
  }
  return Object.fromEntries(names.map((name) => [name, (object as Props)[name]]));
}

function viewOf<T extends object, P>(view: ObjectView<T, P>): (object: T) => VNode {
  const { template: source, templateName: name, component: given } = (view ?? {}) as Record<string, unknown>;
  if ([typeof source === "string", typeof name === "string", given !== undefined].filter(Boolean).length !== 1)
    throw errors.invalidValue("renderAs takes a template, a templateName or a component, and only one of them.");
  if ("component" in view) {
    const component = definitionOf(view.component).component as ComponentType;
    return (object) => h(component, (view.props ?? fieldsOf)(object) as object);
  }
  const template: TemplateReference = "template" in view ? { source: view.template } : { name: view.templateName };
  return (object) =>
    nodeOf((scope, frame, out) => {
      const { services } = frame.render;
      // The view is the app's, also where a kit prints the object.
      services.writeTemplate(template, object, scope.isolated(false), frame.inUnit(services.app), out);
    });
}

/**
 * Has the objects of a class, and of its subclasses, print through a template or a component in both languages.
 *
 * @example
 * class Price {
 *   constructor(readonly amount: number) {}
 * }
 * renderAs(Price, { template: "<b>{{ amount|floatformat:2 }}</b>" });
 * engine.renderString("{{ price }}", { price: new Price(3) }); // <b>3.00</b>
 */
export function renderAs<T extends object, P>(
  type: abstract new (...args: never[]) => T,
  view: ObjectView<T, P>,
): void {
  if (typeof type?.prototype !== "object") throw errors.invalidValue("renderAs takes a class as its first argument.");
  // Bound to Object or Array, the view would take over every value.
  if ((globalThis as Props)[type.name] === type)
    throw errors.invalidValue(`renderAs takes a class of your own, not ${type.name}. Bind a subclass.`);
  setOwnView(type.prototype, viewOf(view) as (object: unknown) => VNode);
}
