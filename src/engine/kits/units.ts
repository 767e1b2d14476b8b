import { type Definition, definitionOf, definitionSource, errors, suggest, watchPlain } from "../../tree/index.js";
import type { ModuleImporter } from "../discovery/index.js";
import { host, kindOf } from "../host/index.js";
import { isBuiltIn, Registry } from "../registry.js";
import type { Settings } from "../settings/index.js";
import { checkKit, type Kit, kitOf } from "./kit.js";
import { librariesOf } from "./kit-libraries.js";
import { builtInComponents, EngineUnit, type Shared } from "./unit.js";
import { versionOf } from "./version.js";

function checkFolders({ settings: { dirs, componentDirs, localeDirs } }: Kit): void {
  // A bundle has no empty folders.
  const missing = [...componentDirs, ...dirs, ...localeDirs].find(
    (folder) => kindOf(folder) !== "folder" && !host()?.built?.covers(folder),
  );
  if (missing !== undefined)
    throw errors.invalidFile(
      missing,
      "A kit names this folder, which is not there. Its package must include the folder, and an app that is bundled needs djsx/vite or djsx/esbuild, with the kit in its config's 'kits'.",
    );
}

/** An engine's app and kits. */
export class Units {
  readonly app: EngineUnit;
  /** The app, and then the kits. One that TSX uses joins them, if the `kits` setting lacks it. */
  readonly all: EngineUnit[];
  readonly #shared: Shared;
  #replacements: Map<Definition, Definition> | undefined;
  #version: string | undefined;

  constructor(settings: Settings, registry: Registry, shared: Shared) {
    const kits = Object.entries(settings.kits);
    for (const [key, kit] of kits) checkKit(key, kit);
    const libraries = Object.fromEntries(kits.flatMap(([key, kit]) => librariesOf(key, kit)));
    this.#shared = shared;
    this.app = new EngineUnit(settings, registry, shared, libraries);
    this.all = [this.app];
    for (const [name, component] of builtInComponents(settings)) registry.register(name, component);
    for (const [key, kit] of kits) {
      const unit = this.#known(kit) ?? this.#mount(kit, key);
      this.app.templates.kits.set(key, unit.templates);
      registry.mount(key, unit.registry);
    }
    for (const component of Object.values(settings.overrides)) watchPlain(component);
  }

  /** Changes with the kits and overrides that the settings name. Empty without any. */
  get version(): string {
    const { kits, overrides } = this.app.settings;
    this.#version ??= [
      ...Object.entries(kits).map(([key, kit]) => key + versionOf(kit)),
      ...Object.entries(overrides).map(([name, component]) => name + definitionSource(definitionOf(component))),
    ].join();
    return this.#version;
  }

  of(definition: Definition): EngineUnit | undefined {
    if (isBuiltIn(definition.component)) return undefined;
    const kit = kitOf(definition);
    return kit === undefined ? this.app : (this.#known(kit) ?? this.#mountUnnamed(kit));
  }

  /** The unit that a name of the app's leads into, and the name there. */
  locate(name: string): [EngineUnit, string] {
    const unit = this.all.find(({ prefix }) => prefix !== "" && name.startsWith(prefix)) ?? this.app;
    return [unit, name.slice(unit.prefix.length)];
  }

  /** By the components that they replace. Throws for an override that names none. */
  replacements(): ReadonlyMap<Definition, Definition> {
    this.#replacements ??= new Map(
      Object.entries(this.app.settings.overrides).map(([name, component]) => [
        this.#overridden(name),
        definitionOf(component),
      ]),
    );
    return this.#replacements;
  }

  scan(): void {
    for (const unit of this.all) unit.scan();
  }

  /** Checks the overrides, unless discovery may yet bring the components that they name. */
  checkEarly(): void {
    if (!this.all.some(({ kit, components }) => kit !== undefined && components.hasModules)) this.replacements();
  }

  async discover(load: ModuleImporter): Promise<string[]> {
    const paths: string[] = [];
    // The kits come first, as the app's modules may export a kit's components again.
    for (const { components } of this.all.toReversed()) paths.unshift(...(await components.discover(load)));
    this.#replacements = undefined;
    this.replacements();
    return paths;
  }

  forget(): void {
    this.#replacements = undefined;
    for (const unit of this.all) unit.forget();
  }

  #known(kit: Kit): EngineUnit | undefined {
    return this.all.find((unit) => unit.kit === kit);
  }

  #mount(kit: Kit, key: string): EngineUnit {
    checkFolders(kit);
    const settings = { ...this.app.settings, ...kit.settings };
    const registry = new Registry({ contextBehavior: settings.contextBehavior, tagFormatter: settings.tagFormatter });
    registry.isOfKit = true;
    const unit = new EngineUnit(settings, registry, this.#shared, undefined, { kit, prefix: `${key}/`, app: this.app });
    for (const [name, component] of new Map([...builtInComponents(settings), ...Object.entries(kit.components)]))
      registry.register(name, component);
    unit.scan();
    this.all.push(unit);
    return unit;
  }

  /** No template can call it by name, but cached HTML needs a name for it that other processes know too. */
  #mountUnnamed(kit: Kit): EngineUnit {
    const { kits } = this.app.templates;
    let key = `~${versionOf(kit)}`;
    while (kits.has(key)) key += "~";
    const unit = this.#mount(kit, key);
    kits.set(key, unit.templates);
    return unit;
  }

  #overridden(name: string): Definition {
    const { registry } = this.app;
    const component = registry.findInKits(name);
    if (component !== undefined) return definitionOf(component);
    const [{ cotton, prefix }] = this.locate(name);
    const files = (cotton?.names() ?? []).map((each) => prefix + each.replaceAll(".", "/"));
    const known = [...Object.keys(registry.allInKits()), ...files];
    const remedy = this.all.some(({ kit, components }) => kit && components.hasModules && !components.hasDiscovered)
      ? " For a module in a kit's folders, await engine.discover() first."
      : ` Write a key of 'kits', a slash and the component's name.`;
    throw errors.invalidSetting(
      "overrides",
      `names '${name}', which is no component of a kit.${suggest(name, known)}${remedy}`,
    );
  }
}
