import { pathToFileURL } from "node:url";
import { defineComponent } from "../../jsx/index.js";
import { type AnyComponent, definitionOf, errors } from "../../tree/index.js";
import { exists, realPath } from "../host/index.js";
import { placesOf, type Templates, type Watcher } from "../loading/index.js";
import type { Registry } from "../registry.js";
import { nameOfFile, type PlainFiles, sortByKind } from "./kinds.js";
import { listComponentFiles } from "./listing.js";
import { type Found, importComponents, type ModuleImporter } from "./modules.js";

function definePlain({ name, template, css, scopedCss, js }: PlainFiles): Found {
  const own = scopedCss ?? css;
  const component = defineComponent({
    name,
    templateFile: pathToFileURL(template),
    cssFile: own === undefined ? undefined : pathToFileURL(own),
    media: css !== undefined && own !== css ? { css: pathToFileURL(css) } : undefined,
    jsFile: js === undefined ? undefined : pathToFileURL(js),
  });
  return { name, component, path: template };
}

/** Keeps a registry in step with the component folders. */
export class FoundComponents {
  readonly #registered = new Map<string, Found>();
  /** By their files, so that a component stays the same one for as long as those do. */
  #plain = new Map<string, Found>();
  #exported: readonly Found[] = [];
  /** The real paths of the templates that the exported components name, once the modules are imported. */
  #claimed: ReadonlySet<string> | undefined;
  readonly #folders: readonly string[];
  readonly #registry: Registry;
  readonly #watcher: Watcher | undefined;
  readonly #listed: Readonly<Record<string, AnyComponent>>;
  readonly #onFound: (component: AnyComponent) => void;
  /** Whether the folders have modules, which only `discover` imports. */
  hasModules = false;

  /** `listed` are the components that a kit gives in code. The files of these are no components of their own. */
  constructor(
    { componentDirs, watcher }: Templates,
    registry: Registry,
    listed: Readonly<Record<string, AnyComponent>>,
    onFound: (component: AnyComponent) => void,
  ) {
    this.#listed = listed;
    this.#onFound = onFound;
    this.#folders = componentDirs;
    this.#registry = registry;
    this.#watcher = watcher;
  }

  get hasDiscovered(): boolean {
    return this.#claimed !== undefined;
  }

  /** The file that the component of this name was found in. */
  pathOf(name: string): string | undefined {
    const found = this.#registered.get(name);
    return found !== undefined && this.#holds(found) ? found.path : undefined;
  }

  exportOf(component: AnyComponent): { readonly path: string; readonly key: string } | undefined {
    return this.#exported.find((found) => found.component === component) as Required<Found> | undefined;
  }

  /** Registers the plain components that have come, and unregisters those that have gone. */
  scan(): void {
    const claimed = this.#claimed;
    const { plain, modules } = this.#sortFiles(this.#watcher);
    const ofListed = Object.values(this.#listed).flatMap((component) => this.#templateOf(component) ?? []);
    const taken = new Set([...ofListed, ...(claimed ?? [])]);
    const free = plain.filter(
      ({ hasModule, template }) =>
        (claimed !== undefined || !hasModule) && (taken.size === 0 || !taken.has(realPath(template))),
    );
    this.hasModules = modules.length > 0;
    const keyed = free.map((files): [string, Found] => {
      const key = [files.template, files.css, files.scopedCss, files.js].join("\0");
      return [key, this.#plain.get(key) ?? definePlain(files)];
    });
    this.#plain = new Map(keyed);
    // A deleted module must not clash with what has taken its place.
    const paths = new Set(modules.map(({ path }) => path));
    this.#register([...this.#exported.filter(({ path }) => paths.has(path)), ...this.#plain.values()]);
  }

  /** Imports the modules and registers their components. Gives the modules' paths. */
  async discover(load: ModuleImporter): Promise<string[]> {
    const { modules } = this.#sortFiles(undefined);
    const exported = await importComponents(modules, load);
    const listed = Object.values(this.#listed);
    this.#exported = exported.filter(
      ({ name, component }) => !(Object.hasOwn(this.#listed, name) || listed.includes(component)),
    );
    this.#claimed = new Set(this.#exported.flatMap(({ component }) => this.#templateOf(component) ?? []));
    this.scan();
    return modules.map(({ path }) => path);
  }

  #sortFiles(watcher: Watcher | undefined): ReturnType<typeof sortByKind> {
    const files = listComponentFiles(this.#folders, watcher);
    return sortByKind(
      files.filter((file) => !Object.hasOwn(this.#listed, nameOfFile(file))),
      watcher,
    );
  }

  #templateOf(component: AnyComponent): string | undefined {
    const { template } = definitionOf(component);
    const path = template && placesOf(template, this.#folders).find((place) => exists(place));
    return path && realPath(path);
  }

  #holds({ name, component }: Found): boolean {
    return this.#registry.holds(name) && this.#registry.get(name) === component;
  }

  #register(all: readonly Found[]): void {
    const wanted = new Map<string, Found>();
    for (const found of all) {
      const first = wanted.get(found.name);
      if (first !== undefined) throw errors.nameClash(found.name, first.path, found.path);
      wanted.set(found.name, found);
    }
    for (const [name, old] of this.#registered) {
      if (wanted.get(name)?.component === old.component) continue;
      if (this.#holds(old)) this.#registry.unregister(name);
      this.#registered.delete(name);
    }
    for (const [name, found] of wanted) {
      if (this.#registered.has(name)) continue;
      if (this.#registry.holds(name) && !this.#holds(found))
        throw errors.nameClash(name, "one that is built in or registered in code,", found.path);
      this.#onFound(found.component);
      this.#registry.register(name, found.component);
      this.#registered.set(name, found);
    }
  }
}
