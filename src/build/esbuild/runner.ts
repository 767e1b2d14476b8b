import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { Plugin, PluginBuild } from "esbuild";
import { nameWithin } from "../../engine/index.js";
import { bundledPackages } from "../packages.js";
import { type Bundler, OWN_FOLDER, SCRIPT } from "../project-build.js";
import { sharedOptions } from "./plugins.js";

/** Runs a project's modules, with the options and the other plugins of an esbuild build. */
export class EsbuildRunner implements Bundler {
  readonly #build: PluginBuild;
  readonly #options: ReturnType<typeof sharedOptions>;
  /** By each module's source. */
  readonly #compiled = new Map<string, string>();
  readonly #pending: string[] = [];
  /** The folders of the packages that need the bundler. */
  readonly #packages: readonly string[];
  #compiling: Promise<void> = Promise.resolve();
  #folder: string | undefined;

  /** `own` are djsx's plugins for CSS and images. */
  constructor(build: PluginBuild, own: readonly Plugin[]) {
    const options = sharedOptions(build);
    this.#build = build;
    this.#packages = bundledPackages(options.absWorkingDir as string).map(({ folder }) => folder);
    this.#options = { ...options, plugins: [...options.plugins, ...own] };
  }

  log(message: string): void {
    if (!/warning|error|silent/.test(this.#build.initialOptions.logLevel ?? "")) console.warn(message);
  }

  /** Each module becomes a file of its own, so that all imports of it share one instance. */
  importModule = async (url: string): Promise<unknown> => {
    const path = fileURLToPath(url);
    if (this.#isForNode(path) && /\.[cm]?js$/.test(path)) return import(url);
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

  #isForNode(path: string): boolean {
    const isBundled = (folder: string): boolean => nameWithin([folder], path)?.includes("node_modules") === false;
    return path.includes("node_modules") && !this.#packages.some(isBundled);
  }

  #urlFor(path: string): string {
    if (this.#folder === undefined) {
      // From here, the packages that the modules import are found.
      const cache = join(this.#options.absWorkingDir as string, "node_modules/.cache");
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
          const isPackage = this.#isForNode(found.path) || found.path.startsWith(OWN_FOLDER);
          if (!isPackage) return { path: this.#urlFor(found.path), external: true };
          return { path: /^[./]/.test(name) ? pathToFileURL(found.path).href : name, external: true };
        }),
    };
    const { outputFiles } = await this.#build.esbuild.build({
      ...this.#options,
      entryPoints: [path],
      platform: "node",
      format: "esm",
      write: false,
      define: {
        ...this.#options.define,
        "import.meta.url": url,
        "import.meta.filename": file,
        "import.meta.dirname": folder,
        __filename: file,
        __dirname: folder,
      },
      banner: { js: `const require = process.getBuiltinModule("node:module").createRequire(${url});` },
      plugins: [...this.#options.plugins, apart],
    });
    writeFileSync(
      this.#compiled.get(path) as string,
      outputFiles.find((each) => each.path.endsWith(".js"))?.text ?? "",
    );
  }
}
