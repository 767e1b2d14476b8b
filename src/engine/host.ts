import { componentTemplate, TemplateRun, toVariables, writeNamed } from "../django/index.js";
import {
  type Code,
  type ContextBehavior,
  type Definition,
  errors,
  type Frame,
  type Host,
  type Output,
  outlineOf,
  type PreparedComponent,
  Scope,
  type TemplateReference,
} from "../tree/index.js";
import { type ComponentFile, readComponentFile } from "./component-files.js";
import type { Extensions } from "./extensions.js";
import { gatherLibraries } from "./libraries.js";
import type { Registry } from "./registry.js";
import type { Settings } from "./settings.js";
import { Templates } from "./templates.js";

interface LoadedComponent extends PreparedComponent {
  /** What changes when the component is edited. */
  readonly sources: readonly string[];
}

/** Gives the tree one engine's templates and components. */
export class EngineHost implements Host {
  readonly contextBehavior: ContextBehavior;
  readonly registries: readonly Registry[];
  readonly templates: Templates;
  readonly #extensions: Extensions;
  #prepared = new WeakMap<Definition, LoadedComponent>();

  constructor(
    settings: Settings,
    readonly registry: Registry,
    extensions: Extensions,
  ) {
    this.contextBehavior = settings.contextBehavior;
    this.#extensions = extensions;
    const { registries, ...tags } = gatherLibraries(settings, registry, extensions);
    this.registries = registries;
    this.templates = new Templates(settings, tags, extensions);
  }

  prepare(definition: Definition, name: string): LoadedComponent {
    let prepared = this.#prepared.get(definition);
    if (prepared === undefined) {
      prepared = this.#load(definition, definition.name ?? name);
      this.#prepared.set(definition, prepared);
    }
    return prepared;
  }

  /** The one place where all that was read from files is dropped. */
  forget(): void {
    this.#prepared = new WeakMap();
    this.templates.forget();
  }

  writeTemplate(
    template: TemplateReference,
    variables: object,
    outer: Scope | undefined,
    frame: Frame,
    out: Output,
  ): void {
    if (typeof variables !== "object" || variables === null || Array.isArray(variables)) {
      throw errors.invalidValue("A template's context must be an object of variables, such as { user }.");
    }
    const scope = (outer ?? Scope.empty).push(toVariables(variables));
    if ("source" in template) {
      this.templates.fromSource(template.source).run(scope, frame.deeper(), out, new TemplateRun());
      return;
    }
    const names = [template.name].flat();
    if (names.some((name) => typeof name !== "string"))
      throw errors.invalidValue("A template's name must be a string, or a list of strings to choose from.");
    writeNamed(this.templates, names, scope, frame, out);
  }

  #load(definition: Definition, name: string): LoadedComponent {
    const read = (code: Code | undefined): ComponentFile | undefined =>
      code && readComponentFile(code, name, this.templates);
    const [html, script, style] = [read(definition.template), read(definition.js), read(definition.css)];
    const js = script && this.#extensions.transform("onJsLoaded", name, script.src);
    const css = style && this.#extensions.transform("onCssLoaded", name, style.src);
    const compiled = html && this.templates.compile(html.src, html.path ?? `<component ${name}>`, html.name);
    const functions = Object.values(definition.options).filter((option) => typeof option === "function");
    const sources = [
      html?.src ?? "",
      js ?? "",
      css ?? "",
      outlineOf(definition.options),
      ...(functions.length > 0 ? functions : [definition.component]).map(String),
    ];
    return {
      template: compiled ? componentTemplate(compiled) : definition.write,
      assets: js || css ? { js, css } : undefined,
      hooks: this.#extensions.hooksFor(definition, sources),
      sources,
    };
  }
}
