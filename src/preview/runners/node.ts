// Runs a project without Vite, as the other commands do.
import { statSync } from "node:fs";
import { createRequire, register } from "node:module";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { Fragment, h } from "preact";
import { importModule } from "../../cli/index.js";
import { HOST, type Host, listFiles } from "../../engine/index.js";
import { type Runner, SOURCE_FILE } from "./runner.js";

const MODULE = /\.(?:[cm]?[jt]sx?|json)$/;
const require = createRequire(import.meta.url);
/** A linked djsx is in no node_modules. */
const OWN_FOLDER = dirname(require.resolve("djsx"));

// Node cannot unload a module, so each edition imports the project's modules under new URLs. The hook runs in another
// thread, so it is text.
const HOOKS = String.raw`
export async function resolve(name, context, next) {
  const found = await next(name, context);
  const edition = /[?&]edition=(\d+)/.exec(context.parentURL ?? "")?.[1];
  const isShared = found.url.includes("/node_modules/") || found.url.startsWith(${JSON.stringify(`${pathToFileURL(OWN_FOLDER)}/`)});
  if (edition === undefined || isShared || !found.url.startsWith("file:")) return found;
  const url = new URL(found.url);
  url.searchParams.set("edition", edition);
  return { ...found, url: url.href };
}`;

function signatureOf(path: string): string {
  const stats = statSync(path, { throwIfNoEntry: false });
  return `${path} ${stats?.ino} ${stats?.size} ${stats?.ctimeMs}`;
}

/** By folder, the state of its modules and of its other sources. */
type Snapshot = { readonly modules: string; readonly others: string };

function snapshotOf(folder: string): Snapshot {
  const paths = listFiles(folder).flatMap((name) => (SOURCE_FILE.test(name) ? join(folder, name) : []));
  const of = (isModule: boolean): string =>
    paths.flatMap((path) => (MODULE.test(path) === isModule ? signatureOf(path) : [])).join("\n");
  return { modules: of(true), others: of(false) };
}

export function startNode(onChange: () => void, notice: string | undefined): Runner {
  const snapshots = new Map([[process.cwd(), snapshotOf(process.cwd())]]);
  const own = {
    edition: 0,
    importModule: (url) => importModule(`${url}?edition=${own.edition}`),
    // A CDN has only what was collected for a release.
    adapt: (options) => ({
      development: true,
      ...options,
      assetPrefix: options.assetPrefix?.replace(/^(?:https?:)?\/\/[^/]*\/?/i, "/"),
    }),
  } as Host & { edition: number } & Required<Pick<Host, "importModule">>;
  Object.assign(globalThis, { [HOST]: own });
  register(`data:text/javascript,${encodeURIComponent(HOOKS)}`);
  // tsx compiles JSX for React in a file that the project's tsconfig.json leaves out, as a kit's does its previews.
  if (!("React" in globalThis)) Object.assign(globalThis, { React: { createElement: h, Fragment } });
  return {
    load: own.importModule,
    notice,
    watch(folders) {
      for (const folder of folders) if (!snapshots.has(folder)) snapshots.set(folder, snapshotOf(folder));
    },
    async settle() {
      const before = [...snapshots.values()];
      for (const folder of snapshots.keys()) snapshots.set(folder, snapshotOf(folder));
      const differs = (kind: keyof Snapshot): boolean =>
        [...snapshots.values()].some((each, index) => each[kind] !== before[index]?.[kind]);
      if (differs("modules")) {
        own.edition++;
        for (const path of Object.keys(require.cache))
          if (!/[\\/]node_modules[\\/]/.test(path) && !path.startsWith(OWN_FOLDER)) delete require.cache[path];
      }
      if (differs("modules") || differs("others")) onChange();
    },
    close: async () => {},
  };
}
