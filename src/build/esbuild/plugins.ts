// What the builds inside an esbuild build share: the project's options and plugins, and CSS modules and images.
import { readFileSync } from "node:fs";
import { basename, dirname, extname, join, relative, resolve } from "node:path";
import type { BuildOptions, Loader, OnLoadResult, Plugin, PluginBuild } from "esbuild";
import { checksum } from "../../deps/index.js";
import { assetName, hashOf, kindOf, rewriteReferences } from "../../engine/index.js";
import { STAND_IN_META } from "../moved-meta.js";
import { bundledPackages } from "../packages.js";
import { SCRIPT } from "../project-build.js";
import { readSheet } from "../sheets.js";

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

/** The options that decide what the project's modules mean, for a build in memory. */
export function sharedOptions({
  initialOptions: given,
}: PluginBuild): BuildOptions & { write: false; plugins: Plugin[] } {
  return {
    ...Object.fromEntries(SHARED.map((name) => [name, given[name]])),
    define: Object.fromEntries(Object.entries(given.define ?? {}).filter(([name]) => !(name in STAND_IN_META))),
    plugins: given.plugins?.filter(({ name }) => name !== "djsx") ?? [],
    absWorkingDir: given.absWorkingDir ?? process.cwd(),
    bundle: true,
    write: false,
    outdir: "out",
    logLevel: "silent",
  };
}

/** Gives another text for a script, or `undefined` to leave it. */
export type Amend = (
  path: string,
  loaded: OnLoadResult & { contents: string; loader: Loader },
) => Promise<string | undefined>;

/**
 * The plugins, and one that reads scripts from disk, all with `amend` after them. In esbuild only one plugin loads
 * a file, and there is no later step.
 */
export function amending(plugins: readonly Plugin[], amend: Amend): Plugin[] {
  const fromDisk: Plugin = {
    name: "djsx-scripts",
    setup: (build) =>
      build.onLoad({ filter: SCRIPT, namespace: "file" }, ({ path }) => ({
        contents: readFileSync(path),
        loader: build.initialOptions.loader?.[extname(path)] ?? (extname(path).replace(/^\.[cm]?/, "") as Loader),
      })),
  };
  const amended = async (path: string, loaded: OnLoadResult | null | undefined): Promise<typeof loaded> => {
    const { contents, loader = "js" } = loaded ?? {};
    if (contents === undefined || !/^[jt]sx?$/.test(loader)) return loaded;
    const text = Buffer.from(contents).toString();
    return { ...loaded, contents: (await amend(path, { ...loaded, contents: text, loader })) ?? text };
  };
  return [...plugins, fromDisk].map(({ name, setup }) => ({
    name,
    setup: (build) =>
      setup({
        ...build,
        onLoad: (options, load) =>
          build.onLoad(options, async (args) =>
            args.namespace === "file" ? amended(args.path, await load(args)) : load(args),
          ),
      }),
  }));
}

/** The images and fonts that a build has met, under the names that an engine would give them. */
export class Images extends Map<string, Uint8Array> {
  add(path: string, bytes: Uint8Array = readFileSync(path)): string {
    const name = assetName(path, hashOf(bytes));
    this.set(name, bytes);
    return name;
  }

  /** Loads an imported image as the module that `toModule` writes, unless the project has chosen what it is. */
  asModules(toModule: (path: string) => OnLoadResult): Plugin {
    return {
      name: "djsx-images",
      setup({ onLoad, initialOptions: { loader = {}, publicPath } }) {
        onLoad(
          {
            filter: /\.(?:a?png|avif|bmp|gif|ico|jpe?g|svg|webp|eot|[ot]tf|woff2?|mp[34]|webm|pdf)$/i,
            namespace: "file",
          },
          ({ path }) => {
            const chosen = loader[extname(path)];
            return chosen === undefined || (chosen === "file" && !publicPath) ? toModule(path) : undefined;
          },
        );
      },
    };
  }

