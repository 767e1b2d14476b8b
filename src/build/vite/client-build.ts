// The client build under Vite: the project's config once more, for its `client` environment.
import { isAbsolute, relative, resolve } from "node:path";
import {
  createBuilder,
  type InlineConfig,
  loadConfigFromFile,
  mergeConfig,
  normalizePath,
  type Plugin,
  preprocessCSS,
  type ResolvedConfig,
  type Rolldown,
  type UserConfig,
  type ViteBuilder,
} from "vite";
import { checksum } from "../../deps/index.js";
import { assetName, hashOf, kindOf, readCode, realPath, stemOf } from "../../engine/index.js";
import { STYLE } from "../browser-files.js";
import {
  type BuiltClient,
  type BuiltEntry,
  type ClientRequest,
  type ClientResult,
  closureOf,
  finishClient,
  sheetEntries,
} from "../client-build.js";
import { callbackBinding, notOwnScript, scriptIdOf } from "../client-modules.js";
import { CSS_MODULE, isSameButForFiles, maskGlobals, readSheet } from "../sheets.js";
import { toClassicScript } from "./classic-scripts.js";
import { explainSheet, failOnMissingFiles } from "./missing-files.js";
import { withoutPreviews } from "./without-previews.js";

/** A chunk as it is before Vite removes those that hold only CSS. */
interface Chunk {
  readonly imports: readonly string[];
  readonly dynamicImports: readonly string[];
  readonly css: readonly string[];
  /** Those of which it has code. */
  readonly modules: readonly string[];
}

const ENTRY = "djsx-entry:";
const NONCE_SELECTOR = "meta[property=csp-nonce]";

/** A file has the name that an engine would give it. */
export function assetFileNames({ names: [name = "asset"], source }: Rolldown.PreRenderedAsset): string {
  return assetName(name, hashOf(source));
}

const scriptFileNames = ({ name }: Rolldown.PreRenderedChunk): string => `${stemOf(`${name}.js`)}.[hash:16].js`;
const FILE_NAMES = {
  entryFileNames: scriptFileNames,
  chunkFileNames: scriptFileNames,
  assetFileNames,
  hashCharacters: "hex",
} as const;

/** The top-level `build` options describe the server's build. Only those for CSS and images hold for this one too. */
function configureClient(config: UserConfig, input: Record<string, string>, inWorkers: Plugin): void {
  const { assetsInlineLimit = 0, cssMinify, cssTarget, rolldownOptions } = config.build ?? {};
  const client = config.environments?.client ?? {};
  const own = client.build?.rolldownOptions;
  const build: UserConfig["build"] = {
    ...{ assetsInlineLimit, cssMinify, cssTarget, reportCompressedSize: false, chunkSizeWarningLimit: Infinity },
    // Vite would preload a lazy chunk's imports with links, and a browser finds those by itself.
    modulePreload: false,
    ...client.build,
    ...{ ssr: false, lib: false, watch: null, write: false, manifest: false, cssCodeSplit: true, assetsDir: "" },
    ...{ emptyOutDir: false, copyPublicDir: false, rollupOptions: undefined },
    rolldownOptions: {
      plugins: rolldownOptions?.plugins,
      ...own,
      input,
      preserveEntrySignatures: "exports-only",
      output: { ...[own?.output].flat()[0], ...FILE_NAMES, format: "es" },
    },
  };
  const base = config.base?.replace(/^\.?\/?$|(?<!\/)$/, "/") ?? "/";
  config.build = build;
  config.builder = undefined;
  config.environments = { client: { ...client, build: undefined } };
  config.ssr = undefined;
  const { rolldownOptions: worker, plugins } = config.worker ?? {};
  config.worker = {
    ...config.worker,
    plugins: () => [plugins?.(), inWorkers, failOnMissingFiles],
    rollupOptions: undefined,
    rolldownOptions: { ...worker, output: { ...[worker?.output].flat()[0], ...FILE_NAMES } },
  };
  // A sheet that browsers can read must not stop the build.
  config.css = { ...config.css, lightningcss: { errorRecovery: true, ...config.css?.lightningcss } };
  // The prefix is known only to the engine that serves the files.
  const renderBuiltUrl = (name: string, { type }: { type: string }): string | { relative: true } =>
    type === "public" ? base + name : { relative: true };
  config.experimental = { ...config.experimental, renderBuiltUrl };
}

/** Vite's helper adds the sheets of a lazy chunk, which need the page's nonce. Classic scripts have no such chunk. */
function preloadHelper(code: string, { isModules, modules }: ClientRequest): string {
  if (!isModules && modules.length === 0) return "export const __vitePreload = (load) => load();";
  return code.replace(NONCE_SELECTOR, `${NONCE_SELECTOR},script[nonce]`);
}

