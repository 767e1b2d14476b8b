import { Library } from "../../django/index.js";
import type { Engine, Extension, PathPattern, RegistrationEvent, Registry, Route } from "../../engine/index.js";
import type { ViewOptions } from "../../jsx/index.js";
import { type AnyComponent, definitionOf, errors } from "../../tree/index.js";
import { type ComponentUrlOptions, getComponentUrl } from "./component-url.js";
import { checkView, endpointOf } from "./endpoint.js";
import { PathIndex } from "./path-index.js";
import { publicPathOf } from "./public-path.js";

/** A public component, and the names that it is registered under. */
interface View {
  readonly component: AnyComponent;
  readonly route: Route;
  readonly pattern: PathPattern;
  /** Of the views that match a path, the one whose numbers come first wins. */
  readonly rank: readonly number[];
  registrations: RegistrationEvent[];
}

const nameOf = (component: AnyComponent): string => definitionOf(component).name ?? "anonymous";

function byRank(a: View, b: View): number {
  return a.rank.map((value, index) => value - (b.rank[index] as number)).find(Boolean) ?? 0;
}

/** The public components of an engine's registries, and their routes. */
class PublicViews {
  readonly registries: Registry[] = [];
  readonly #served = new Map<AnyComponent, View>();
  readonly #paths = new PathIndex<View>();
  #engine: Engine | undefined;
  #added = 0;

  routesFor(pathname: string): Route[] {
    return this.#paths
      .matching(pathname)
      .sort(byRank)
      .map(({ route }) => route);
  }

  start(engine: Engine): void {
    this.#engine = engine;
    for (const registry of this.registries)
      for (const [name, component] of Object.entries(registry.all())) this.#serve({ registry, name, component });
  }

  add(event: RegistrationEvent): void {
    try {
      this.#serve(event);
    } catch (error) {
      event.registry.unregister(event.name);
      throw error;
    }
  }

  remove({ registry, name, component }: RegistrationEvent): void {
    const view = this.#served.get(component);
    if (view === undefined) return;
    view.registrations = view.registrations.filter((each) => each.registry !== registry || each.name !== name);
    if (view.registrations.length > 0) return;
    this.#served.delete(component);
    this.#paths.delete(view);
  }

  /** TSX needs no registration, so it is easily forgotten, and then shows only as a 404. */
  warnIfUnreachable(component: AnyComponent, name = "anonymous"): void {
    if (!this.#engine?.development || this.#served.has(component) || publicPathOf(component) === undefined) return;
    const warning = `The view of '${name}' is public, but has no route until the component is registered.`;
    process.emitWarning(`${warning} Call engine.register or engine.discover.`, "DjsxViewWarning");
  }

  #serve(event: RegistrationEvent): void {
    const { registry, component } = event;
    const path = publicPathOf(component);
    if (path === undefined || this.#engine === undefined) return;
    const { text, pattern } = path;
    const owner = this.#paths.withShapeOf(pattern);
    if (owner?.component === component) {
      owner.registrations.push(event);
      return;
    }
    if (owner !== undefined) {
      throw errors.invalidComponent(
        nameOf(component),
        `has the path '${text}', as '${nameOf(owner.component)}' has. Give one another view.path.`,
      );
    }
    const route = { ...endpointOf(this.#engine, component), path: text };
    // The order of registration depends on file names, so it must not decide between "/a/new/" and "/a/<id>/".
    const fixedLength = text.replace(/<[^>]*>/g, "").length;
    const rank = [Number(text.includes("<")), -fixedLength, this.registries.indexOf(registry), this.#added++];
    const view = { component, route, pattern, rank, registrations: [event] };
    this.#served.set(component, view);
    this.#paths.add(view);
  }
}

/** `{% component_url "name" id=1 query=filters fragment="top" %}`, also with `as url`. */
function urlTag(): Library {
  return new Library().simpleTag("component_url", ({ args, kwargs: { query, fragment, ...params }, context }) => {
    if (args.length !== 1)
      throw errors.invalidValue(`'component_url' takes one name, as in {% component_url "row" id=1 %}.`);
    const [name, { registry, registries }] = [String(args[0]), context.environment.unit];
    return getComponentUrl((registries.find((each) => each.has(name)) ?? registry).get(name), {
      params,
      query: query || undefined,
      fragment: String(fragment ?? ""),
    } as ComponentUrlOptions);
  });
}

export function createViewsExtension(): Extension<ViewOptions> & Pick<PublicViews, "routesFor"> {
  const views = new PublicViews();
  return {
    name: "view",
    defaults: {},
    builtins: [urlTag()],
    routesFor: (pathname) => views.routesFor(pathname),
    appliesTo: () => false,
    onExtensionCreated: ({ engine }) => views.start(engine),
    onRegistryCreated: ({ registry }) => void views.registries.push(registry),
    onComponentRegistered: (event) => views.add(event),
    onComponentUnregistered: (event) => views.remove(event),
    onComponentCreated({ component, options, name }) {
      checkView(options, name);
      views.warnIfUnreachable(component, name);
    },
  };
}
