// Islands under Vite: their entries in the client build and the development server, and their marks on the server.
import { isBuiltin } from "node:module";
import { dirname, isAbsolute, join, resolve } from "node:path";
import type { Plugin } from "vite";
import { kindOf, listFiles, readCode, realPath } from "../engine/index.js";
import { ISLAND_FILE } from "../islands/index.js";
import { ISLAND_ID, islandMark } from "./island-marks.js";
import { islandEntry, refuseServerImports, SERVER_CODE } from "./islands.js";

interface Manifest {
  readonly dependencies?: Readonly<Record<string, string>>;
  readonly devDependencies?: Readonly<Record<string, string>>;
  readonly peerDependencies?: Readonly<Record<string, string>>;
  readonly browser?: string | Readonly<Record<string, unknown>>;
}

const PREACT = ["preact", "preact/hooks", "preact/jsx-runtime", "preact/jsx-dev-runtime"];

/** The path of a file in `folder`, or in the nearest folder above it. */
function findAbove(name: string, folder: string): string | undefined {
  const path = join(folder, name);
  if (kindOf(path) === "file") return path;
  return dirname(folder) === folder ? undefined : findAbove(name, dirname(folder));
}

function readManifest(path: string | undefined): Manifest {
  return path === undefined ? {} : JSON.parse(readCode(path));
}

/** By each of the project's packages that has islands, as a kit may, their paths. */
export function islandsOfPackages(root: string): Map<string, string[]> {
  const { dependencies, devDependencies } = readManifest(findAbove("package.json", root));
  const found = new Map<string, string[]>();
  for (const name of Object.keys({ ...dependencies, ...devDependencies })) {
    const path = findAbove(`node_modules/${name}/package.json`, root);
    const own = readManifest(path);
    if (path === undefined || !("djsx" in { ...own.dependencies, ...own.peerDependencies })) continue;
    const folder = dirname(realPath(path));
    const files = listFiles(folder, Number.POSITIVE_INFINITY).filter((file) => ISLAND_FILE.test(file));
    if (files.length > 0)
      found.set(
        name,
        files.map((file) => join(folder, file)),
      );
  }
  return found;
}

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

const marks: Plugin = {
  name: "djsx:island-marks",
  apply: "serve",
  applyToEnvironment: ({ config }) => config.consumer === "server",
  config: ({ root = "", ssr }) => ({
    // Node would load these with no plugin to mark their islands.
    ssr: ssr?.noExternal === true ? {} : { noExternal: [...islandsOfPackages(resolve(root)).keys()] },
    // A package that Vite meets later would make it reload the page, and one that it does not bundle be there twice.
    optimizeDeps: { entries: ["**/*.island.{tsx,jsx,ts,js}"], include: PREACT },
  }),
  transform: {
    order: "post",
    filter: { id: ISLAND_FILE },
    handler: (code, id) => (isAbsolute(id) ? { code: code + islandMark(id), map: null } : undefined),
  },
};

/** A package may say that browsers go without one of Node's modules. */
function goesWithout(name: string, importer: string): boolean {
  const { browser } = readManifest(findAbove("package.json", dirname(importer)));
  return typeof browser === "object" && name in browser;
}

function guard(): Plugin {
  const serverImports = new Map<string, string>();
  return {
    name: "djsx:island-imports",
    apply: "build",
    applyToEnvironment: ({ name }) => name === "client",
    buildStart: () => serverImports.clear(),
    resolveId: {
      order: "pre",
      filter: { id: /^(?:node:)?[\w/]+$/ },
      async handler(name, importer, options) {
        if (importer === undefined) return;
        // An alias or a package may stand in for it.
        const isMissing = async (): Promise<boolean> =>
          !isAbsolute((await this.resolve(name, importer, options))?.id ?? "") && !goesWithout(name, importer);
        if (SERVER_CODE.test(name) || (isBuiltin(name) && (await isMissing()))) serverImports.set(importer, name);
      },
    },
    buildEnd() {
      const importsOf = (id: string): string[] => {
        const { importedIds = [], dynamicallyImportedIds = [] } = this.getModuleInfo(id) ?? {};
        return [...importedIds, ...dynamicallyImportedIds];
      };
      const islands = [...this.getModuleIds()].filter((id) => isAbsolute(id) && ISLAND_FILE.test(id));
      refuseServerImports(islands.sort(), this.environment.config.root, {
        importsOf,
        serverImportOf: (id) => serverImports.get(id),
      });
    },
  };
}

export function islandPlugins(): Plugin[] {
  return [entries, marks, guard()];
}