class ViteClient {
  /** The images that the build has met, and the files that went into workers. They are no entry's imports. */
  readonly namedFiles = new Set<string>();
  readonly #request: ClientRequest;
  /** By the name of each entry's chunk. */
  readonly #ids: Map<string, string>;
  readonly #sheets: Set<string>;
  /** By Vite's id, the path in the request. */
  readonly #scripts: Map<string, string>;
  readonly #asWritten = new Set<string>();
  readonly #chunks = new Map<string, Chunk>();
  readonly #entryChunks = new Map<string, string>();
  readonly #sources = new Map<string, string[]>();

  constructor(request: ClientRequest) {
    const { root, scripts, modules } = request;
    this.#request = request;
    const ids = [...scripts, ...modules, ...sheetEntries(request)];
    const nameOf = (id: string): string => `${checksum(relative(root, id.replace("\0", "")))}/${stemOf(id)}`;
    this.#ids = new Map(ids.map((id) => [nameOf(id), id]));
    this.#sheets = new Set(request.sheets.map(toModuleId));
    this.#scripts = new Map(scripts.map((path) => [toModuleId(path), path]));
  }

  async build({ inlineConfig, configFile, root, mode, logger }: ResolvedConfig): Promise<Built> {
    const builderFor = (given: InlineConfig, file: string | false): Promise<ViteBuilder> =>
      createBuilder(
        {
          ...given,
          ...{ configFile: file, root, mode, build: { ...given.build, ssr: false } },
          // The build around this one tells of progress and failure.
          logLevel: "warn",
          customLogger: { ...logger, info() {}, error() {} },
          plugins: [given.plugins, this.#plugins()],
        },
        true,
      );
    let builder = await builderFor(inlineConfig, configFile ?? false);
    // A config may be a function that has djsx only for `isSsrBuild`. What it gives otherwise is another project's.
    if (configFile !== undefined && !builder.config.plugins.some(({ name }) => name === "djsx")) {
      const loaded = await loadConfigFromFile({ command: "build", mode, isSsrBuild: true }, configFile, root);
      builder = await builderFor(mergeConfig(loaded?.config ?? {}, inlineConfig), false);
    }
    const environment = builder.environments.client as (typeof builder.environments)[string];
    const results = await builder
      .build(environment)
      .catch((error) => Promise.reject(error.errors?.length === 1 ? explainSheet(error.errors[0]) : error));
    // A plugin may have added a format before ours.
    const { output } = [results].flat().at(-1) as Rolldown.RolldownOutput;
    const outputs = new Map(
      output.map((file) => [file.fileName, Buffer.from(file.type === "chunk" ? file.code : file.source)]),
    );
    const entries = [...this.#entryChunks].map(async ([id, chunk]): Promise<[string, BuiltEntry]> => {
      const isClassic = !this.#request.isModules && this.#scripts.has(toModuleId(id));
      if (!isClassic) return [id, this.#moduleEntry(id, chunk, outputs)];
      const text = await toClassicScript(id, chunk, outputs, environment.config.build);
      return [id, { text, ...this.#classicEntry(id, chunk) }];
    });
    return { entries: new Map(await Promise.all(entries)), outputs };
  }

  #moduleEntry(id: string, url: string, outputs: ReadonlyMap<string, unknown>): BuiltEntry {
    const names = closureOf(url, (name) => this.#chunks.get(name)?.imports ?? []);
    return {
      url,
      preloads: names.filter((name) => name !== url && outputs.has(name)),
      styles: [...new Set(names.flatMap((name) => this.#chunks.get(name)?.css ?? []))],
      sources: this.#sources.get(id) ?? [],
      isAsWritten: this.#asWritten.has(toModuleId(id)),
    };
  }

  #classicEntry(id: string, entry: string): BuiltEntry {
    const next = (name: string): string[] =>
      [this.#chunks.get(name) ?? []].flat().flatMap((each) => [...each.imports, ...each.dynamicImports]);
    const chunks = closureOf(entry, next).flatMap((name) => this.#chunks.get(name) ?? []);
    const sources = this.#sources.get(id) ?? [];
    return {
      styles: [...new Set(chunks.flatMap(({ css }) => css))],
      sources,
      held: chunks
        .flatMap(({ modules }) => modules)
        .filter((module) => /\.[cm]?[jt]sx?$/.test(module) && sources.includes(module)),
      hasLazyImport: chunks.some(({ dynamicImports }) => dynamicImports.some((name) => this.#chunks.has(name))),
    };
  }

  #noteBundle(context: Rolldown.PluginContext, bundle: Rolldown.OutputBundle): void {
    const importsOf = (id: string): string[] => {
      const { importedIds = [], dynamicallyImportedIds = [] } = context.getModuleInfo(id) ?? {};
      return [...importedIds, ...dynamicallyImportedIds];
    };
    const imports = new Map([...context.getModuleIds()].map((id) => [id, importsOf(id)]));
    for (const chunk of Object.values(bundle)) {
      if (chunk.type === "asset") {
        for (const name of chunk.fileName.endsWith(".css") ? [] : chunk.originalFileNames)
          this.namedFiles.add(resolve(this.#request.root, name));
        continue;
      }
      this.#chunks.set(chunk.fileName, {
        imports: [...chunk.imports],
        dynamicImports: [...chunk.dynamicImports],
        css: [...(chunk.viteMetadata?.importedCss ?? [])],
        modules: Object.entries(chunk.modules).flatMap(([id, { renderedLength }]) => (renderedLength > 0 ? id : [])),
      });
      const id = chunk.isEntry ? this.#ids.get(chunk.name) : undefined;
      if (id === undefined) continue;
      this.#entryChunks.set(id, chunk.fileName);
      const modules = closureOf(chunk.facadeModuleId ?? toModuleId(id), (each) => imports.get(each) ?? []);
      this.#sources.set(
        id,
        modules.filter((each) => isAbsolute(each)).map((each) => each.replace(/\?.*/s, "")),
      );
    }
  }

  #plugins(): Plugin[] {
    const client = this;
    const { root, isModules, encoding, warn } = this.#request;
    const input = Object.fromEntries([...this.#ids.keys()].map((name) => [name, ENTRY + name]));
    const before: Plugin = {
      name: "djsx:client-sources",
      enforce: "pre",
      resolveId: {
        filter: { id: /^djsx-entry:/ },
        handler(name) {
          const id = client.#ids.get(name.slice(ENTRY.length)) as string;
          return id.startsWith("djsx:") ? this.resolve(id) : toModuleId(id);
        },
      },
    };
    const inWorkers: Plugin = {
      name: "djsx:worker-sources",
      moduleParsed: ({ id }) => void (isAbsolute(id) && this.namedFiles.add(id.replace(/\?.*/s, ""))),
    };
    // It follows Vite's own work on CSS, and all the project's plugins.
    const after: Plugin = {
      name: "djsx:client",
      config: { order: "post", handler: (config) => configureClient(config, input, inWorkers) },
      load: { filter: { id: STYLE }, handler: (id) => (this.#sheets.has(id) ? readSheet(id, encoding) : undefined) },
      transform(code, id) {
        if (STYLE.test(id) && !CSS_MODULE.test(id)) {
          if (client.#sheets.has(id) && isSameButForFiles(readSheet(id, encoding), code)) client.#asWritten.add(id);
          return { code: maskGlobals(code), map: null };
        }
        if (id.startsWith("\0vite/preload-helper")) return { code: preloadHelper(code, client.#request), map: null };
        if (!isModules || !code.includes("$onComponent")) return undefined;
        const script = client.#scripts.get(id);
        if (script !== undefined) return { code: code + callbackBinding(scriptIdOf(root, script)), map: null };
        return void warn(notOwnScript(id));
      },
      generateBundle: {
        order: "pre",
        handler(_, bundle) {
          client.#noteBundle(this, bundle);
        },
      },
    };
    return [before, after, failOnMissingFiles, withoutPreviews(this.#request.previewDirs ?? [])];
  }
}

type Built = Omit<BuiltClient, "inputsOf">;

/** Vite knows a file by its real path, with forward slashes. */
function toModuleId(id: string): string {
  return isAbsolute(id) ? normalizePath(realPath(id)) : id;
}

/** Builds all that is asked for, in memory, with the plugins and options of the config that `config` came from. */
export async function buildClient(config: ResolvedConfig, request: ClientRequest): Promise<ClientResult> {
  const isEmpty = request.scripts.length + request.modules.length + sheetEntries(request).length === 0;
  const client = new ViteClient(request);
  const built: Built = isEmpty ? { entries: new Map(), outputs: new Map() } : await client.build(config);
  // A sheet's imports are no modules, and only another pass over it tells them.
  const partsOf = async (path: string): Promise<string[]> => {
    const css = STYLE.test(path) && kindOf(path) === "file" ? readCode(path) : "";
    if (!/@(?:import|use|forward)\b/.test(css)) return [path];
    const result = await preprocessCSS(css, path, config).catch(() => undefined);
    return [path, ...(result?.deps ?? [])];
  };
  const inputsOf = async (entry: string): Promise<string[]> => [
    ...(await Promise.all((built.entries.get(entry)?.sources ?? []).map(partsOf))).flat(),
    ...client.namedFiles,
  ];
  return finishClient(request, { ...built, inputsOf });
}
