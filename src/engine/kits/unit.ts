import { createLocator, type Library } from "../../django/index.js";
import { Dynamic, ErrorFallback } from "../../jsx/index.js";
import { type AnyComponent, type ContextBehavior, errors, ifAtHand, suggest, type Unit } from "../../tree/index.js";
import type { LoadedAssets } from "../assets/index.js";
import { CottonFolder } from "../cotton-files.js";
import { FoundComponents } from "../discovery/index.js";
import type { Extensions } from "../extensions/index.js";
import { gatherLibraries } from "../libraries.js";
import { Templates } from "../loading/index.js";
import type { Registry } from "../registry.js";
import type { Settings } from "../settings/index.js";
import { createTranslator } from "../translations/index.js";
import type { Kit } from "./kit.js";

/** What all the units of an engine share. */
export interface Shared {
  readonly extensions: Extensions;
  readonly warn: ((message: string) => void) | undefined;
  readonly assets: LoadedAssets;
}

/** How a kit stands in an app. */
export interface Mount {
  readonly kit: Kit;
  readonly prefix: string;
  readonly app: EngineUnit;
}

export function builtInComponents({ dynamicComponentName }: Settings): [string, AnyComponent][] {
  return [
    [dynamicComponentName, Dynamic],
    ["error_fallback", ErrorFallback],
  ];
}

function createReporter({ strict }: Settings, warn: Shared["warn"]): Unit["reportMistake"] {
  if (strict !== "all")
    return warn && ((reason, { parent }) => warn(parent ? `In '${parent.name}': ${reason}` : reason));
  return (reason) => {
    throw errors.mistake(reason);
  };
}

/** The app or one of its kits: its templates, components, tags and translations. */
export class EngineUnit implements Unit {
  readonly prefix: string;
  /** `undefined` for the app. */
  readonly kit: Kit | undefined;
  readonly autoescape: boolean;
  readonly contextBehavior: ContextBehavior;
  readonly translator: ReturnType<typeof createTranslator>;
  readonly reportMistake: Unit["reportMistake"];
  readonly registries: readonly Registry[];
  readonly templates: Templates;
  readonly cotton: CottonFolder | undefined;
  readonly components: FoundComponents;
  readonly #shared: Shared;
  readonly #locate: (path: string) => string;

  /** `ofKits` are the libraries that the app's templates can load from its kits. */
  constructor(
    readonly settings: Settings,
    readonly registry: Registry,
    shared: Shared,
    ofKits: Readonly<Record<string, Library>> | undefined,
    mount?: Mount,
  ) {
    const { extensions, warn } = shared;
    const { localeDirs, language } = settings;
    this.prefix = mount?.prefix ?? "";
    this.kit = mount?.kit;
    this.autoescape = settings.autoescape;
    this.contextBehavior = settings.contextBehavior;
    this.translator = createTranslator(localeDirs, language, mount?.app.settings.localeDirs, (path) =>
      this.templates.watcher?.note(path),
    );
    this.reportMistake = createReporter(settings, warn);
    this.#shared = shared;
    this.#locate = createLocator(settings.staticUrl);
    const claim = (component: AnyComponent): void => this.kit?.claim(component);
    const cotton = settings.cotton && new CottonFolder(settings.cotton, () => this.templates, claim);
    this.cotton = cotton;
    registry.fallback = cotton && ((name) => ifAtHand(cotton.find(name)));
    const { registries, ...tags } = gatherLibraries(
      { ...settings, staticUrl: this.staticUrl },
      registry,
      extensions,
      cotton,
      ofKits,
    );
    this.registries = registries;
    this.templates = new Templates({ ...settings, warn }, tags, extensions, this, mount?.app.templates);
    this.components = new FoundComponents(this.templates, registry, this.kit?.components ?? {}, claim);
  }

  readonly staticUrl = (path: string): string => {
    const { folderFiles } = this.#shared.assets;
    const url = folderFiles.url(this.prefix + path);
    // A kit cannot know what else an app serves. The empty path asks for the prefix.
    if (url !== undefined || this.kit === undefined || path === "") return url ?? this.#locate(path);
    const known = folderFiles.names().filter((name) => name.startsWith(this.prefix));
    const advice = suggest(
      path,
      known.map((name) => name.slice(this.prefix.length)),
    );
    throw errors.invalidValue(
      `The kit has no static file '${path}'.${advice} It serves the images, fonts and style sheets in its 'componentDirs'.`,
    );
  };

  /** Registers the components of its folders. */
  scan(): void {
    this.components.scan();
    this.cotton?.scan();
  }

  forget(): void {
    this.translator.forget?.();
    this.templates.forget();
    this.cotton?.forget();
  }
}
