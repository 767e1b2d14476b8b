import { basename, dirname, isAbsolute, join } from "node:path";
import {
  type CodeStore,
  type CompiledTemplate,
  type CompilerSettings,
  compileTemplate,
  type TemplateStore,
} from "../../django/index.js";
import {
  andThen,
  type ComponentTemplate,
  errors,
  isThenable,
  type MaybePromise,
  ownText,
  RecentMap,
  type TemplateError,
  type Unit,
} from "../../tree/index.js";
import type { Extensions } from "../extensions/index.js";
import { exists, host } from "../host/index.js";
import { splitKey } from "../registry.js";
import type { Settings } from "../settings/index.js";
import { componentFolders } from "./component-folders.js";
import { listFiles, nameWithin } from "./files.js";
import { GivenLoaders } from "./given-loaders.js";
import { folderLoader, type LoadedSource, objectLoader, type TemplateLoader } from "./loaders.js";
import { isPrivateFile, mayBePrivate } from "./private-files.js";
import { Watcher, watchedLoader } from "./watcher.js";

type Origins = readonly (string | undefined)[];
type Found = MaybePromise<CompiledTemplate | undefined>;

// Characters of source that the cache of `renderString` holds, so that a few huge ones cannot fill the memory.
const MOST_CACHED_CHARACTERS = 20_000_000;
const MOST_LISTINGS = 100;

/** Finds and compiles the templates of the app or of one kit, and keeps the most recently used. */
export class Templates implements TemplateStore {
  readonly loaders: TemplateLoader[];
  readonly componentDirs: readonly string[];
  /** All the folders that names are looked up in. */
  readonly folders: readonly string[];
  readonly encoding: string | undefined;
  /** Only in development. */
  readonly watcher: Watcher | undefined;
  readonly compiler: CompilerSettings;
  readonly given: GivenLoaders;
  /** Compiles `.njk` files, once `connectNunjucks` has set it. */
  compileNunjucks:
    | ((template: Pick<CompiledTemplate, "source" | "name" | "origin" | "store">) => CompiledTemplate)
    | undefined;
  /** Those of the app's kits, by their keys. */
  readonly kits = new Map<string, Templates>();
  /** For a kit, those of the app. */
  readonly #app: Templates | undefined;
  readonly #extensions: Extensions;
  /** For each name, what each loader has answered so far. */
  readonly #byName: RecentMap<string, Found[]>;
  readonly #bySource: RecentMap<string, CompiledTemplate>;
  readonly #listings = new RecentMap<string, readonly string[]>(MOST_LISTINGS);
  readonly #dirs: readonly string[];

  constructor(
    settings: Settings & Pick<CompilerSettings, "warn">,
    tags: Pick<CompilerSettings, "builtins" | "libraries" | "elementsIn">,
    extensions: Extensions,
    readonly unit: Unit,
    app: Templates | undefined,
  ) {
    const { templates, dirs, loaders, encoding, templateCacheSize: max } = settings;
    const watcher = app?.watcher ?? (settings.development ? new Watcher() : undefined);
    this.#app = app;
    this.watcher = watcher;
    this.encoding = encoding;
    this.#dirs = dirs;
    this.componentDirs = componentFolders(settings);
    this.folders = [...new Set([...dirs, ...this.componentDirs])];
    this.given = new GivenLoaders(loaders, encoding);
    this.loaders = [
      objectLoader(templates),
      ...this.folders.map((folder) => folderLoader(folder, encoding, watcher)),
      ...this.given.all.map((loader) => (watcher ? watchedLoader(loader, watcher) : loader)),
    ];
    this.compiler = { ...settings, ...tags, templates: this };
    this.#extensions = extensions;
    this.#byName = new RecentMap(max);
    const leastWeight = Math.ceil(MOST_CACHED_CHARACTERS / max);
    this.#bySource = new RecentMap(leastWeight * max, (source) => Math.max(leastWeight, source.length));
  }

