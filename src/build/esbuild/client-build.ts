// The client build under esbuild. It gives one format at a time, so classic scripts take a second call.
import { readFileSync } from "node:fs";
import { basename, dirname, isAbsolute, relative, resolve, sep } from "node:path";
import type { BuildOptions, Message, Metafile, Plugin, PluginBuild } from "esbuild";
import { checksum } from "../../deps/index.js";
import { glob, isServerModule, kindOf, realPath, refusalOf, stemOf } from "../../engine/index.js";
import { errors } from "../../tree/index.js";
import {
  type BuiltEntry,
  CLASSIC_URL,
  type ClientRequest,
  type ClientResult,
  closureOf,
  finishClient,
  needsModule,
  sheetEntries,
  textOf,
} from "../client-build.js";
import { callbackBinding, notOwnScript, scriptIdOf } from "../client-modules.js";
import { type FileUrl, fileUrlsIn } from "../file-urls.js";
import { missingFile } from "../missing-file.js";
import { SCRIPT } from "../project-build.js";
import { isSameButForFiles, readSheet } from "../sheets.js";
import { type Amend, amending, cssModules, exporting, Images, resolvePackage, sharedOptions } from "./plugins.js";

/** The id of a module in a metafile, as the rest of the build knows it: a file's path, or `namespace:path`. */
export function idOfInput(root: string, input: string): string {
  return /^[\w-]{2,}:/.test(input) ? input : resolve(root, input);
}

class EsbuildClient {
  readonly outputs = new Images();
  readonly entries = new Map<string, BuiltEntry>();
  readonly #outer: PluginBuild;
  readonly #request: ClientRequest;
  readonly #plugins: readonly Plugin[];
  /** By real path. */
  readonly #scripts: Map<string, string>;
  /** The files that scripts name in `new URL()`, and those that went into workers. */
  readonly namedFiles = new Set<string>();

  constructor(outer: PluginBuild, request: ClientRequest, plugins: readonly Plugin[]) {
    this.#outer = outer;
    this.#request = request;
    this.#plugins = plugins;
    this.#scripts = new Map(request.scripts.map((path) => [realPath(path), path]));
  }

  async build(ids: readonly string[], isClassic: boolean): Promise<void> {
    if (ids.length === 0) return;
    const { root } = this.#request;
    const names = new Map(ids.map((id) => [`${stemOf(id)}-${checksum(relative(root, id)).slice(0, 6)}`, id]));
    const entries: Plugin = {
      name: "djsx-entries",
      setup: (build) =>
        build.onResolve({ filter: /^[\w-]{2,}:/ }, ({ path, kind }) => {
          const [, namespace, rest] = /^(.*?):(.*)$/s.exec(path) ?? [];
          return kind === "entry-point" && namespace !== "djsx" ? { namespace, path: rest } : undefined;
        }),
    };
    const format: BuildOptions = isClassic ? { format: "iife" } : { format: "esm", splitting: true };
    const { outputFiles, metafile } = await this.#bundle(
      { ...format, entryPoints: [...names].map(([out, id]) => ({ in: id, out })), plugins: [entries] },
      isClassic ? CLASSIC_URL : undefined,
    );
    for (const { path, contents } of outputFiles) this.outputs.set(basename(path), contents);
    for (const [path, { entryPoint }] of Object.entries(metafile.outputs)) {
      const id = entryPoint && names.get(basename(path).split(".")[0] as string);
      if (id) this.entries.set(id, await this.#entryOf(id, path, metafile, isClassic));
    }
  }

  /** `baseUrl` stands for `import.meta.url` where that is missing. `workers` are those whose build this is a part of. */
  async #bundle(options: BuildOptions, baseUrl: string | undefined, workers: readonly string[] = []) {
    const shared = sharedOptions(this.#outer);
    const images = this.outputs.asModules((path) =>
      baseUrl === CLASSIC_URL
        ? { contents: readFileSync(path), loader: "dataurl" }
        : exporting(`new URL("./${this.outputs.add(path)}", import.meta.url).href`),
    );
    const plugins = [
      ...(options.plugins ?? []),
      ...this.#plugins,
      ...amending(shared.plugins, (path, loaded) => this.#amend(path, loaded, workers)),
      cssModules(this.#outer, this.outputs),
      this.outputs.inSheets(this.#request.encoding),
      images,
    ];
    return this.#outer.esbuild.build({
      ...shared,
      ...options,
      ...{ entryNames: "[name].[hash]", chunkNames: "chunk.[hash]", assetNames: "file.[hash]" },
      ...{ minify: this.#outer.initialOptions.minify, minifyWhitespace: true },
      define: { ...shared.define, ...(baseUrl === undefined ? {} : { "import.meta.url": baseUrl }) },
      platform: "browser",
      plugins,
      write: false,
      metafile: true,
    });
  }

  /** esbuild does not follow `new URL(…, import.meta.url)` by itself. */
  async #amend(path: string, { contents }: Parameters<Amend>[1], workers: readonly string[]): Promise<string> {
    const { root, isModules, warn } = this.#request;
    let code = contents;
    for (const url of fileUrlsIn(contents).reverse()) {
      const name = url.isPattern ? this.#choiceFor(url, path) : await this.#outputFor(url, path, workers);
      if (name !== undefined) code = `${code.slice(0, url.start)}./${name}${code.slice(url.end)}`;
    }
    const script = this.#scripts.get(path);
    if (!isModules || !contents.includes("$onComponent")) return code;
    if (script === undefined) warn(notOwnScript(path));
    return script === undefined ? code : code + callbackBinding(scriptIdOf(root, script));
  }

  /** A part of a template literal, which looks up the output among those of all files that the name may stand for. */
  #choiceFor({ name }: FileUrl, script: string): string | undefined {
    const pattern = name.replace(/\$\{.*?\}/g, "*");
    if (!pattern.startsWith(".")) return undefined;
    const folder = dirname(script);
    // A browser must not get the server's source.
    const paths = glob(pattern, folder).filter(
      (path) => !refusalOf(path, [dirname(path)], {}) && !isServerModule(path),
    );
    for (const path of paths) this.namedFiles.add(path);
    const keyOf = (path: string): string =>
      `./${relative(folder, path).replaceAll(sep, "/")}`.replace(/^\.\/(?=\.\.)/, "");
    const choices = Object.fromEntries(paths.map((path) => [keyOf(path), this.outputs.add(path)]));
    return `\${${JSON.stringify(choices)}[\`${name}\`]}`;
  }

