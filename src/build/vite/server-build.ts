// The server's build under Vite. The client build runs inside it, once the server's modules are known.
import { resolve } from "node:path";
import type { Plugin, UserConfig } from "vite";
import { type ClientResult, reachableOutputs } from "../client-build.js";
import { isAppliedSheet } from "../module-styles.js";
import { STAND_IN_META } from "../moved-meta.js";
import { bundledPackages } from "../packages.js";
import { IDS, OWN_FOLDER, type PluginOptions, type ProjectBuild } from "../project-build.js";
import { assetFileNames, buildClient } from "./client-build.js";
import { openProject, skipSheets } from "./runner.js";

/** Vite's mark for a module that is no file. The ending keeps other plugins from taking it for the file that it names. */
const toId = (name: string): string => `\0${name}.js`;

/** The bundle calls it for the client build's results. It is declared at the end, which moves no line of a source map. */
const CLIENT = "__djsxClient";
const END_OF_CODE = /(?=\n\/\/# sourceMappingURL=[^\n]*\n?$)|$/;

export function buildPlugin(options: PluginOptions): Plugin {
  let given: UserConfig;
  let project: ProjectBuild | undefined;
  let client: ClientResult | undefined;
  let isBuildingClient = false;
  /** A project that has the server's build write its images, or gives them URLs, serves them itself. */
  const servesImages = (): boolean =>
    !(given.build?.ssrEmitAssets || given.environments?.ssr?.build?.emitAssets || given.experimental?.renderBuiltUrl);
  return {
    name: "djsx",
    apply: "build",
    applyToEnvironment: (environment) => environment.config.consumer === "server",

    config(config) {
      // The client build reads the config again, and may share this plugin.
      if (isBuildingClient) return undefined;
      given = config;
      const { ssr } = config;
      // So that the result needs no node_modules.
      const isChosen = ssr?.noExternal !== undefined || ssr?.external === true;
      const needed = (): string[] => bundledPackages(resolve(config.root ?? "")).map(({ name }) => name);
      return {
        // pnpm may give a kit a copy of its own.
        resolve: { dedupe: ["djsx"] },
        ssr: isChosen ? { noExternal: ssr?.noExternal === true ? undefined : needed() } : { noExternal: true },
        environments: ssr?.target === "webworker" ? { ssr: { define: STAND_IN_META } } : undefined,
        experimental: servesImages()
          ? { renderBuiltUrl: (name, { type, ssr }) => (ssr && type === "asset" ? project?.prefix + name : undefined) }
          : {},
      };
    },

    buildStart: {
      // The project's modules go through its other plugins, which must have started.
      order: "post",
      sequential: true,
      async handler() {
        const { environment } = this;
        project = client = undefined;
        project = await openProject(options, given, environment.getTopLevelConfig(), environment.config.define);
        for (const path of project.inputs) this.addWatchFile(path);
      },
    },

    resolveId: {
      order: "pre",
      handler(name, importer = "") {
        if (project === undefined) return undefined;
        if (name.startsWith("node:")) return { id: name, external: true };
        if (name.startsWith("djsx:")) return toId(name);
        const isOurs = importer.startsWith("\0djsx:") || importer.startsWith(OWN_FOLDER);
        return name === "djsx" && !isOurs ? toId(IDS.entry + importer.replace(/\?.*/, "")) : undefined;
      },
    },

    load(id) {
      if (id.startsWith("\0djsx:")) return project?.load(id.slice(1, -".js".length), `${CLIENT}()`);
      return servesImages() ? skipSheets(id) : undefined;
    },

    transform: {
      order: "post",
      async handler(code, id) {
        if (id.startsWith("\0") || !project?.mayNeed(id, code)) return undefined;
        const { added, inputs } = await project.scan(id, code, (message) => this.warn(message));
        for (const path of inputs) this.addWatchFile(path);
        return added === "" ? undefined : { code: code + added, map: null };
      },
    },

    buildEnd: {
      // Vite's preprocessors stop at the end of this hook.
      order: "pre",
      sequential: true,
      async handler(error) {
        if (error !== undefined || project === undefined) return;
        const imports = new Map([...this.getModuleIds()].map((id) => [id, this.getModuleInfo(id)?.importedIds ?? []]));
        const graph = { imports, isSheet: isAppliedSheet };
        const request = project.clientRequest(graph, (message) => this.warn(message));
        isBuildingClient = true;
        client = await buildClient(this.environment.getTopLevelConfig(), request).finally(() => {
          isBuildingClient = false;
        });
        if (!this.meta.watchMode) return;
        const entries = [request.scripts, request.sheets, request.modules, ...request.imported.values()].flat();
        for (const entry of new Set(entries)) for (const path of await client.inputsOf(entry)) this.addWatchFile(path);
      },
    },

    outputOptions: (output) => (servesImages() ? { ...output, assetFileNames } : undefined),

    generateBundle: {
      // Vite drops the images of a server's build.
      order: "pre",
      async handler(_, bundle) {
        if (project === undefined || client === undefined) return;
        const files = Object.values(bundle);
        const chunks = files.filter((file) => file.type === "chunk");
        const assets = files.filter((file) => file.type === "asset");
        const emitted = new Map(assets.map(({ fileName, source }) => [fileName, Buffer.from(source)]));
        const { prefix } = project;
        const imported = [...emitted.keys()].filter((name) => chunks.some(({ code }) => code.includes(prefix + name)));
        const json = await project.finish(client, reachableOutputs(imported, emitted), (message) => this.warn(message));
        for (const chunk of chunks.filter(({ moduleIds }) => moduleIds.includes(toId(IDS.project))))
          chunk.code = chunk.code.replace(END_OF_CODE, () => `\nfunction ${CLIENT}() { return ${json}; }`);
      },
    },
  };
}