  /** `label` is what errors call the template, and `name` what relative names start from. */
  compile(
    content: string,
    label: string,
    name?: string,
    origin?: string,
    code: CodeStore | undefined = host()?.code,
  ): CompiledTemplate {
    if (typeof content !== "string")
      throw errors.invalidValue(`The source of '${label}' must be a string, not ${typeof content}.`);
    const text = this.#extensions.transform("onTemplateLoaded", label, content);
    const given = { source: { name: label, text }, name, origin };
    const template = (name ?? label).endsWith(".njk")
      ? (this.#app ?? this).compileNunjucks?.({ ...given, store: this })
      : compileTemplate(given, code === undefined ? this.compiler : { ...this.compiler, code });
    if (template === undefined)
      throw errors.invalidFile(
        label,
        'This is a Nunjucks template. Call connectNunjucks(engine) from "djsx/nunjucks" first.',
      );
    this.#extensions.notify("onTemplateCompiled", { name: label });
    return template;
  }

  /** A component's content, which `toContent` makes from its template. The app may have replaced a kit's. */
  forComponent(
    content: string,
    label: string,
    name: string | undefined,
    origin: string | undefined,
    toContent: (template: CompiledTemplate) => ComponentTemplate,
  ): ComponentTemplate {
    const replacement = name === undefined ? undefined : this.replacementOf(name);
    if (replacement === undefined) return toContent(this.compile(content, label, name, origin));
    const write = toContent(replacement);
    return (instance, data, frame, out) => write(instance, data, frame.inUnit(replacement.store.unit), out);
  }

  fromSource(source: string): CompiledTemplate {
    return this.#bySource.ensure(source, (own) => this.compile(own, "<string>"));
  }

  find(name: string, skipped?: Origins): Found {
    const [kit, inKit] = this.kitOf(name);
    return kit?.find(inKit, skipped) ?? this.replacementOf(name, skipped) ?? this.#findOwn(name, skipped);
  }

  /** The kit that a name leads into, with the name there. */
  kitOf(name: string): readonly [Templates | undefined, string] {
    if (this.kits.size === 0) return [undefined, name];
    const [key, rest] = splitKey(name);
    return [this.kits.get(key), rest];
  }

  /** The app's template in place of a kit's. Its `loaders` are not asked, as a kit must render without waiting. */
  replacementOf(name: string, skipped?: Origins): CompiledTemplate | undefined {
    const app = this.#app;
    if (app === undefined) return undefined;
    return app.#findOwn(this.unit.prefix + name, skipped, 0, app.loadersAtHand) as CompiledTemplate | undefined;
  }

  /** How many of the loaders come before those of the `loaders` setting. */
  get loadersAtHand(): number {
    return this.loaders.length - this.given.all.length;
  }

  originOf(loader: number, name: string): string {
    return `${this.unit.prefix}${loader}:${name}`;
  }

  /** What one loader has under a template's name. Unlike a component's own files, that name may come from a user. */
  sourceOf(name: string, loader: TemplateLoader | undefined): MaybePromise<LoadedSource | undefined> {
    const source = loader?.getSource(name);
    return andThen(isThenable(source) ? Promise.resolve(source) : source, (loaded) =>
      loaded && !this.isPrivate(loaded) ? loaded : undefined,
    );
  }

  /** Whether this is server code or a hidden file in a component folder. */
  isPrivate({ path, src }: LoadedSource): boolean {
    return path !== undefined && isAbsolute(path) && isPrivateFile(path, src, this.#dirs, this.componentDirs);
  }

  notFound(name: string): TemplateError {
    // Asked afresh next time, as the usual answer to this error is to add the file.
    this.#byName.delete(name);
    const [kit, inKit] = this.kitOf(name);
    if (kit !== undefined) kit.#byName.delete(inKit);
    const dirs = [...this.folders, ...(kit?.folders ?? [])];
    const ofKit = (kit ?? this.#app) ? "A kit has only its own templates. " : "";
    const remedy =
      ofKit +
      (dirs.length > 0
        ? `Looked in ${dirs.join(", ")}.`
        : "Add it to the 'templates' setting, or its folder to 'dirs'.");
    const ofKits = (): string[] => [...this.kits].flatMap(([key, each]) => each.names().map((own) => `${key}/${own}`));
    const rule = " Server code and hidden files in 'componentDirs' are no templates. Keep such a template in 'dirs'.";
    const known = this.#listed("templates", () => [...this.names(), ...ofKits()].filter((each) => !mayBePrivate(each)));
    return errors.templateNotFound(
      name,
      known,
      remedy + (this.componentDirs.length > 0 && mayBePrivate(name) ? rule : ""),
    );
  }

  /** The names that the loaders have, for an error's suggestion. */
  names(): readonly string[] {
    return this.#listed("all", () => this.loaders.flatMap((loader) => [...(loader.names?.() ?? [])]));
  }

  /** The same for any folder, by its absolute path. */
  namesIn(folder: string): readonly string[] {
    return this.#listed(folder, () => listFiles(folder));
  }

  /** Gives a name that leads to this very file. One outside the folders can name the files beside it. */
  adopt(path: string): string {
    const within = nameWithin(this.folders, path);
    const beside = folderLoader(dirname(path), this.encoding);
    if (within === undefined) this.loaders.push(beside);
    const own = within ?? basename(path);
    const first = this.folders.find((folder) => exists(join(folder, own))) ?? dirname(path);
    // A `#` would start the name of a partial.
    const name = own.replaceAll("#", "%23");
    if (name !== own || join(first, own) !== path || this.loaders[0]?.getSource(own))
      this.loaders.unshift({ getSource: (asked) => (asked === name ? beside.getSource(basename(path)) : undefined) });
    this.forget();
    return name;
  }

  /** Drops every compiled template, and with it all that its tags remember. */
  forget(): void {
    this.#byName.clear();
    this.#bySource.clear();
    this.#listings.clear();
    this.watcher?.forget();
  }

  #findOwn(name: string, skipped: Origins | undefined, first = 0, end = this.loaders.length): Found {
    const answers = this.#byName.ensure(name, () => []);
    for (let index = first; index < end; index++) {
      const found = index in answers ? answers[index] : this.#load(ownText(name), index, answers);
      if (isThenable(found))
        return andThen(found, (template) =>
          template && !skipped?.includes(template.origin) ? template : this.#findOwn(name, skipped, index + 1),
        );
      if (found !== undefined && !skipped?.includes(found.origin)) return found;
    }
    return undefined;
  }

  /** Any request can ask for a missing name, so only development lists the folders each time. */
  #listed(key: string, list: () => readonly string[]): readonly string[] {
    return this.watcher === undefined ? this.#listings.ensure(key, list) : list();
  }

  #load(name: string, index: number, answers: Found[]): Found {
    const found = andThen(this.sourceOf(name, this.loaders[index]), (loaded) => {
      const template = loaded
        ? this.compile(loaded.src, loaded.path ?? this.unit.prefix + name, name, this.originOf(index, name))
        : undefined;
      if (loaded?.noCache) delete answers[index];
      else answers[index] = template;
      return template;
    });
    if (isThenable(found)) {
      answers[index] = found;
      found.then(undefined, () => delete answers[index]);
    }
    return found;
  }
}