  async #outputFor({ name, worker }: FileUrl, script: string, workers: readonly string[]): Promise<string | undefined> {
    const given = resolve(dirname(script), name);
    let path = [given, given.replace(/js$/, "ts")].find((each) => kindOf(each) === "file");
    if (!name.startsWith(".")) path ??= await resolvePackage(this.#outer, name, dirname(script), "browser");
    if (path === undefined && !script.includes("node_modules")) throw missingFile(name, [script]);
    if (path === undefined) return undefined;
    this.namedFiles.add(path);
    if (worker === undefined) return this.outputs.add(path);
    if (workers.includes(path))
      throw errors.invalidFile(path, "This worker starts itself. Use self.location.href for that.");
    const isModule = worker === "module";
    const options: BuildOptions = { entryPoints: [path], format: isModule ? "esm" : "iife" };
    const { outputFiles, metafile } = await this.#bundle(options, isModule ? undefined : "self.location.href", [
      ...workers,
      path,
    ]);
    for (const input of Object.keys(metafile.inputs)) this.namedFiles.add(idOfInput(this.#request.root, input));
    return this.outputs.add(
      path.replace(SCRIPT, ".js"),
      outputFiles.find((file) => file.path.endsWith(".js"))?.contents,
    );
  }

  async #entryOf(id: string, path: string, { inputs, outputs }: Metafile, isClassic: boolean): Promise<BuiltEntry> {
    const { root, sheets, encoding } = this.#request;
    const { entryPoint = "", cssBundle, inputs: parts } = outputs[path] as Metafile["outputs"][string];
    const toFiles = (list: readonly string[]): string[] =>
      list.map((input) => idOfInput(root, input)).filter((each) => isAbsolute(each));
    const importsOf = (input: string) => inputs[input]?.imports.filter(({ external }) => !external) ?? [];
    const graph = closureOf(entryPoint, (input) => importsOf(input).map((each) => each.path));
    const sources = toFiles(graph);
    const name = basename(path);
    const styles = cssBundle === undefined ? [] : [basename(cssBundle)];
    if (name.endsWith(".css")) {
      const options = {
        loader: "css",
        minify: this.#outer.initialOptions.minify,
        minifyWhitespace: true,
        logLevel: "silent",
      } as const;
      const written = sheets.includes(id) && (await this.#outer.esbuild.transform(readSheet(id, encoding), options));
      return {
        styles: [name],
        sources,
        isAsWritten: written && isSameButForFiles(written.code, textOf(this.outputs.get(name))),
      };
    }
    if (isClassic) {
      const held = toFiles(Object.keys(parts).filter((input) => SCRIPT.test(input) && parts[input]?.bytesInOutput));
      const hasLazyImport = graph.flatMap(importsOf).some(({ kind }) => kind === "dynamic-import");
      return { text: textOf(this.outputs.get(name)), styles, sources, held, hasLazyImport };
    }
    const chunksOf = (chunk: string): string[] =>
      (outputs[chunk]?.imports ?? []).flatMap((each) =>
        each.kind === "import-statement" && !each.external ? each.path : [],
      );
    return {
      url: name,
      preloads: closureOf(path, chunksOf)
        .slice(0, -1)
        .map((each) => basename(each)),
      styles,
      sources,
    };
  }
}

/** Builds all that is asked for, in memory, with the options and plugins of `outer`, after `plugins`. */
export async function buildClient(
  outer: PluginBuild,
  request: ClientRequest,
  plugins: readonly Plugin[],
): Promise<ClientResult> {
  const { scripts, modules, isModules, root } = request;
  const client = new EsbuildClient(outer, request, plugins);
  await client.build([...(isModules ? scripts : []), ...modules, ...sheetEntries(request)], false);
  await client.build(isModules ? [] : scripts, true).catch((error) => {
    const found = (error as { errors?: Message[] }).errors?.find(({ text }) => text.startsWith("Top-level await"));
    throw found?.location ? needsModule(`${resolve(root, found.location.file)}:${found.location.line}`) : error;
  });
  const { entries, outputs, namedFiles } = client;
  const inputsOf = async (entry: string): Promise<string[]> => [...(entries.get(entry)?.sources ?? []), ...namedFiles];
  return finishClient(request, { entries, outputs, inputsOf });
}
