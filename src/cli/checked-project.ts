import { dirname, join } from "node:path";
import type { CheckedProject, CheckedSource } from "../django/index.js";
import { type Engine, type EngineUnit, kindOf, readComponentFile } from "../engine/index.js";
import { type Definition, errors, suggest, TemplateError } from "../tree/index.js";

/** Shows an engine's app, or one of its kits, to the checker. */
export class EngineToCheck implements CheckedProject {
  readonly settings: CheckedProject["settings"];
  readonly #found = new Map<string, Promise<CheckedSource[]>>();
  readonly #missing = new Map<string, TemplateError>();
  readonly #engine: Engine;
  /** All the views of this engine, by their units. */
  readonly #views: Map<EngineUnit, EngineToCheck>;

  constructor(
    engine: Engine,
    readonly unit = engine.project.services.app,
    views = new Map<EngineUnit, EngineToCheck>(),
  ) {
    this.#engine = engine;
    this.#views = views.set(unit, this);
    this.settings = unit.templates.compiler;
  }

  viewOf(unit: EngineUnit): EngineToCheck {
    return this.#views.get(unit) ?? new EngineToCheck(this.#engine, unit, this.#views);
  }

  /** Has templates read again. */
  forget(): void {
    for (const view of this.#views.values()) {
      view.#found.clear();
      view.#missing.clear();
    }
  }

  /** A template as the compiler would get it. */
  source(text: string, label: string, name: string | undefined): CheckedSource {
    const loaded = this.#engine.project.extensions.transform("onTemplateLoaded", label, text);
    return { source: { name: label, text: loaded }, name, project: this };
  }

  find(name: string): Promise<CheckedSource[]> {
    const found = this.#found.get(name) ?? this.#load(name);
    this.#found.set(name, found);
    return found;
  }

  notFound(name: string): TemplateError {
    // The search for the nearest name compares every file, so it is done once. Each use needs an error of its own.
    const first = this.#missing.get(name) ?? this.unit.templates.notFound(name);
    this.#missing.set(name, first);
    return new TemplateError(first.code, first.reason);
  }

  staticError(path: string): TemplateError | undefined {
    const { assets, templates } = this.#engine.project.services;
    const [kit, inKit] = this.unit.templates.kitOf(path);
    if (kit !== undefined) return this.viewOf(kit.unit as EngineUnit).staticError(inKit);
    try {
      this.unit.staticUrl(path);
      if (this.unit.kit !== undefined) return undefined;
    } catch (thrown) {
      if (this.unit.kit !== undefined) return thrown as TemplateError;
      return errors.invalidValue(`The 'staticUrl' setting has no URL for '${path}'. ${(thrown as Error)?.message}`);
    }
    const has = (name: string): boolean =>
      templates.componentDirs.some((folder) => kindOf(join(folder, name)) !== undefined);
    // Any other path is under the prefix, whose folder only the server knows.
    if (path.endsWith("/") || !path.includes("/") || has(path) || !has(dirname(path))) return undefined;
    const advice = suggest(path, assets.folderFiles.names()) || " Add it there.";
    return errors.invalidValue(`The component folder '${dirname(path)}' has no static file '${path}'.${advice}`);
  }

  templateOf(definition: Definition, name: string): CheckedSource | undefined {
    const { template: given, cottonFile, name: own } = definition;
    const { app, units } = this.#engine.project.services;
    const unit = units.of(definition) ?? app;
    const template = cottonFile === undefined ? given : { file: cottonFile, module: undefined };
    if (template === undefined) return undefined;
    try {
      const file = readComponentFile(template, name, unit.templates);
      const replacement = file.name === undefined ? undefined : unit.templates.replacementOf(file.name);
      if (replacement !== undefined)
        return { source: replacement.source, name: replacement.name, project: this.viewOf(app) };
      return this.viewOf(unit).source(file.src, file.path ?? `<component ${own ?? name}>`, file.name);
    } catch (error) {
      // Reported once for the component, and not at each of its uses.
      if (error instanceof TemplateError) return undefined;
      throw error;
    }
  }

  suppliedTo({ component }: Definition): readonly string[] | "any" {
    const { extensions } = this.#engine.project.settings;
    if (extensions.some(({ onComponentInput }) => onComponentInput !== undefined)) return "any";
    return Object.keys(this.#engine.extensionOptions(component, "defaults") ?? {});
  }

  async #load(name: string): Promise<CheckedSource[]> {
    const [kit, inKit] = this.unit.templates.kitOf(name);
    const ofKit = kit === undefined ? [] : await this.viewOf(kit.unit as EngineUnit).find(inKit);
    if (ofKit.length > 0) return ofKit;
    const { app } = this.#engine.project.services;
    const replacements =
      this.unit === app ? [] : await this.viewOf(app).#loadOwn(this.unit.prefix + name, app.templates.loadersAtHand);
    return [...replacements, ...(await this.#loadOwn(name))];
  }

  async #loadOwn(name: string, count?: number): Promise<CheckedSource[]> {
    const { templates, prefix } = this.unit;
    const loaders = templates.loaders.slice(0, count);
    const answers = await Promise.all(loaders.map(async (loader) => templates.sourceOf(name, loader)));
    return answers.flatMap((loaded) => (loaded ? [this.source(loaded.src, loaded.path ?? prefix + name, name)] : []));
  }
}
