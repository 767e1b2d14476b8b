import type { Plugin, ResolvedConfig, UserConfig } from "vite";
import { checkOptions, FLAG, TEXT } from "../engine/index.js";
import { STAND_IN_META } from "./moved-meta.js";
import { asOnePlugin } from "./one-plugin.js";
import { type PluginOptions as BuildOptions, IDS, OWN_FOLDER, type ProjectBuild } from "./project-build.js";
import { type DevOptions, devPlugins } from "./vite-dev.js";
import { openProject, vitePipeline } from "./vite-tools.js";

/** What the plugin takes. */
export interface PluginOptions extends BuildOptions, DevOptions {}

/** Vite's mark for a module that is no file. The ending keeps other plugins from taking it for the file that it names. */
const toId = (name: string): string => `\0${name}.js`;

/**
 * A plugin for Vite. In a server's build it puts a project's templates, compiled, and its components' files into the
 * bundle. In development it reloads the page when they change.
 *
 * @example
 * // vite.config.js. Build with: vite build --ssr server.tsx
 * export default { plugins: [djsx({ config: "djsx.config.ts" })] };
 */
export default function djsx(options: PluginOptions = {}): Plugin {
  checkOptions(options, { config: TEXT, app: TEXT, modules: FLAG }, "the plugin's options");
  return asOnePlugin("djsx", [buildPlugin(options), ...devPlugins(options)]);
}

function buildPlugin(options: PluginOptions): Plugin {
  let config: ResolvedConfig;
  let define: UserConfig["define"];
  let project: ProjectBuild | undefined;
  return {
    name: "djsx",
    apply: "build",
    applyToEnvironment: (environment) => environment.config.consumer === "server",

    config({ ssr, define: given }) {
      define = given;
      // So that the result needs no node_modules.
      const isChosen = ssr?.noExternal !== undefined || ssr?.external === true;
      return { ssr: isChosen ? {} : { noExternal: true }, define: ssr?.target === "webworker" ? STAND_IN_META : {} };
    },

    configResolved(resolved) {
      config = resolved;
    },

    async buildStart() {
      project = await openProject(options, config, vitePipeline(config, define));
      for (const path of project.inputs) this.addWatchFile(path);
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

    load: (id) => (id.startsWith("\0djsx:") ? project?.load(id.slice(1, -".js".length)) : undefined),

    transform: {
      order: "post",
      async handler(code, id) {
        if (id.startsWith("\0") || !project?.mayNeed(id, code)) return undefined;
        const { added, inputs } = await project.scan(id, code, (message) => this.warn(message));
        for (const path of inputs) this.addWatchFile(path);
        return added === "" ? undefined : { code: code + added, map: null };
      },
    },
  };
}
