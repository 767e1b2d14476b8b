import { dirname, join } from "node:path";
import type { CheckedProject, CheckedSource } from "../django/index.js";
import { type Engine, kindOf, readComponentFile } from "../engine/index.js";
import { type Definition, errors, suggest, TemplateError } from "../tree/index.js";

/** Shows an engine to the checker. */
export class EngineToCheck implements CheckedProject {
  readonly settings: CheckedProject["settings"];
  readonly #found = new Map<string, Promise<CheckedSource[]>>();
  readonly #missing = new Map<string, TemplateError>();
  readonly #engine: Engine;

  constructor(engine: Engine) {
    this.#engine = engine;
    this.settings = engine.project.services.templates.compiler;
  }

  /** Has templates read again. */
  forget(): void {
    this.#found.clear();
    this.#missing.clear();
  }

  /** A template as the compiler would get it. */
  source(text: string, label: string, name: string | undefined): CheckedSource {
    const loaded = this.#engine.project.extensions.transform("onTemplateLoaded", label, text);
    return { source: { name: label, text: loaded }, name };
  }

  find(name: string): Promise<CheckedSource[]> {
    const found = this.#found.get(name) ?? this.#load(name);
    this.#found.set(name, found);
    return found;
  }

  notFound(name: string): TemplateError {
    // The search for the nearest name compares every file, so it is done once. Each use needs an error of its own.
    const first = this.#missing.get(name) ?? this.#engine.project.services.templates.notFound(name);
    this.#missing.set(name, first);
    return new TemplateError(first.code, first.reason);
  }

  staticError(path: string): TemplateError | undefined {
    const { app, assets, templates } = this.#engine.project.services;
    try {
      app.staticUrl(path);
    } catch (thrown) {
      return errors.invalidValue(`The 'staticUrl' setting has no URL for '${path}'. ${(thrown as Error)?.message}`);
    }
    const has = (name: string): boolean =>
      templates.componentDirs.some((folder) => kindOf(join(folder, name)) !== undefined);
    // Any other path is under the prefix, whose folder only the server knows.
    if (path.endsWith("/") || !path.includes("/") || has(path) || !has(dirname(path))) return undefined;
    const advice = suggest(path, assets.folderFiles.names()) || " Add it there.";
    return errors.invalidValue(`The component folder '${dirname(path)}' has no static file '${path}'.${advice}`);
  }

  templateOf({ template: given, cottonFile, name: own }: Definition, name: string): CheckedSource | undefined {
    const template = cottonFile === undefined ? given : { file: cottonFile, module: undefined };
    if (template === undefined) return undefined;
    try {
      const file = readComponentFile(template, name, this.#engine.project.services.templates);
      return this.source(file.src, file.path ?? `<component ${own ?? name}>`, file.name);
    } catch (error) {
      // Reported once for the component, and not at each of its uses.
      if (error instanceof TemplateError) return undefined;
      throw error;
    }
  }

  suppliedTo({ options }: Definition): readonly string[] | "any" {
    const { extensions, extensionDefaults } = this.#engine.project.settings;
    if (extensions.some(({ onComponentInput }) => onComponentInput !== undefined)) return "any";
    return [options, extensionDefaults as Definition["options"]].flatMap(({ defaults }) => Object.keys(defaults ?? {}));
  }

  async #load(name: string): Promise<CheckedSource[]> {
    const { templates } = this.#engine.project.services;
    const answers = await Promise.all(templates.loaders.map(async (loader) => templates.sourceOf(name, loader)));
    return answers.flatMap((loaded) => (loaded ? [this.source(loaded.src, loaded.path ?? name, name)] : []));
  }
}
