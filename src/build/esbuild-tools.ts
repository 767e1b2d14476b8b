import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { BuildOptions, Loader, Metafile, Plugin, PluginBuild } from "esbuild";
import type { Processed } from "./browser-files.js";
import { type Bundler, OWN_FOLDER, SCRIPT } from "./project-build.js";

const SHARED = [
  "tsconfig",
  "tsconfigRaw",
  "jsx",
  "jsxFactory",
  "jsxFragment",
  "jsxImportSource",
  "alias",
  "loader",
  "nodePaths",
] as const;
const INLINED: Record<string, Loader> = Object.fromEntries(
  ["avif", "eot", "gif", "jpeg", "jpg", "otf", "png", "svg", "ttf", "webp", "woff", "woff2"].map((ending) => [
    `.${ending}`,
    "dataurl",
  ]),
);

/** The engine gives the files that a component's own CSS refers to their URLs. */
function keepingUrlsOf(path: string): Plugin {
  return {
    name: "djsx-urls",
    setup: (build) =>
      build.onResolve({ filter: /./ }, ({ kind, importer, path: url }) =>
        (kind === "url-token" && importer === path) || (kind !== "entry-point" && url.startsWith("/"))
          ? { path: url, external: true }
          : undefined,
      ),
  };
}

/** Runs a project's modules, and bundles its files for browsers, with the options and the other plugins of an esbuild build. */
export class EsbuildTools implements Bundler {
  readonly #esbuild: PluginBuild["esbuild"];
  readonly #options: BuildOptions;
  readonly #root: string;
  readonly #minify: boolean | undefined;
  readonly #define: BuildOptions["define"];
  /** By each module's source. */
  readonly #compiled = new Map<string, string>();
  readonly #pending: string[] = [];
  #compiling: Promise<void> = Promise.resolve();
  #folder: string | undefined;

  constructor({ esbuild, initialOptions }: PluginBuild, root: string) {
    this.#esbuild = esbuild;
    this.#root = root;
    this.#minify = initialOptions.minify;
    this.#define = initialOptions.define;
    this.#options = {
      ...Object.fromEntries(SHARED.map((name) => [name, initialOptions[name]])),
      plugins: initialOptions.plugins?.filter(({ name }) => name !== "djsx") ?? [],
      absWorkingDir: root,
      bundle: true,
      write: false,
      outdir: "out",
      logLevel: "silent",
    };
  }

  /** Each module becomes a file of its own, so that all imports of it share one instance. */
  importModule = async (url: string): Promise<unknown> => {
    const path = fileURLToPath(url);
    if (path.includes("node_modules") && /\.[cm]?js$/.test(path)) return import(url);
    const compiled = this.#urlFor(path);
    this.#compiling = this.#compiling.then(async () => {
      while (this.#pending.length > 0) await Promise.all(this.#pending.splice(0).map((each) => this.#compile(each)));
    });
    await this.#compiling;
    return import(compiled);
  };

  sourceOf = (path: string): string | undefined => [...this.#compiled].find(([, file]) => file === path)?.[0];

  /** The modules that were run. */
  get inputs(): string[] {
    return [...this.#compiled.keys()];
  }

  close(): void {
    if (this.#folder !== undefined) rmSync(this.#folder, { recursive: true, force: true });
  }

  async script(path: string): Promise<Processed> {
    const { outputFiles, metafile } = await this.#forBrowser(path, {
      format: "iife",
      minify: this.#minify,
      define: this.#define,
    });
    const textOf = (ending: string): string | undefined => outputFiles.find((file) => file.path.endsWith(ending))?.text;
    return { text: textOf(".js") ?? "", css: textOf(".css"), inputs: this.#inputsIn(metafile) };
  }

  async style(path: string, css: string): Promise<Processed | undefined> {
    const plugins = [keepingUrlsOf(path), ...(this.#options.plugins ?? [])];
    const { outputFiles, metafile } = await this.#forBrowser(path, { plugins, minifyWhitespace: true });
    const text = outputFiles[0]?.text ?? "";
    const { code } = await this.#esbuild.transform(css, { loader: "css", minifyWhitespace: true, logLevel: "silent" });
    return code === text ? undefined : { text, inputs: this.#inputsIn(metafile) };
  }

  #forBrowser(path: string, options: BuildOptions) {
    const loader = { ...this.#options.loader, ...INLINED };
    return this.#esbuild.build({
      ...this.#options,
      ...options,
      loader,
      entryPoints: [path],
      platform: "browser",
      write: false,
      metafile: true,
    });
  }

  #inputsIn({ inputs }: Metafile): string[] {
    return Object.keys(inputs).map((input) => resolve(this.#root, input));
  }

  #urlFor(path: string): string {
    if (this.#folder === undefined) {
      // From here, the packages that the modules import are found.
      const cache = join(this.#root, "node_modules/.cache");
      mkdirSync(cache, { recursive: true });
      this.#folder = mkdtempSync(join(cache, "djsx-"));
    }
    if (!this.#compiled.has(path)) {
      this.#compiled.set(path, join(this.#folder, `${this.#compiled.size}.mjs`));
      this.#pending.push(path);
    }
    return pathToFileURL(this.#compiled.get(path) as string).href;
  }

  async #compile(path: string): Promise<void> {
    const url = JSON.stringify(pathToFileURL(path).href);
    const [file, folder] = [JSON.stringify(path), JSON.stringify(dirname(path))];
    const apart: Plugin = {
      name: "djsx-modules",
      setup: (build) =>
        build.onResolve({ filter: /./ }, async ({ path: name, kind, resolveDir, pluginData }) => {
          if (kind === "entry-point" || kind === "require-call" || pluginData === apart) return undefined;
          const found = await build.resolve(name, { kind, resolveDir, pluginData: apart });
          if (found.external || found.namespace !== "file" || !SCRIPT.test(found.path)) return undefined;
          const isPackage = /node_modules/.test(found.path) || found.path.startsWith(OWN_FOLDER);
          if (!isPackage) return { path: this.#urlFor(found.path), external: true };
          return { path: /^[./]/.test(name) ? pathToFileURL(found.path).href : name, external: true };
        }),
    };
    const { outputFiles } = await this.#esbuild.build({
      ...this.#options,
      entryPoints: [path],
      platform: "node",
      format: "esm",
      write: false,
      define: {
        "import.meta.url": url,
        "import.meta.filename": file,
        "import.meta.dirname": folder,
        __filename: file,
        __dirname: folder,
      },
      banner: { js: `const require = process.getBuiltinModule("node:module").createRequire(${url});` },
      plugins: [...(this.#options.plugins ?? []), apart],
    });
    writeFileSync(
      this.#compiled.get(path) as string,
      outputFiles.find((each) => each.path.endsWith(".js"))?.text ?? "",
    );
  }
}
