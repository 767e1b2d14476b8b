import { resolve } from "node:path";
import type { BuildFailure, Plugin } from "esbuild";
import { checkOptions } from "../engine/index.js";
import {
  cssModules,
  EsbuildRunner,
  exporting,
  Images,
  leaveUrls,
  neededPackages,
  type Prepared,
  prepareServer,
} from "./esbuild/index.js";
import { STAND_IN_META } from "./moved-meta.js";
import { IDS, OWN_FOLDER, PLUGIN_RULES, type PluginOptions, ProjectBuild, SCRIPT } from "./project-build.js";

export type { PluginOptions };

/**
 * A plugin for esbuild that puts a project's templates, compiled, and its components' files into the bundle.
 *
 * @example
 * const plugins = [djsx({ config: "djsx.config.ts" })];
 * await build({ entryPoints: ["server.tsx"], bundle: true, platform: "node", format: "esm", outdir: "dist", plugins });
 */
export default function djsx(options: PluginOptions = {}): Plugin {
  checkOptions(options, PLUGIN_RULES, "the plugin's options");
  return {
    name: "djsx",
    setup(build) {
      const { initialOptions: given } = build;
      const root = given.absWorkingDir ?? process.cwd();
      const isForNode = given.platform === "node";
      if (!isForNode || given.format !== "esm") given.define = { ...STAND_IN_META, ...given.define };
      let project: ProjectBuild | undefined;
      let prepared: Prepared | undefined;
      let watchFiles: string[] = [];
      const images = new Images();
      const toUrl = (path: string): string => (project?.prefix ?? "/") + images.add(path);
      const own = [
        cssModules(build, new Images()),
        leaveUrls,
        neededPackages,
        images.asModules((path) => exporting(JSON.stringify(toUrl(path)))),
      ];

      build.onStart(async () => {
        const runner = new EsbuildRunner(build, own);
        const warnings: { text: string }[] = [];
        project = prepared = undefined;
        images.clear();
        try {
          project = await ProjectBuild.open(options, root, runner);
          watchFiles = [...project.inputs, ...runner.inputs];
          prepared = await prepareServer(build, project, own, images, (text) => warnings.push({ text }));
          watchFiles.push(...prepared.inputs);
          return { warnings };
        } catch (error) {
          const { errors = [{ text: (error as Error).message, detail: error }] } = error as Partial<BuildFailure>;
          watchFiles.push(
            ...errors.flatMap((each) => ("location" in each && each.location ? resolve(root, each.location.file) : [])),
          );
          return { errors, warnings };
        } finally {
          runner.close();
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

      // pnpm may give a kit a copy of its own.
      build.onResolve({ filter: /^djsx\// }, ({ path, kind, resolveDir }) =>
        resolveDir === root ? undefined : build.resolve(path, { kind, resolveDir: root }),
      );

      build.onLoad({ filter: /./, namespace: "djsx" }, ({ path }) => ({
        contents: (prepared && project?.load(path, prepared.client)) ?? 'export * from "djsx";',
        resolveDir: root,
        watchFiles,
      }));

      build.onLoad({ filter: SCRIPT, namespace: "file" }, ({ path }) => prepared?.amended.get(path));

      for (const { setup } of own) setup(build);
    },
  };
}
