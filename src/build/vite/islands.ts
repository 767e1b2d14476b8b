// Islands under Vite: their entries in the client build and the development server, and their marks on the server.
import { isBuiltin } from "node:module";
import { dirname, isAbsolute } from "node:path";
import type { Plugin } from "vite";
import { ISLAND_FILE } from "../../islands/index.js";
import { ISLAND_ID, islandMark } from "../island-marks.js";
import { islandEntry, refuseServerImports, SERVER_CODE } from "../islands.js";
import { manifestAt } from "../packages.js";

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

const marks: Plugin = {
  name: "djsx:island-marks",
  apply: "serve",
  applyToEnvironment: ({ config }) => config.consumer === "server",
  config: () => ({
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
  const { browser } = manifestAt(dirname(importer));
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
