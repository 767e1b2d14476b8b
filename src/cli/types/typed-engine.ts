import { dirname, isAbsolute, join, resolve } from "node:path";
import type { CheckedSource, TypedProject, TypedTemplate } from "../../django/index.js";
import type { Engine } from "../../engine/index.js";
import { type Definition, followDefinitions } from "../../tree/index.js";
import { EngineToCheck } from "../checked-project.js";
import { type Exported, Sources, specifierOf } from "./sources.js";

/** Shows an engine to the emitter of types. */
export class TypedEngine extends EngineToCheck implements TypedProject {
  readonly sources: Sources;
  /** The templates of all components that are defined, also those that only TSX uses. */
  readonly componentTemplates: TypedTemplate[] = [];
  /** The folder of the file that is being made. */
  outputFolder: string;
  readonly #templates = new Map<Definition, CheckedSource | undefined>();

  constructor(
    engine: Engine,
    config: string | undefined,
    readonly workFolder: string,
  ) {
    super(engine);
    this.sources = new Sources(engine, config, workFolder);
    this.outputFolder = workFolder;
    const names = engine.project.services.registered();
    for (const component of new Set([...names.keys(), ...followDefinitions()()])) {
      const template = this.templateOf(component, names.get(component) ?? component.name ?? "anonymous");
      if (template !== undefined) this.componentTemplates.push({ ...template, component });
    }
  }

  get helpers(): string {
    return specifierOf(join(this.workFolder, "helpers.js"), this.outputFolder);
  }

  override templateOf(definition: Definition, name: string): CheckedSource | undefined {
    if (!this.#templates.has(definition)) {
      const template = super.templateOf(definition, name);
      // Imports in an inline template start from its module.
      const module =
        template && !isAbsolute(template.source.name) ? this.sources.callOf(definition)?.module : undefined;
      this.#templates.set(definition, template && Object.assign(template, { module }));
    }
    return this.#templates.get(definition);
  }

  typeOfComponent(definition: Definition): string | undefined {
    return this.#typeOf(this.sources.ofComponent(definition));
  }

  typeOfEntry(entry: object, name: string): string | undefined {
    return this.#typeOf(this.sources.ofEntry(entry, name));
  }

  rebase(specifier: string, { source, module }: CheckedSource & { readonly module?: string }): string {
    const path = module ?? source.name;
    return specifierOf(resolve(isAbsolute(path) ? dirname(path) : ".", specifier), this.outputFolder);
  }

  #typeOf(exported: Exported | undefined): string | undefined {
    if (exported === undefined) return undefined;
    const specifier = specifierOf(exported.module.replace(/\.([cm]?)[jt]sx?$/, ".$1js"), this.outputFolder);
    return `(typeof import(${JSON.stringify(specifier)}))[${JSON.stringify(exported.name)}]`;
  }
}
