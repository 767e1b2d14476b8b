import {
  componentTemplate,
  createLocale,
  createLocator,
  createReverser,
  createUrlBuilder,
  type Reverser,
  TemplateRun,
  toVariables,
  writeNamed,
} from "../django/index.js";
import {
  type ContextBehavior,
  type Definition,
  definitionOf,
  errors,
  type Frame,
  ifAtHand,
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
import { CottonFolder } from "./cotton-files.js";
import type { Extensions } from "./extensions/index.js";
import { gatherLibraries } from "./libraries.js";
import { readComponentFile, Templates } from "./loading/index.js";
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

function createReporter({ strict }: Settings, warn: RenderServices["warn"]): RenderServices["reportMistake"] {
  if (strict !== "all")
    return warn && ((reason, { parent }) => warn(parent ? `In '${parent.name}': ${reason}` : reason));
  return (reason) => {
    throw errors.mistake(reason);
  };
}

/** Gives the tree one engine's templates and components. */
export class EngineServices implements RenderServices {
  readonly contextBehavior: ContextBehavior;
  readonly registries: readonly Registry[];
  readonly templates: Templates;
  readonly warn: ((message: string) => void) | undefined;
  readonly reportMistake: RenderServices["reportMistake"];
  readonly cotton: CottonFolder | undefined;
  /** What `{% static %}` gives. */
  readonly staticUrl: (path: string) => string;
  edition = {};
  readonly #settings: Settings;
  readonly #extensions: Extensions;
  readonly #reverser: Reverser;
  #assets: LoadedAssets | undefined;
  #prepared = new WeakMap<Definition, LoadedComponent>();

  constructor(
    settings: Settings,
    readonly registry: Registry,
    extensions: Extensions,
  ) {
    this.contextBehavior = settings.contextBehavior;
    this.warn = settings.development ? createWarner() : undefined;
    this.reportMistake = createReporter(settings, this.warn);
    this.#extensions = extensions;
    this.#settings = settings;
    this.#reverser = createReverser(settings.urls);
    const locate = createLocator(settings.staticUrl);
    this.staticUrl = (path) => this.assets.folderFiles.url(path) ?? locate(path);
    const cotton = settings.cotton && new CottonFolder(settings.cotton, () => this.templates);
    this.cotton = cotton;
    registry.fallback = cotton && ((name) => ifAtHand(cotton.find(name)));
    const { registries, ...tags } = gatherLibraries(
      { ...settings, staticUrl: this.staticUrl },
      registry,
      extensions,
      cotton,
    );
    this.registries = registries;
    this.templates = new Templates({ ...settings, warn: this.warn }, tags, extensions);
  }

  get assets(): LoadedAssets {
    this.#assets ??= new LoadedAssets(this.#settings, this, this.#extensions);
    return this.#assets;
  }

  localeAt({ environment }: Frame): Locale {
    return createLocale(environment);
  }

  urlsAt(frame?: Frame): UrlBuilder {
    return createUrlBuilder(this.#reverser, this.staticUrl, frame);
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

  /** The components of all its registries, with their names. */
  registered(): Map<Definition, string> {
    const entries = this.registries.flatMap((registry) => Object.entries(registry.all()));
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
    this.templates.forget();
    this.cotton?.forget();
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
    try {
      if ("source" in template)
        this.templates.fromSource(template.source).run(scope, frame.deeper(), out, new TemplateRun());
      else writeNamed(this.templates, namesOf(template.name), scope, frame, out);
    } catch (thrown) {
      frame.render.observePromisesIn(scope);
      throw thrown;
    }
  }

  #load(definition: Definition, name: string): LoadedComponent {
    const html = definition.template && readComponentFile(definition.template, name, this.templates);
    const { js, css, assets } = this.assets.codeOf(definition, name);
    const compiled = html && this.templates.compile(html.src, html.path ?? `<component ${name}>`, html.name);
    const functions = Object.values(definition.options).filter((option) => typeof option === "function");
    const sources = [
      html?.src ?? "",
      js ?? "",
      css ?? "",
      // The hashed URLs in these change with their files.
      JSON.stringify([assets?.mediaScripts, assets?.mediaStyles]),
      outlineOf(definition.options),
      ...(functions.length > 0 ? functions : [definition.component]).map(String),
    ];
    const hooks = this.#extensions.hooksFor(definition, sources);
    const template = compiled ? componentTemplate(compiled) : definition.write;
    return { template, assets, hooks, steps: stepsOf(definition, { template, assets, hooks }), sources };
  }
}

function namesOf(name: string | readonly string[]): readonly string[] {
  if (typeof name === "string") return [name];
  if (Array.isArray(name) && name.every((each) => typeof each === "string")) return name;
  throw errors.invalidValue("A template's name must be a string, or a list of strings to choose from.");
}