  /** Gives the files that sheets name their relative URLs. esbuild by itself does not look into `image-set()`. */
  inSheets(encoding: string | undefined): Plugin {
    return {
      name: "djsx-urls",
      setup: (build) => {
        build.onLoad({ filter: /\.css$/ }, ({ path, namespace, pluginData }) => {
          if (namespace !== "file" && namespace !== RENAMED) return undefined;
          const file: string = namespace === RENAMED ? pluginData : path;
          const contents = rewriteReferences(readSheet(file, encoding), "css", (name, isImport) => {
            const target = resolve(dirname(file), name);
            return isImport || kindOf(target) !== "file" ? undefined : `./${this.add(target)}`;
          });
          return {
            contents,
            loader: namespace === RENAMED ? "local-css" : "css",
            resolveDir: dirname(file),
            watchFiles: [file],
          };
        });
        build.onResolve({ filter: /^/ }, async ({ path: url, kind, resolveDir, pluginData }) => {
          if (!/^(?:url-token|import-rule)$/.test(kind) || pluginData === this) return undefined;
          const [, name = "", rest = ""] = /^([^?#]*)(.*)$/s.exec(url) ?? [];
          if (/^(?:[a-z][a-z\d+.-]+:|[/#]|$)/i.test(url) || this.has(basename(name)))
            return { path: url, external: true };
          if (kind === "import-rule") return undefined;
          const { path } = await build.resolve(name, { kind, resolveDir, pluginData: this });
          // One that is not found is reported later, with its line.
          return { path: path === "" ? url : `./${this.add(path)}${rest}`, external: true };
        });
      },
    };
  }
}

const RENAMED = "djsx-local";
const COMPILED = "djsx-css";

/** The id under which a metafile lists the CSS of a CSS module, if it is that. */
export function fileOfCssModule(input: string): string | undefined {
  return input.startsWith(`${COMPILED}:`) ? input.slice(COMPILED.length + 1, -".css".length) : undefined;
}

/**
 * esbuild names the classes of a CSS module anew in each build, and the server's and the browser's must agree.
 * So each module is built alone, under a file name that no other has, which its classes start with.
 */
export function cssModules(outer: PluginBuild, images: Images): Plugin {
  const options = { ...sharedOptions(outer), format: "esm", minifyWhitespace: true } as const;
  const root = options.absWorkingDir as string;
  const renaming: Plugin = {
    name: "djsx-rename",
    setup: (build) =>
      build.onResolve({ filter: /\.module\.css$/ }, ({ path: name, resolveDir }) => {
        const path = resolve(resolveDir, name);
        const unique = `${basename(path, ".module.css")}_${checksum(relative(root, path)).slice(0, 6)}.module.css`;
        return kindOf(path) === "file"
          ? { path: join(dirname(path), unique), namespace: RENAMED, pluginData: path }
          : undefined;
      }),
  };
  return {
    name: "djsx-css-modules",
    setup(build) {
      if (options.loader?.[".module.css"] !== undefined && options.loader[".module.css"] !== "local-css") return;
      const sheets = new Map<string, string>();
      build.onLoad({ filter: /\.module\.css$/, namespace: "file" }, async ({ path }) => {
        const contents = `export * from ${JSON.stringify(path)}; export { default } from ${JSON.stringify(path)};`;
        const plugins = [renaming, images.inSheets(undefined)];
        const { outputFiles } = await outer.esbuild.build({
          ...options,
          stdin: { contents, resolveDir: root },
          plugins,
        });
        const textOf = (ending: string): string => outputFiles.find((file) => file.path.endsWith(ending))?.text ?? "";
        sheets.set(`${path}.css`, textOf(".css"));
        return { contents: `import ${JSON.stringify(`${COMPILED}:${path}.css`)};\n${textOf(".js")}`, loader: "js" };
      });
      build.onResolve({ filter: /^djsx-css:/ }, ({ path }) => ({
        path: path.slice(COMPILED.length + 1),
        namespace: COMPILED,
      }));
      build.onLoad({ filter: /./, namespace: COMPILED }, ({ path }) => ({
        contents: sheets.get(path) ?? "",
        loader: "css",
      }));
    },
  };
}

/** For a build of the server's modules: their sheets' files are the client build's to find. */
export const leaveUrls: Plugin = {
  name: "djsx-leave-urls",
  setup: ({ onResolve, initialOptions: { loader = {} } }) =>
    onResolve({ filter: /^/ }, ({ path, kind, namespace }) => {
      const isLeft =
        kind === "url-token" &&
        (namespace === COMPILED || !(extname(path) in loader) || loader[extname(path)] === "file");
      return isLeft || (kind === "import-rule" && path.startsWith("/")) ? { path, external: true } : undefined;
    }),
};

export function exporting(expression: string): OnLoadResult {
  return { contents: `export default ${expression};`, loader: "js" };
}

/** The file that a package's name or an alias leads to, also where the build itself leaves packages out. */
export async function resolvePackage(
  { esbuild, initialOptions: { absWorkingDir, alias, conditions, mainFields } }: PluginBuild,
  name: string,
  resolveDir: string,
  platform: BuildOptions["platform"],
): Promise<string | undefined> {
  let path = "";
  const setup: Plugin["setup"] = (build) =>
    build.onStart(async () => {
      ({ path } = await build.resolve(name, { kind: "import-statement", resolveDir }));
    });
  const plugins = [{ name: "djsx-resolve", setup }];
  await esbuild.build({ absWorkingDir, alias, conditions, mainFields, platform, bundle: true, plugins });
  return path || undefined;
}

/** With `packages: "external"`, those that Node cannot load must still go into the bundle. */
export const neededPackages: Plugin = {
  name: "djsx-packages",
  setup(build) {
    const { packages, absWorkingDir = process.cwd(), platform } = build.initialOptions;
    const names = packages === "external" ? bundledPackages(absWorkingDir).map(({ name }) => name) : [];
    if (names.length === 0) return;
    build.onResolve({ filter: /^[^./]/ }, async ({ path, resolveDir }) =>
      names.some((name) => `${path}/`.startsWith(`${name}/`))
        ? { path: await resolvePackage(build, path, resolveDir, platform) }
        : undefined,
    );
  },
};
