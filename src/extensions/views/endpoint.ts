import { type ComponentType, h } from "preact";
import {
  checkOptions,
  type DispatchOptions,
  ENDPOINT_RULES,
  type Engine,
  FLAG,
  METHODS,
  type Rules,
  TEXT,
} from "../../engine/index.js";
import type { Endpoint, RouteHandler, ViewContext, ViewOptions } from "../../jsx/index.js";
import { type AnyComponent, definitionOf, errors } from "../../tree/index.js";

const RULES: Rules<ViewOptions> = { ...ENDPOINT_RULES, public: FLAG, path: TEXT };

export function checkView(view: ViewOptions, name = "anonymous"): void {
  checkOptions(view, RULES, `the view options of '${name}'`);
}

/** A component's view, with handlers that can render the component. */
export function endpointOf(engine: Engine, component: AnyComponent): Endpoint {
  const { name = "anonymous" } = definitionOf(component);
  const view = (engine.extensionOptions(component, "view") ?? {}) as ViewOptions;
  checkView(view, name);
  const bind =
    (handler: RouteHandler<ViewContext>): RouteHandler =>
    (request, context) =>
      handler(request, {
        ...context,
        renderSelf: (props, options) => context.render(h(component as ComponentType, props ?? null), options),
      });
  const handlers = METHODS.flatMap((method) => (view[method] ? [[method, bind(view[method])] as const] : []));
  if (handlers.length === 0)
    throw errors.invalidComponent(
      name,
      "has no handler. Add one, as in view: { get: (request, { renderSelf }) => renderSelf() }.",
    );
  const { deps, stream, maxBodySize, allowCrossSite } = view;
  return { deps, stream, maxBodySize, allowCrossSite, ...Object.fromEntries(handlers) };
}

/**
 * A component's view as a function, for a route of your own. It need not be public or registered.
 *
 * @example
 * const greet = asView(engine, Greeting);
 * const response = await greet(request, { params: { name: "Ada" } });
 */
export function asView(
  engine: Engine,
  component: AnyComponent,
): (request: Request, options?: DispatchOptions) => Promise<Response> {
  if (typeof engine?.dispatch !== "function")
    throw errors.invalidValue("asView takes an engine and then a component, as in asView(engine, Card).");
  const endpoint = endpointOf(engine, component);
  return (request, options) => engine.dispatch(endpoint, request, options);
}
