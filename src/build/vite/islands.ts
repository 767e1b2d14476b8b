// Islands under Vite: their entries in the client build and the development server, and their marks on the server.
import { isBuiltin } from "node:module";
import { dirname, isAbsolute, resolve } from "node:path";
import { type DepOptimizationOptions, normalizePath, type Plugin, type ViteDevServer } from "vite";
import { ISLAND_FILE } from "../../islands/index.js";
import { ISLAND_ID, islandMark } from "../island-marks.js";
import { islandEntry, refuseServerImports, SERVER_CODE } from "../islands.js";
import { bundledPackages, manifestAt } from "../packages.js";
import { withoutVersion } from "./runner.js";

const PREACT = ["preact", "preact/hooks", "preact/jsx-runtime", "preact/jsx-dev-runtime"];

/** The URL of an island's entry under the development server. */
export function islandUrl(base: string, id: string): string {
  return `${base}@id/${ISLAND_ID}${encodeURI(id)}`;
}

const entries: Plugin = {
  name: "djsx:island-entries",
  applyToEnvironment: ({ name }) => name === "client",
  config: () => ({ resolve: { dedupe: ["preact"] } }),
  resolveId: {
    filter: { id: new RegExp(`^${ISLAND_ID}`) },
    // The ending keeps other plugins from taking it for the file that it names.
    handler: (id) => (ISLAND_FILE.test(id) ? `\0${id}.js` : undefined),
  },
  load: {
    filter: { id: new RegExp(`^\0${ISLAND_ID}`) },
    handler: (id) => islandEntry(id.slice(1 + ISLAND_ID.length, -".js".length)),
  },
};

/** Vite bundles the packages that it finds ahead. One that it meets later reloads the page, or fails if it is CommonJS. */
function dependenciesOfIslands(root: string): DepOptimizationOptions {
  const kits = bundledPackages(root).filter(({ islands }) => islands.length > 0);
  const asPattern = (path: string): string => normalizePath(path).replace(/[()[\]{}*?!+@|]/g, "\\$&");
  return {
    entries: ["**/*.island.{tsx,jsx,ts,js,mts,mjs}", ...kits.flatMap(({ islands }) => islands.map(asPattern))],
    include: PREACT,
    // A kit's islands are served as they are, so a bundle would hold second copies of their modules.
    exclude: kits.map(({ name }) => name),
  };
}

const marks: Plugin = {
  name: "djsx:island-marks",
  apply: "serve",
  applyToEnvironment: ({ config }) => config.consumer === "server",
  config: ({ root = "" }) => ({ optimizeDeps: dependenciesOfIslands(resolve(root)) }),
  transform: {
    order: "post",
    filter: { id: ISLAND_FILE },
    handler: (code, id) => (isAbsolute(id) ? { code: code + islandMark(id), map: null } : undefined),
  },
};

/** A package may say that browsers go without one of Node's modules. */
function goesWithout(name: string, importer: string): boolean {
  const { browser } = manifestAt(dirname(importer));
  return typeof browser === "object" && name in browser;
}

function islandsAmong(ids: Iterable<string>): string[] {
  return [...ids].filter((id) => isAbsolute(id) && ISLAND_FILE.test(id)).sort();
}

/** The browser's modules are still coming, but the server has run the same ones. */
function refuseWhileServing({ config, environments }: ViteDevServer, importer: string, name: string): void {
  const modules = environments.ssr.moduleGraph.idToModuleMap;
  refuseServerImports(islandsAmong(modules.keys()), config.root, {
    importsOf: (id) => [...(modules.get(id)?.importedModules ?? [])].flatMap((each) => each.id ?? []),
    serverImportOf: (id) => (id === withoutVersion(importer) ? name : undefined),
  });
}

function guard(): Plugin {
  const serverImports = new Map<string, string>();
  let server: ViteDevServer | undefined;
  return {
    name: "djsx:island-imports",
    applyToEnvironment: ({ name }) => name === "client",
    configureServer: (given) => {
      server = given;
    },
    buildStart: () => serverImports.clear(),
    resolveId: {
      order: "pre",
      filter: { id: /^(?:node:)?[\w/]+$/ },
      async handler(name, importer, options) {
        if (importer === undefined) return;
        // An alias or a package may stand in for it.
        const isMissing = async (): Promise<boolean> =>
          !isAbsolute((await this.resolve(name, importer, options))?.id ?? "") && !goesWithout(name, importer);
        if (!SERVER_CODE.test(name) && !(isBuiltin(name) && (await isMissing()))) return;
        if (this.environment.mode === "build") serverImports.set(importer, name);
        else if (this.environment.mode === "dev" && server !== undefined) refuseWhileServing(server, importer, name);
      },
    },
    buildEnd() {
      if (serverImports.size === 0) return;
      const importsOf = (id: string): string[] => {
        const { importedIds = [], dynamicallyImportedIds = [] } = this.getModuleInfo(id) ?? {};
        return [...importedIds, ...dynamicallyImportedIds];
      };
      refuseServerImports(islandsAmong(this.getModuleIds()), this.environment.config.root, {
        importsOf,
        serverImportOf: (id) => serverImports.get(id),
      });
    },
  };
}

export function islandPlugins(): Plugin[] {
  return [entries, marks, guard()];
}
