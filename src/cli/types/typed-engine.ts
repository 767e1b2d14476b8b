import { dirname, isAbsolute, join, resolve } from "node:path";
import { type CheckedSource, Library, type TypedProject, type TypedTemplate } from "../../django/index.js";
import type { Engine, Kit } from "../../engine/index.js";
import { type Definition, followDefinitions } from "../../tree/index.js";
import { EngineToCheck } from "../checked-project.js";
import { type Exported, Sources, specifierOf, TYPESCRIPT } from "./sources.js";

/** Shows an engine to the emitter of types. */
export class TypedEngine extends EngineToCheck implements TypedProject {
  readonly sources: Sources;
  /** The templates of all components that are defined, also those that only TSX uses. */
  readonly componentTemplates: TypedTemplate[] = [];
  /** The folder of the file that is being made. */
  outputFolder: string;
  readonly #templates = new Map<Definition, CheckedSource | undefined>();
  readonly #services: Engine["project"]["services"];

  constructor(
    engine: Engine,
    config: string | undefined,
    readonly workFolder: string,
  ) {
    super(engine);
    this.#services = engine.project.services;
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
    const { kit } = this.#services.unitOf(definition) ?? {};
    const name = Object.entries(kit?.components ?? {}).find(([, each]) => each === definition.component)?.[0];
    const inKit = name === undefined ? undefined : this.#typeInKit(kit as Kit, "components", name);
    const isCompiled = !TYPESCRIPT.test(kit?.module ?? "");
    const inSource = (): string | undefined => this.typeOfExport(this.sources.ofComponent(definition));
    return isCompiled ? (inKit ?? inSource()) : (inSource() ?? inKit);
  }

  typeOfEntry(entry: object, name: string): string | undefined {
    return this.typeOfExport(this.sources.ofEntry(entry, name)) ?? this.#typeOfKitFilter(entry, name);
  }

  rebase(specifier: string, { source, module }: CheckedSource & { readonly module?: string }): string {
    const path = module ?? source.name;
    return specifierOf(resolve(isAbsolute(path) ? dirname(path) : ".", specifier), this.outputFolder);
  }

  /** The source of a compiled kit is gone, but its declarations have the types of all that it holds. */
  #typeInKit(kit: Kit, ...path: readonly string[]): string | undefined {
    const key = Object.entries(this.#services.app.settings.kits).find(([, each]) => each === kit)?.[0];
    const kits = key === undefined ? undefined : this.typeOfExport(this.sources.ofKits());
    return kits && kits + [key, ...path].map((name) => `[${JSON.stringify(name)}]`).join("");
  }

  #typeOfKitFilter(entry: object, name: string): string | undefined {
    for (const kit of Object.values(this.#services.app.settings.kits)) {
      for (const kind of ["builtins", "libraries"] as const) {
        const holds = (each: unknown): boolean => each instanceof Library && each.filters.get(name) === entry;
        const key = Object.entries(kit[kind]).find(([, each]) => holds(each))?.[0];
        const library = key === undefined ? undefined : this.#typeInKit(kit, kind, key);
        if (library !== undefined) return `H.FilterOf<${library}, ${JSON.stringify(name)}>`;
      }
    }
    return undefined;
  }

  typeOfExport(exported: Exported | undefined): string | undefined {
    if (exported === undefined) return undefined;
    const specifier = specifierOf(exported.module.replace(/\.([cm]?)[jt]sx?$/, ".$1js"), this.outputFolder);
    return `(typeof import(${JSON.stringify(specifier)}))[${JSON.stringify(exported.name)}]`;
  }
}
