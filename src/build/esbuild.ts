import { readFile } from "node:fs/promises";
import { extname } from "node:path";
import type { Loader, Plugin } from "esbuild";
import { EsbuildTools } from "./esbuild-tools.js";
import { STAND_IN_META } from "./moved-meta.js";
import { checkPluginOptions, IDS, OWN_FOLDER, type PluginOptions, ProjectBuild, SCRIPT } from "./project-build.js";

export type { PluginOptions };

/**
 * A plugin for esbuild that puts a project's templates, compiled, and its components' files into the bundle.
 *
 * @example
 * const plugins = [djsx({ config: "djsx.config.ts" })];
 * await build({ entryPoints: ["server.tsx"], bundle: true, platform: "node", format: "esm", outdir: "dist", plugins });
 */
export default function djsx(options: PluginOptions = {}): Plugin {
  checkPluginOptions(options);
  return {
    name: "djsx",
    setup(build) {
      const { initialOptions: given } = build;
      const root = given.absWorkingDir ?? process.cwd();
      const isForNode = given.platform === "node";
      if (!isForNode || given.format !== "esm") given.define = { ...STAND_IN_META, ...given.define };
      let project: ProjectBuild | undefined;
      let watchFiles: string[] = [];

      build.onStart(async () => {
        const tools = new EsbuildTools(build, root);
        project = undefined;
        try {
          project = await ProjectBuild.open(options, root, tools);
          watchFiles = [...project.inputs, ...tools.inputs];
          return undefined;
        } catch (error) {
          return { errors: [{ text: (error as Error).message, detail: error }] };
        } finally {
          tools.close();
        }
      });

      // A worker's runtime has these.
      if (!isForNode) build.onResolve({ filter: /^node:/ }, ({ path }) => ({ path, external: true }));

      build.onResolve({ filter: /^djsx(?::|$)/ }, ({ path, importer, namespace }) => {
        if (path !== "djsx") return { path, namespace: "djsx" };
        return namespace === "djsx" || importer.startsWith(OWN_FOLDER)
          ? undefined
          : { path: IDS.entry + importer, namespace: "djsx" };
      });

      build.onLoad({ filter: /./, namespace: "djsx" }, ({ path }) => ({
        contents: project?.load(path) ?? 'export * from "djsx";',
        resolveDir: root,
        watchFiles,
      }));

      build.onLoad({ filter: SCRIPT, namespace: "file" }, async ({ path }) => {
        const source = await readFile(path, "utf8");
        if (!project?.mayNeed(path, source)) return undefined;
        const loader = given.loader?.[extname(path)] ?? (extname(path).replace(/^\.[cm]?/, "") as Loader);
        // The build itself reports a module that does not parse.
        const plain = await build.esbuild.transform(source, { loader, logLevel: "silent" }).catch(() => undefined);
        const warnings: { text: string }[] = [];
        const found = plain && (await project.scan(path, plain.code, (text) => warnings.push({ text })));
        if (!found?.added && warnings.length === 0) return undefined;
        return { contents: source + found?.added, loader, warnings, watchFiles: found?.inputs };
      });
    },
  };
}
