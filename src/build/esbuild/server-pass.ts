// esbuild has no hook between reading the modules and writing the bundle, so a first pass reads the server's.
import type { OnLoadResult, Plugin, PluginBuild } from "esbuild";
import { IDS, type ProjectBuild } from "../project-build.js";
import { buildClient, idOfInput } from "./client-build.js";
import { explainFailure, islandEntries } from "./islands.js";
import { amending, fileOfCssModule, type Images, sharedOptions } from "./plugins.js";

/** What the first pass and the client build have for the real one. */
export interface Prepared {
  /** The modules that need statements at their end, by path. */
  readonly amended: ReadonlyMap<string, OnLoadResult>;
  /** The JSON for `unpackClient`. */
  readonly client: string;
  readonly inputs: readonly string[];
}

/** A pass that writes nothing is no build that has ended. */
function withoutEnd({ name, setup }: Plugin): Plugin {
  return { name, setup: (build) => setup({ ...build, onEnd() {} }) };
}

/** `own` are djsx's plugins for CSS and images, and `images` gets those that the server imports. */
export async function prepareServer(
  outer: PluginBuild,
  project: ProjectBuild,
  own: readonly Plugin[],
  images: Images,
  warn: (message: string) => void,
): Promise<Prepared> {
  const { esbuild, initialOptions } = outer;
  const { plugins, absWorkingDir: root = "" } = sharedOptions(outer);
  const scanned = new Map<string, OnLoadResult>();
  const inputs: string[] = [];
  const scanning = amending(plugins.map(withoutEnd), async (path, loaded) => {
    if (!project.mayNeed(path, loaded.contents)) return undefined;
    // The pass itself reports a module that does not parse.
    const plain = await esbuild
      .transform(loaded.contents, { loader: loaded.loader, logLevel: "silent" })
      .catch(() => {});
    const found = plain ? await project.scan(path, plain.code, warn) : undefined;
    if (!found?.added) return undefined;
    inputs.push(...found.inputs);
    scanned.set(path, { ...loaded, contents: loaded.contents + found.added });
    return loaded.contents + found.added;
  });
  const virtual: Plugin = {
    name: "djsx-virtual",
    setup(build) {
      build.onResolve({ filter: /^(?:djsx(?::|$)|node:)/ }, ({ path }) =>
        path === IDS.modules ? { path, namespace: "djsx" } : { path, external: true },
      );
      build.onLoad({ filter: /./, namespace: "djsx" }, ({ path }) => ({
        contents: project.load(path, ""),
        resolveDir: root,
      }));
    },
  };
  const { metafile } = await esbuild.build({
    ...initialOptions,
    ...(initialOptions.outfile === undefined ? { outdir: initialOptions.outdir ?? "out" } : {}),
    ...{ minify: false, sourcemap: false, logLevel: "silent" },
    plugins: [virtual, ...scanning, ...own],
    write: false,
    metafile: true,
  });
  const imports = new Map(
    Object.entries(metafile.inputs).map(([input, each]) => [
      idOfInput(root, input),
      each.imports.flatMap(({ path, kind, external }) =>
        external || kind === "dynamic-import" ? [] : idOfInput(root, path),
      ),
    ]),
  );
  const sheets = Object.entries(metafile.outputs).flatMap(([path, each]) =>
    path.endsWith(".css") ? Object.keys(each.inputs) : [],
  );
  const isSheet = new Set(sheets.map((input) => fileOfCssModule(input) ?? idOfInput(root, input)));
  const request = project.clientRequest({ imports, isSheet: (id) => isSheet.has(id) }, warn);
  const client = await buildClient(outer, request, [islandEntries]).catch((failure) =>
    explainFailure(failure, outer, request, own),
  );
  for (const entry of new Set([request.scripts, request.sheets, request.modules].flat()))
    inputs.push(...(await client.inputsOf(entry)));
  return { amended: scanned, client: await project.finish(client, images, warn), inputs: [...new Set(inputs)] };
}
