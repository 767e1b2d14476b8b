// The core of both plugins: it reads a project as `djsx check` does, and writes the modules that a bundle gets.
import { createRequire } from "node:module";
import { dirname, posix, relative, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { checkEngine, findConfig, formatProblems, openEngine } from "../cli/index.js";
import { checksum } from "../deps/index.js";
import {
  checkOptions,
  type Engine,
  HOST,
  type Host,
  host,
  type ModuleImporter,
  nameWithin,
  pathsOfModule,
  readText,
  TEXT,
} from "../engine/index.js";
import { type Definition, errors, followDefinitions, TemplateError } from "../tree/index.js";
import { type BrowserPipeline, STYLE } from "./browser-files.js";
import { literalsIn } from "./literals.js";
import { filesBelow, Packer } from "./packer.js";
import { BUNDLE_ROOT, type Folders } from "./runtime.js";

/** What the build plugins take. */
export interface PluginOptions {
  /** The path of the project's config. Default: `djsx.config.ts`, or one with another ending, in the project's root. */
  readonly config?: string;
}

/** What the core needs of a bundler. */
export interface Bundler extends BrowserPipeline {
  /** Runs one of the project's modules. */
  readonly importModule: ModuleImporter;
  readonly sourceOf?: Host["sourceOf"];
}

/** That of djsx's own modules. */
export const OWN_FOLDER: string = dirname(createRequire(import.meta.url).resolve("djsx"));

const RUNTIME = JSON.stringify(resolve(OWN_FOLDER, "build/runtime.js"));
const MAY_HOLD_TEMPLATES = /\{[%{]|<c-/;
const NAMES_FILES = /(?:template|js|css)File|\bmedia\b/;
const DISCOVERS = /\.discover\(/;
const IMPORTS_DJSX = /["']djsx["']/;
const FILE_NAME = /^[^\s:][^\n:]{0,250}\.(?:html?|njk|svg|txt|css|s[ac]ss|less|m?js|client\.m?tsx?)$/;
export const SCRIPT: RegExp = /\.[cm]?[jt]sx?$/;
const quote = JSON.stringify;

/** The ids of the modules that a bundle gets. The last two are followed by the path of the module that they serve. */
export const IDS = {
  project: "djsx:project",
  modules: "djsx:modules",
  entry: "djsx:entry:",
  found: "djsx:found:",
} as const;

export function checkPluginOptions(options: PluginOptions): void {
  checkOptions(options, { config: TEXT }, "the plugin's options");
}

async function withHost<T>(temporary: Host, work: () => Promise<T>): Promise<T> {
  const earlier = host();
  Object.assign(globalThis, { [HOST]: temporary });
  try {
    return await work();
  } finally {
    Object.assign(globalThis, { [HOST]: earlier });
  }
}

/** All the paths and URLs in a component's options. */
function namesIn(value: unknown): string[] {
  if (value instanceof URL) return value.protocol === "file:" ? [fileURLToPath(value)] : [];
  if (typeof value === "string")
    return value.startsWith("file:") ? [fileURLToPath(value)] : /^\/|:/.test(value) ? [] : [value];
  if (typeof value === "function") return namesIn(value());
  return typeof value === "object" && value !== null ? Object.values(value).flatMap(namesIn) : [];
}

export class ProjectBuild {
  readonly #base: Packer;
  readonly #builtRoot: string;
  readonly #found = new Map<string, string>();
  readonly #engine: Engine;
  readonly #modules: readonly string[];
  readonly #root: string;
  readonly #bundler: Bundler;

  private constructor(engine: Engine, modules: readonly string[], root: string, bundler: Bundler) {
    this.#engine = engine;
    this.#modules = modules;
    this.#root = root;
    this.#bundler = bundler;
    // Deep enough for folders beside the project. The checksum keeps two bundles in one process apart.
    this.#builtRoot = `${BUNDLE_ROOT}/${checksum(this.#listing()).slice(0, 6)}/_/_/app`;
    this.#base = new Packer(this.#toBuilt, bundler, engine.project.settings.encoding);
  }

  /** Throws what `djsx check` would report. */
  static open({ config }: PluginOptions, root: string, bundler: Bundler): Promise<ProjectBuild> {
    const { importModule, sourceOf } = bundler;
    return withHost({ importModule, sourceOf, adapt: (options) => ({ ...options, development: false }) }, async () => {
      const takeDefined = followDefinitions();
      takeDefined();
      const engine = await openEngine(
        { config: config === undefined ? findConfig(root) : resolve(root, config) },
        importModule,
      );
      const build = new ProjectBuild(engine, await engine.discover(), root, bundler);
      // A wrong URL may stand in a branch that is never shown, so it stops no build.
      const { problems } = await checkEngine(engine, [], false);
      if (problems.length > 0)
        throw errors.syntax(`djsx found problems in the templates.\n\n${formatProblems(problems)}\n`);
      await build.#packProject(takeDefined());
      return build;
    });
  }

  /** What a watching bundler should follow. */
  get inputs(): string[] {
    return [...this.#base.inputs];
  }

  /** Whether `scan` could find anything in a module. */
  mayNeed(path: string, source: string): boolean {
    if (!SCRIPT.test(path) || path.startsWith(OWN_FOLDER + sep)) return false;
    if (path.includes("node_modules") && !IMPORTS_DJSX.test(source)) return false;
    return [MAY_HOLD_TEMPLATES, NAMES_FILES, DISCOVERS].some((pattern) => pattern.test(source));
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
    const packer = new Packer(this.#toBuilt, this.#bundler, this.#engine.project.settings.encoding, this.#base);
    for (const { text, isTemplate } of literalsIn(code)) {
      const problem = MAY_HOLD_TEMPLATES.test(text) ? this.#compile(packer, text, "<string>") : undefined;
      if (problem !== undefined && isTemplate && code.includes("defineComponent"))
        warn(`A template in ${path} is not compiled ahead, as the config's engine refuses it: ${problem.message}`);
      if (!NAMES_FILES.test(code) || !FILE_NAME.test(text) || text.startsWith("/")) continue;
      for (const file of await packer.addNamed(text, path)) this.#compileFile(packer, file);
    }
    this.#found.set(path, `import { unpack } from ${RUNTIME};\n${packer.toCode()}`);
    const ids = [packer.isEmpty ? [] : IDS.found + path, DISCOVERS.test(code) ? IDS.modules : []].flat();
    const isModule = /^\s*(?:import|export)\b/m.test(code) || !/\brequire\(|\bexports\b/.test(code);
    const added = ids.map((id) => (isModule ? `\nimport ${quote(id)};` : `\nrequire(${quote(id)});`)).join("");
    return { added, inputs: [...packer.inputs] };
  }

  /** The code of a module with one of the `IDS`. */
  load(id: string): string {
    if (id === IDS.project)
      return `import { unpack } from ${RUNTIME};\n${this.#base.toCode()}export const folders = ${quote(this.#folders())};\n`;
    if (id.startsWith(IDS.found)) return this.#found.get(id.slice(IDS.found.length)) ?? "";
    if (id === IDS.modules) {
      const imports = this.#modules.map((path, index) => `import * as module${index} from ${quote(path)};\n`);
      const list = this.#modules.map((path, index) => `[${quote(this.#toBuilt(path))}, module${index}]`);
      return `import { addModules } from ${RUNTIME};\n${imports.join("")}addModules([${list.join(", ")}]);\n`;
    }
    // In place of "djsx" for one module, so that its calls are known to be its own.
    return `import { createEngine as create, defineComponent as define } from "djsx";
import { fromModule, inBundle } from ${RUNTIME};
import { folders } from ${quote(IDS.project)};
export * from "djsx";
const here = () => [import.meta.url, typeof __filename === "string" && __filename];
export const createEngine = (options) => create(inBundle(options, folders, here()));
export const defineComponent = (options) => define(fromModule(options, ${quote(this.#toBuilt(id.slice(IDS.entry.length)))}, here()));
`;
  }

  readonly #toBuilt = (path: string): string => {
    const built = posix.join(this.#builtRoot, relative(this.#root, path).replaceAll(sep, "/"));
    // What lies far outside the project would leave the bundle's root.
    return built.startsWith(`${BUNDLE_ROOT}/`) ? built : posix.join(this.#builtRoot, "../../../far", built);
  };

  #listing(): string {
    const { dirs, componentDirs } = this.#engine.project.settings;
    return [...dirs, ...componentDirs]
      .flatMap((folder) => filesBelow(folder).map((path) => relative(this.#root, path)))
      .join();
  }

  #folders(): Folders {
    const { dirs, componentDirs, localeDirs } = this.#engine.project.settings;
    const packageDirs = this.#engine.componentDirs.filter((folder) => !componentDirs.includes(folder));
    const built = (folders: readonly string[]): string[] => folders.map(this.#toBuilt);
    return {
      dirs: built(dirs),
      componentDirs: built(componentDirs),
      localeDirs: built(localeDirs),
      packageDirs: built(packageDirs),
    };
  }

  async #packProject(definitions: readonly Definition[]): Promise<void> {
    const base = this.#base;
    const { settings, services } = this.#engine.project;
    for (const path of this.#engine.componentDirs.flatMap((folder) => filesBelow(folder))) {
      await base.addComponentFile(path);
      this.#compileFile(base, path);
    }
    for (const definition of definitions) await this.#packComponent(definition);
    const isForCotton = (path: string): boolean =>
      settings.cotton !== undefined && nameWithin(settings.dirs, path)?.startsWith(`${settings.cotton.dir}/`) === true;
    for (const path of settings.dirs.flatMap((folder) => filesBelow(folder))) {
      if (!STYLE.test(path) && !isForCotton(path)) base.addAsItIs(path);
      else await base.addComponentFile(path);
      this.#compileFile(base, path, true);
    }
    for (const path of settings.localeDirs.flatMap((folder) => filesBelow(folder)))
      if (/django\.[mp]o$/.test(path)) base.addAsItIs(path);
    for (const [name, text] of Object.entries(settings.templates)) this.#compile(base, text, name, name);
    for (const loader of services.templates.given.all) {
      for (const name of loader.names?.() ?? []) {
        const loaded = await loader.getSource(name);
        if (loaded) this.#compile(base, loaded.src, loaded.path ?? name, name);
      }
    }
  }

  async #packComponent({ name = "anonymous", template, js, css, media = [] }: Definition): Promise<void> {
    if (template !== undefined && "text" in template) this.#compile(this.#base, template.text, `<component ${name}>`);
    const files = [template, js, css].flatMap((code) =>
      code && "file" in code ? { entry: code.file, module: code.module } : [],
    );
    for (const { entry, module } of [...files, ...media]) {
      const [path = resolve(this.#root, "_")] = pathsOfModule(module);
      for (const each of namesIn(entry))
        for (const file of await this.#base.addNamed(each, path)) this.#compileFile(this.#base, file);
    }
  }

  /** Any file in the template folders may be one, so one that does not compile is taken to be none. */
  #compileFile(packer: Packer, path: string, mayBeScript = false): void {
    if (SCRIPT.test(path) && !mayBeScript) return;
    const { encoding, folders } = this.#engine.project.services.templates;
    try {
      const text = readText(path, encoding) ?? "";
      if (MAY_HOLD_TEMPLATES.test(text)) this.#compile(packer, text, path, nameWithin(folders, path));
    } catch (error) {
      if (!(error instanceof TemplateError)) throw error;
    }
  }

  /** Gives the error, if there is one. */
  #compile({ add }: Packer, text: string, label: string, name?: string): TemplateError | undefined {
    try {
      this.#engine.project.services.templates.compile(text, label, name, undefined, { add });
      return undefined;
    } catch (error) {
      if (error instanceof TemplateError) return error;
      throw error;
    }
  }
}
