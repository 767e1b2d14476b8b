import {
  componentTemplate,
  createLocale,
  createReverser,
  createUrlBuilder,
  type Reverser,
  TemplateRun,
  toVariables,
  writeNamed,
} from "../django/index.js";
import {
  type Definition,
  definitionOf,
  errors,
  type Frame,
  inNearestKit,
  type Locale,
  type Output,
  outlineOf,
  ownView,
  type PreparedComponent,
  RecentMap,
  type RenderServices,
  Scope,
  stepsOf,
  type TemplateReference,
  type UrlBuilder,
} from "../tree/index.js";
import { LoadedAssets } from "./assets/index.js";
import type { Extensions } from "./extensions/index.js";
import { type EngineUnit, Units } from "./kits/index.js";
import { readComponentFile, type Templates } from "./loading/index.js";
import type { Registry } from "./registry.js";
import type { Settings } from "./settings/index.js";

interface LoadedComponent extends PreparedComponent {
  /** What changes when the component is edited. */
  readonly sources: readonly string[];
}

/** Gives each warning once, as a page in development is rendered again and again. */
function createWarner(): (message: string) => void {
  const given = new RecentMap<string, true>(1000);
  return (message) => {
    if (!given.has(message)) process.emitWarning(message, "DjsxWarning");
    given.set(message, true);
  };
}

/** Gives the tree one engine's templates and components. */
export class EngineServices implements RenderServices {
  readonly units: Units;
  readonly app: EngineUnit;
  /** The app's. Those of its kits are found through them, by prefix. */
  readonly templates: Templates;
  readonly warn: ((message: string) => void) | undefined;
  edition = {};
  readonly #settings: Settings;
  readonly #reverser: Reverser;
  #assets: LoadedAssets | undefined;
  #prepared = new WeakMap<Definition, LoadedComponent>();

  constructor(
    settings: Settings,
    registry: Registry,
    readonly extensions: Extensions,
  ) {
    this.warn = settings.development ? createWarner() : undefined;
    this.#settings = settings;
    this.#reverser = createReverser(settings);
    this.units = new Units(settings, registry, this);
    this.app = this.units.app;
    this.templates = this.app.templates;
  }

  get fieldComponent(): RenderServices["fieldComponent"] {
    return this.#settings.fieldComponent;
  }

  get assets(): LoadedAssets {
    this.#assets ??= new LoadedAssets(this.#settings, this, this.extensions);
    return this.#assets;
  }

  localeAt({ environment }: Frame): Locale {
    return createLocale(environment);
  }

  urlsAt(frame?: Frame): UrlBuilder {
    return createUrlBuilder(this.#reverser, (frame?.environment.unit ?? this.app).staticUrl, frame);
  }

  prepare(definition: Definition, name: string): LoadedComponent {
    let prepared = this.#prepared.get(definition);
    if (prepared === undefined) {
      prepared = this.#load(definition, definition.name ?? name);
      this.#prepared.set(definition, prepared);
    }
    return prepared;
  }

  stylesOf(module: string): PreparedComponent["assets"] {
    return this.assets.stylesOf(module);
  }

  unitOf(definition: Definition): EngineUnit | undefined {
    return this.units.of(definition);
  }

  /** Built-in components belong to no unit. They serve kits too, unless the engine has none. */
  isOfApp(definition: Definition): boolean {
    const unit = this.units.of(definition);
    return unit === undefined ? this.units.all.length === 1 : unit === this.app;
  }

  replacementOf(definition: Definition): Definition | undefined {
    return this.units.replacements().get(definition);
  }

  /** The components of all its registries, with their names. The app's names come last, and so count. */
  registered(): Map<Definition, string> {
    const entries = this.units.all
      .toReversed()
      .flatMap(({ registries }) => registries)
      .flatMap((registry) => Object.entries(registry.all()));
    return new Map(entries.map(([name, component]) => [definitionOf(component), name]));
  }

  isPrepared(definition: Definition): boolean {
    return this.#prepared.has(definition);
  }

  /** The one place where all that was read from files is dropped. */
  forget(): void {
    this.#prepared = new WeakMap();
    this.edition = {};
    this.#assets = undefined;
    this.units.forget();
  }

  writeTemplate(
    template: TemplateReference,
    variables: object,
    outer: Scope | undefined,
    frame: Frame,
    out: Output,
  ): void {
    if (typeof variables !== "object" || variables === null || (Array.isArray(variables) && !ownView(variables))) {
      throw errors.invalidValue("A template's context must be an object of variables, such as { user }.");
    }
    const scope = (outer ?? Scope.empty).push(toVariables(variables));
    const { templates } = frame.environment.unit as EngineUnit;
    try {
      if ("source" in template)
        templates.fromSource(template.source).run(scope, frame.deeper(), out, new TemplateRun());
      else writeNamed(templates, namesOf(template.name), scope, frame, out);
    } catch (thrown) {
      frame.render.observePromisesIn(scope);
      throw thrown;
    }
  }

  inNearestKit(frame: Frame): Frame {
    return inNearestKit(frame);
  }

  #load(definition: Definition, name: string): LoadedComponent {
    const unit = this.unitOf(definition);
    const { templates } = unit ?? this.app;
    const html = definition.template && readComponentFile(definition.template, name, templates);
    const { js, css, assets } = this.assets.codeOf(definition, name);
    const content =
      html &&
      templates.forComponent(html.src, html.path ?? `<component ${name}>`, html.name, undefined, componentTemplate);
    const replacement = html?.name === undefined ? undefined : templates.replacementOf(html.name);
    const functions = Object.values(definition.options).filter((option) => typeof option === "function");
    const sources = [
      replacement?.source.text ?? html?.src ?? "",
      js ?? "",
      css ?? "",
      // The hashed URLs in these change with their files.
      JSON.stringify([assets?.mediaScripts, assets?.mediaStyles]),
      outlineOf(definition.options),
      ...(functions.length > 0 ? functions : [definition.component]).map(String),
    ];
    const hooks = this.extensions.hooksFor(definition, sources, this.isOfApp(definition));
    const template = content ?? definition.write;
    return { unit, template, assets, hooks, steps: stepsOf(definition, { template, assets, hooks }), sources };
  }
}

function namesOf(name: string | readonly string[]): readonly string[] {
  if (typeof name === "string") return [name];
  if (Array.isArray(name) && name.every((each) => typeof each === "string")) return name;
  throw errors.invalidValue("A template's name must be a string, or a list of strings to choose from.");
}
