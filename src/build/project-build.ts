// The core of both plugins: it reads a project as `djsx check` does, and writes the modules that a bundle gets.
import { createRequire } from "node:module";
import { basename, dirname, isAbsolute, join, posix, relative, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { checkEngine, findConfig, formatProblems, listBuild, openEngine, saveLastBuild } from "../cli/index.js";
import { checksum } from "../deps/index.js";
import {
  type Engine,
  type EngineUnit,
  FLAG,
  type Host,
  kindOf,
  type ModuleImporter,
  nameWithin,
  pathsOfModule,
  type Rules,
  readCode,
  readText,
  refusalOf,
  TEXT,
  withHost,
} from "../engine/index.js";
import { ISLAND_FILE } from "../islands/index.js";
import { type Definition, errors, followDefinitions, TemplateError } from "../tree/index.js";
import { STYLE } from "./browser-files.js";
import type { ClientRequest, ClientResult } from "./client-build.js";
import { ClientEntries } from "./client-entries.js";
import { ISLAND_ID, islandMark, standInFor } from "./island-marks.js";
import { literalsIn } from "./literals.js";
import { importsSheet, type MarkedModule, markComponents, mayDeclareComponents, sheetsOf } from "./module-styles.js";
import { filesBelow, Packer, toContent } from "./packer.js";
import { ModuleRun } from "./run-modules.js";
import { BUNDLE_ROOT, type ClientParcel, type Folders } from "./runtime.js";

/** What the build plugins take. */
export interface PluginOptions {
  /** The path of the project's config. Default: `djsx.config.ts`, or one with another ending, in the project's root. */
  readonly config?: string;
  /** Makes client scripts ES modules that share chunks. Default: each is a classic script that needs no route. */
  readonly modules?: boolean;
}

/** What the core needs of a bundler to open a project. */
export interface Bundler {
  /** Runs one of the project's modules. */
  readonly importModule: ModuleImporter;
  readonly sourceOf?: Host["sourceOf"];
  log(message: string): void;
}

/** What a bundler knows of the server once it has read all its modules. */
export interface ServerGraph {
  /** Each module's static imports. */
  readonly imports: ReadonlyMap<string, readonly string[]>;
  isSheet(id: string): boolean;
}

/** That of djsx's own modules. */
export const OWN_FOLDER: string = dirname(createRequire(import.meta.url).resolve("djsx"));

const RUNTIME = JSON.stringify(resolve(OWN_FOLDER, "build/runtime.js"));
const MAY_HOLD_TEMPLATES = /\{[%{]|<c-/;
const NAMES_FILES = /(?:template|js|css)File|\bmedia\b/;
const DISCOVERS = /\.discover\(/;
const IMPORTS_DJSX = /["']djsx["']/;
const FILE_NAME = /^[^\s:][^\n:]{0,250}\.(?:html?|njk|svg|txt|p?css|postcss|s[ac]ss|less|styl|m?js|client\.m?tsx?)$/;
export const SCRIPT: RegExp = /\.[cm]?[jt]sx?$/;
const quote = JSON.stringify;

/** The ids of the modules that a bundle gets. The last two are followed by the path of the module that they serve. */
export const IDS = {
  project: "djsx:project",
  modules: "djsx:modules",
  entry: "djsx:entry:",
  found: "djsx:found:",
} as const;

export const PLUGIN_RULES: Rules<PluginOptions> = { config: TEXT, modules: FLAG };

interface OpenedProject {
  readonly engine: Engine;
  /** By the path of each module in its component folders, the name of its default export. */
  readonly modules: ReadonlyMap<string, string | undefined>;
  readonly definitions: readonly Definition[];
}

/** All the paths and URLs in a component's options. */
function namesIn(value: unknown): string[] {
  if (value instanceof URL) return value.protocol === "file:" ? [fileURLToPath(value)] : [];
  if (typeof value === "string")
    return value.startsWith("file:") ? [fileURLToPath(value)] : /^\/|:/.test(value) ? [] : [value];
  if (typeof value === "function") return namesIn(value());
  return typeof value === "object" && value !== null ? Object.values(value).flatMap(namesIn) : [];
}

/** The folder of the nearest package. Compilers leave a package.json with no name in their output. */
function packageOf(folder: string): string {
  const manifest = join(folder, "package.json");
  const isPackage = kindOf(manifest) === "file" && /"name"\s*:/.test(readCode(manifest));
  return isPackage || basename(dirname(folder)) === "node_modules" || dirname(folder) === folder
    ? folder
    : packageOf(dirname(folder));
}

export class ProjectBuild {
  readonly #base: Packer;
  readonly #builtRoot: string;
  readonly #found = new Map<string, string>();
  readonly #entries = new ClientEntries();
  /** The server's modules that may declare components. */
  readonly #marked = new Map<string, MarkedModule>();
  readonly #islands = new Map<string, object>();
  readonly #options: PluginOptions;
  readonly #engine: Engine;
  readonly #modules: OpenedProject["modules"];
  /** Held, as the engine lists the files of only those that are in use. */
  readonly #definitions: readonly Definition[];
  readonly #root: string;
  readonly #bundler: Bundler;

  private constructor(
    options: PluginOptions,
    root: string,
    bundler: Bundler,
    { engine, modules, definitions }: OpenedProject,
  ) {
    this.#options = options;
    this.#engine = engine;
    this.#modules = modules;
    this.#definitions = definitions;
    this.#root = root;
    this.#bundler = bundler;
    // Deep enough for folders beside the project. The checksum keeps two bundles in one process apart.
    this.#builtRoot = `${BUNDLE_ROOT}/${checksum(this.#listing()).slice(0, 6)}/_/_/app`;
    this.#base = new Packer(this.keyOf, this.#entries, engine.project.settings.encoding);
  }

  /** Throws what `djsx check` would report. */
  static async open(given: PluginOptions, root: string, bundler: Bundler): Promise<ProjectBuild> {
    const config = given.config === undefined ? findConfig(root) : resolve(root, given.config);
    const run = new ModuleRun(bundler, config);
    const { importModule } = run;
    const adapt: Host["adapt"] = (options) => ({ ...options, development: false });
    try {
      return await withHost({ importModule, sourceOf: bundler.sourceOf, adapt, bundled: () => undefined }, async () => {
        const takeDefined = followDefinitions();
        takeDefined();
        const engine = await openEngine({ config }, importModule);
        const modules = new Map((await engine.discover()).map((path) => [path, run.defaultNames.get(path)]));
        // A wrong URL may stand in a branch that is never shown, so it stops no build.
        const { problems } = await checkEngine(engine, [], false);
        if (problems.length > 0)
          throw errors.syntax(`djsx found problems in the templates.\n\n${formatProblems(problems)}\n`);
        const opened = { engine, modules, definitions: takeDefined() };
        const build = new ProjectBuild({ ...given, config }, root, bundler, opened);
        await build.#packProject();
        return build;
      });
    } finally {
      run.end();
      const ran = run.describe(root);
      if (ran !== undefined) bundler.log(ran);
    }
  }

  /** Where the config's engine serves its files. */
  get prefix(): string {
    return this.#engine.assets.prefix;
  }

  /** Adds an ES module to the client build. Engines look it up by the key of `path`. */
  addEntry(id: string, path = id): void {
    this.#entries.modules.set(id, path);
  }

  /** What a watching bundler should follow. */
  get inputs(): string[] {
    return [...this.#base.inputs];
  }

  /** Whether `scan` could find anything in a module. */
  mayNeed(path: string, source: string): boolean {
    if (!SCRIPT.test(path) || path.startsWith(OWN_FOLDER + sep)) return false;
    if (ISLAND_FILE.test(path)) return true;
    if (path.includes("node_modules") && !IMPORTS_DJSX.test(source) && !importsSheet(source)) return false;
    return (
      mayDeclareComponents(source, path) ||
      [MAY_HOLD_TEMPLATES, NAMES_FILES, DISCOVERS].some((pattern) => pattern.test(source))
    );
  }

  /**
   * Packs the templates and files that a module spells out, as the config may not reach it. `code` is plain JavaScript.
   * Gives the statements to add to the module.
   */
  async scan(
    path: string,
    code: string,
    warn: (message: string) => void,
  ): Promise<{ added: string; inputs: string[] }> {
    const packer = new Packer(this.keyOf, this.#entries, this.#engine.project.settings.encoding, this.#base);
    const isNear = ({ kit }: EngineUnit): boolean =>
      kit === undefined ||
      pathsOfModule([kit.module]).some((each) => packageOf(dirname(each)) === packageOf(dirname(path)));
    // A text does not say whose it is: the app's, or that of a kit in the module's package.
    const units = this.#units.filter(isNear);
    for (const { text, key } of literalsIn(code)) {
      const problems = MAY_HOLD_TEMPLATES.test(text)
        ? units.map((unit) => this.#compile(packer, unit, text, "<string>"))
        : [];
      const [problem] = problems.includes(undefined) ? [] : problems;
      if (problem !== undefined && key === "template" && code.includes("defineComponent"))
        warn(`A template in ${path} is not compiled ahead, as the config's engine refuses it: ${problem.message}`);
      if (!NAMES_FILES.test(code) || !FILE_NAME.test(text) || text.startsWith("/")) continue;
      for (const file of packer.addNamed(text, path, key === "jsFile"))
        for (const unit of units) this.#compileFile(packer, unit, file);
    }
    this.#found.set(path, `import { unpack } from ${RUNTIME};\n${packer.toCode()}`);
    const ids = [packer.isEmpty ? [] : IDS.found + path, DISCOVERS.test(code) ? IDS.modules : []].flat();
    const isModule = /^\s*(?:import|export)\b/m.test(code) || !/\brequire\(|\bexports\b/.test(code);
    const added = ids.map((id) => (isModule ? `\nimport ${quote(id)};` : `\nrequire(${quote(id)});`)).join("");
    const marked = await markComponents(code, this.keyOf(path), path);
    if (marked.added !== "" || code.includes("defineComponent")) this.#marked.set(path, marked);
    if (ISLAND_FILE.test(path)) {
      this.addEntry(ISLAND_ID + path, path);
      this.#islands.set(path, standInFor(path));
    }
    return { added: added + marked.added + islandMark(path, this.keyOf(path)), inputs: [...packer.inputs] };
  }

  /** The entries of the client build, once every module of the server has been scanned. */
  clientRequest({ imports, isSheet }: ServerGraph, warn: (message: string) => void): ClientRequest {
    const { settings } = this.#engine.project;
    const { scripts, sheets, modules } = this.#entries;
    const componentDirs = this.#units.flatMap(({ templates }) => templates.componentDirs);
    const inBrowser = new Set(modules.values());
    const bringsOwnStyles = (id: string): boolean =>
      inBrowser.has(id) || this.#marked.get(id)?.bringsOwnStyles === true;
    const importsOf = (id: string): readonly string[] => imports.get(id) ?? [];
    const all = [...this.#marked.keys(), ...inBrowser]
      .sort()
      .map((path): [string, string[]] => [path, sheetsOf(path, importsOf, bringsOwnStyles, isSheet)]);
    const isRendered = (path: string): boolean =>
      inBrowser.has(path) || this.#modules.has(path) || this.#marked.get(path)?.hasComponents === true;
    const reached = new Set(all.flatMap(([path, found]) => (isRendered(path) ? found : [])));
    for (const [importer, ids] of imports)
      for (const id of isSheet(importer) ? [] : ids.filter((each) => isSheet(each) && !reached.has(each)))
        warn(
          `${importer} imports ${id}, which reaches no page. Import it in a component's module, such as the layout's.`,
        );
    const imported = all.filter(([path, found]) => found.length > 0 && !inBrowser.has(path));
    return {
      ...{ root: this.#root, prefix: this.prefix, encoding: settings.encoding, warn },
      ...{ scripts, sheets, modules: [...modules.keys()].sort(), imported: new Map(imported) },
      isModules: this.#options.modules === true,
      previewDirs: settings.previewDirs.map((each) =>
        typeof each === "string" ? resolve(this.#root, each) : fileURLToPath(each),
      ),
      isServed: (path, sheet) =>
        kindOf(path) === "file" && !refusalOf(path, [dirname(sheet), ...componentDirs], settings),
    };
  }

  /**
   * Takes the client build in, with the images that the server's modules import, and leaves it for `djsx collect`.
   * Gives the JSON for `unpackClient`.
   */
  async finish(client: ClientResult, images: ClientResult["outputs"], warn: ClientRequest["warn"]): Promise<string> {
    const outputs = new Map([...client.outputs, ...images]);
    const bundled = new Map([...client.bundled].map(([id, each]) => [this.#entries.modules.get(id) ?? id, each]));
    const last = await listBuild(this.#engine, bundled, outputs, this.#bundler.sourceOf);
    try {
      saveLastBuild(this.#options.config ?? this.#root, last);
    } catch (error) {
      warn(`djsx collect will not find this build's files, as they cannot be saved: ${(error as Error).message}`);
    }
    const contents = [...outputs].map(([name, bytes]) => {
      const file = this.#base.assets.get(name);
      return [name, file === undefined ? toContent(bytes) : { file }];
    });
    const parcel: ClientParcel = {
      bundled: Object.fromEntries(
        [...bundled].map(([path, each]) => [isAbsolute(path) ? this.keyOf(path) : path, each]),
      ),
      outputs: Object.fromEntries(contents),
      prefix: new URL(this.prefix, "http://localhost").pathname,
    };
    return quote(parcel);
  }

  /** The code of a module with one of the `IDS`. `client` is an expression for what `finish` gives. */
  load(id: string, client: string): string {
    if (id === IDS.project) {
      const folders = `export const folders = ${quote(this.#folders())};`;
      return `import { unpack, unpackClient } from ${RUNTIME};\n${this.#base.toCode()}unpackClient(${client});\n${folders}\n`;
    }
    if (id.startsWith(IDS.found)) return this.#found.get(id.slice(IDS.found.length)) ?? "";
    if (id === IDS.modules) {
      const imports = [...this.#modules].map(([path], index) => `import * as module${index} from ${quote(path)};\n`);
      const list = [...this.#modules].map(
        ([path, name], index) => `[${quote(this.keyOf(path))}, module${index}, ${quote(name)}]`,
      );
      return `import { addModules } from ${RUNTIME};\n${imports.join("")}addModules([${list.join(", ")}]);\n`;
    }
    // In place of "djsx" for one module, so that its calls are known to be its own.
    const importer = id.slice(IDS.entry.length);
    const module = quote(this.keyOf(importer));
    return `import { createEngine as create, defineComponent as define, defineKit as kit } from "djsx";
import { fromModule, inBundle, kitInBundle } from ${RUNTIME};
import { folders } from ${quote(IDS.project)};
export * from "djsx";
const here = () => [import.meta.url, typeof __filename === "string" && __filename];
export const createEngine = (options) => create(inBundle(options, folders, here()));
export const defineComponent = (options) => define(fromModule(options, ${module}, here()));
export const defineKit = (options) => kit(kitInBundle(options, ${quote(this.#kitFoldersNear(importer))}, ${module}, here()));
`;
  }

  /** The path that a file has in the bundle. */
  readonly keyOf = (path: string): string => {
    const built = posix.join(this.#builtRoot, relative(this.#root, path).replaceAll(sep, "/"));
    // What lies far outside the project would leave the bundle's root.
    return built.startsWith(`${BUNDLE_ROOT}/`) ? built : posix.join(this.#builtRoot, "../../../far", built);
  };

  /** The app, and then its kits. */
  get #units(): readonly EngineUnit[] {
    return this.#engine.project.services.units.all;
  }

  /** Kits name their folders alike, so a module gets only those in its own package. */
  #kitFoldersNear(module: string): string[] {
    const all = this.#units.flatMap(({ kit, settings }) =>
      kit === undefined ? [] : [...settings.componentDirs, ...settings.dirs, ...settings.localeDirs],
    );
    return all.filter((folder) => packageOf(folder) === packageOf(dirname(module))).map(this.keyOf);
  }

  #listing(): string {
    return this.#units
      .flatMap(({ settings }) => [...settings.dirs, ...settings.componentDirs])
      .flatMap((folder) => filesBelow(folder).map((path) => relative(this.#root, path)))
      .join();
  }

  #folders(): Folders {
    const { dirs, componentDirs, localeDirs } = this.#engine.project.settings;
    const packageDirs = this.#engine.componentDirs.filter((folder) => !componentDirs.includes(folder));
    const built = (folders: readonly string[]): string[] => folders.map(this.keyOf);
    return {
      dirs: built(dirs),
      componentDirs: built(componentDirs),
      localeDirs: built(localeDirs),
      packageDirs: built(packageDirs),
    };
  }

  async #packProject(): Promise<void> {
    // This comes first, as a component of a kit that only TSX uses adds its unit.
    for (const definition of this.#definitions) this.#packComponent(definition);
    for (const unit of this.#units) await this.#packUnit(unit);
  }

  async #packUnit(unit: EngineUnit): Promise<void> {
    const base = this.#base;
    const { settings, templates } = unit;
    for (const path of templates.componentDirs.flatMap((folder) => filesBelow(folder))) {
      base.addComponentFile(path, true);
      this.#compileFile(base, unit, path);
    }
    const isForCotton = (path: string): boolean =>
      settings.cotton !== undefined && nameWithin(settings.dirs, path)?.startsWith(`${settings.cotton.dir}/`) === true;
    for (const path of settings.dirs.flatMap((folder) => filesBelow(folder))) {
      if (!STYLE.test(path) && !isForCotton(path)) base.addAsItIs(path);
      else base.addComponentFile(path);
      this.#compileFile(base, unit, path, true);
    }
    for (const path of settings.localeDirs.flatMap((folder) => filesBelow(folder)))
      if (/django\.[mp]o$/.test(path)) base.addAsItIs(path);
    for (const [name, text] of Object.entries(settings.templates)) this.#compile(base, unit, text, name, name);
    for (const loader of templates.given.all) {
      for (const name of loader.names?.() ?? []) {
        const loaded = await loader.getSource(name);
        if (loaded) this.#compile(base, unit, loaded.src, loaded.path ?? name, name);
      }
    }
  }

  #packComponent(definition: Definition): void {
    const { name = "anonymous", template, js, css, media = [] } = definition;
    const { app, units } = this.#engine.project.services;
    const unit = units.of(definition) ?? app;
    if (template !== undefined && "text" in template)
      this.#compile(this.#base, unit, template.text, `<component ${name}>`);
    const files = [template, js, css].flatMap((code) =>
      code && "file" in code ? { entry: code.file, module: code.module, isOwnScript: code === js } : [],
    );
    for (const { entry, module, isOwnScript } of [
      ...files,
      ...media.map((each) => ({ ...each, isOwnScript: false })),
    ]) {
      const [path = resolve(this.#root, "_")] = pathsOfModule(module);
      for (const each of namesIn(entry))
        for (const file of this.#base.addNamed(each, path, isOwnScript)) this.#compileFile(this.#base, unit, file);
    }
  }

  /** Any file in the template folders may be one, so one that does not compile is taken to be none. */
  #compileFile(packer: Packer, unit: EngineUnit, path: string, mayBeScript = false): void {
    if (SCRIPT.test(path) && !mayBeScript) return;
    const { encoding, folders } = unit.templates;
    try {
      const text = readText(path, encoding) ?? "";
      if (MAY_HOLD_TEMPLATES.test(text)) this.#compile(packer, unit, text, path, nameWithin(folders, path));
    } catch (error) {
      if (!(error instanceof TemplateError)) throw error;
    }
  }

  /** Gives the error, if there is one. */
  #compile(
    { add }: Packer,
    { templates }: EngineUnit,
    text: string,
    label: string,
    name?: string,
  ): TemplateError | undefined {
    try {
      templates.compile(text, label, name, undefined, { add });
      return undefined;
    } catch (error) {
      if (error instanceof TemplateError) return error;
      throw error;
    }
  }
}
