// Islands in the client build under esbuild.
import { isBuiltin } from "node:module";
import { dirname } from "node:path";
import type { BuildFailure, Plugin, PluginBuild } from "esbuild";
import type { ClientRequest } from "../client-build.js";
import { ISLAND_ID } from "../island-marks.js";
import { islandEntry, refuseServerImports, SERVER_CODE } from "../islands.js";
import { idOfInput } from "./client-build.js";
import { sharedOptions } from "./plugins.js";

export const islandEntries: Plugin = {
  name: "djsx-islands",
  setup(build) {
    build.onResolve({ filter: new RegExp(`^${ISLAND_ID}`) }, ({ path }) => ({ path, namespace: "djsx-island" }));
    build.onLoad({ filter: /./, namespace: "djsx-island" }, ({ path }) => {
      const island = path.slice(ISLAND_ID.length);
      return { contents: islandEntry(island), resolveDir: dirname(island) };
    });
  },
};

/**
 * Throws the failure of a client build, or a better error if an island has led it to a Node module. esbuild tells the
 * imports only of a build that passes, so this takes another. `own` are djsx's plugins for CSS and images.
 */
export async function explainFailure(
  failure: Partial<BuildFailure>,
  outer: PluginBuild,
  { modules, root }: ClientRequest,
  own: readonly Plugin[],
): Promise<never> {
  const names = failure.errors?.flatMap(({ text }) => /^Could not resolve "(.*)"/.exec(text)?.[1] ?? []) ?? [];
  const missing = names.filter(isBuiltin);
  const islands = modules.flatMap((id) => (id.startsWith(ISLAND_ID) ? id.slice(ISLAND_ID.length) : []));
  if (missing.length === 0 || islands.length === 0) throw failure;
  const shared = sharedOptions(outer);
  const { metafile } = await outer.esbuild.build({
    ...shared,
    entryPoints: islands.map((path, index) => ({ in: path, out: String(index) })),
    format: "esm",
    external: [...missing, "djsx"],
    plugins: [...shared.plugins, ...own],
    metafile: true,
  });
  const imports = new Map(Object.entries(metafile.inputs).map(([id, each]) => [idOfInput(root, id), each.imports]));
  refuseServerImports(islands, root, {
    importsOf: (id) => imports.get(id)?.map(({ path }) => idOfInput(root, path)) ?? [],
    serverImportOf: (id) => imports.get(id)?.find(({ path }) => missing.includes(path) || SERVER_CODE.test(path))?.path,
  });
  throw failure;
}
