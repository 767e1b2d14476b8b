import { Library } from "../../django/index.js";
import type { Engine, Extension, RegistrationEvent, Registry, Route } from "../../engine/index.js";
import type { ViewOptions } from "../../jsx/index.js";
import { type AnyComponent, definitionOf, errors } from "../../tree/index.js";
import { type ComponentUrlOptions, getComponentUrl } from "./component-url.js";
import { checkView, endpointOf } from "./endpoint.js";
import { publicPathOf } from "./public-path.js";

/** The public components of an engine's registries, and their routes. */
class PublicViews {
  readonly registries: Registry[] = [];
  #engine: Engine | undefined;
  #routes: readonly Route[] = [];
  #served: ReadonlySet<AnyComponent> = new Set();

  get routes(): readonly Route[] {
    return this.#routes;
  }

  start(engine: Engine): void {
    this.#engine = engine;
    this.#update();
  }

  add({ registry, name, component }: RegistrationEvent): void {
    try {
      if (publicPathOf(component) !== undefined) this.#update();
    } catch (error) {
      // Left in the registry, it would fail every later update too.
      registry.unregister(name);
      throw error;
    }
  }

  remove(component: AnyComponent): void {
    if (this.#served.has(component)) this.#update();
  }

  /** TSX needs no registration, so it is easily forgotten, and then shows only as a 404. */
  warnIfUnreachable(component: AnyComponent, name = "anonymous"): void {
    if (!this.#engine?.development || this.#served.has(component) || publicPathOf(component) === undefined) return;
    const warning = `The view of '${name}' is public, but has no route until the component is registered.`;
    process.emitWarning(`${warning} Call engine.register or engine.discover.`, "DjsxViewWarning");
  }

  find(name: string): AnyComponent {
    const registry = this.registries.find((each) => each.has(name)) ?? (this.#engine as Engine).registry;
    return registry.get(name);
  }

  #update(): void {
    if (this.#engine === undefined) return;
    const owners = new Map<string, AnyComponent>();
    const routes: Route[] = [];
    for (const component of new Set(this.registries.flatMap((registry) => Object.values(registry.all())))) {
      const path = publicPathOf(component);
      if (path === undefined) continue;
      const owner = owners.get(path.pattern.shape);
      if (owner !== undefined) {
        throw errors.invalidComponent(
          definitionOf(component).name ?? "anonymous",
          `has the path '${path.text}', as '${definitionOf(owner).name ?? "anonymous"}' has. Give one another view.path.`,
        );
      }
      owners.set(path.pattern.shape, component);
      routes.push({ ...endpointOf(this.#engine, component), path: path.text });
    }
    this.#served = new Set(owners.values());
    // The order of registration depends on file names, so it must not decide between "/a/new/" and "/a/<id>/".
    const fixedLength = ({ path }: Route): number => path.replace(/<[^>]*>/g, "").length;
    const hasParameters = ({ path }: Route): number => Number(path.includes("<"));
    this.#routes = routes.sort((a, b) => hasParameters(a) - hasParameters(b) || fixedLength(b) - fixedLength(a));
  }
}

/** `{% component_url "name" id=1 query=filters fragment="top" %}`, also with `as url`. */
function urlTag(views: PublicViews): Library {
  return new Library().simpleTag("component_url", ({ args, kwargs: { query, fragment, ...params } }) => {
    if (args.length !== 1)
      throw errors.invalidValue(`'component_url' takes one name, as in {% component_url "row" id=1 %}.`);
    return getComponentUrl(views.find(String(args[0])), {
      params,
      query: query || undefined,
      fragment: String(fragment ?? ""),
    } as ComponentUrlOptions);
  });
}

export function createViewsExtension(): Extension<ViewOptions> {
  const views = new PublicViews();
  return {
    name: "view",
    defaults: {},
    builtins: [urlTag(views)],
    get routes() {
      return views.routes;
    },
    appliesTo: () => false,
    onExtensionCreated: ({ engine }) => views.start(engine),
    onRegistryCreated: ({ registry }) => void views.registries.push(registry),
    onComponentRegistered: (event) => views.add(event),
    onComponentUnregistered: ({ component }) => views.remove(component),
    onComponentCreated({ component, options, name }) {
      checkView(options, name);
      views.warnIfUnreachable(component, name);
    },
  };
}
