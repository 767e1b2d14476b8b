// Runs a project's modules during a build, in a Vite server of its own that listens nowhere.
import { isAbsolute } from "node:path";
import { fileURLToPath } from "node:url";
import {
  createServer,
  type Plugin,
  type PluginOption,
  type ResolvedConfig,
  type SSROptions,
  type UserConfig,
} from "vite";
import { kindOf } from "../../engine/index.js";
import { STYLE } from "../browser-files.js";
import { STAND_IN_META } from "../moved-meta.js";
import { bundledPackages } from "../packages.js";
import { type PluginOptions, ProjectBuild } from "../project-build.js";
import { CSS_MODULE } from "../sheets.js";
import { failOnMissingImports } from "./missing-files.js";

/** A server's module gets nothing from a plain sheet, so only the client build compiles it. */
export function skipSheets(id: string): string | undefined {
  return STYLE.test(id) && !CSS_MODULE.test(id) && isAbsolute(id) && kindOf(id) === "file" ? "" : undefined;
}

/** The plugin and the app share one djsx, also where it is linked. `more` is the project's own `noExternal`. */
export function ssrPackages(root: string, more: string | RegExp | (string | RegExp)[] = []): SSROptions {
  return { external: ["djsx", "preact"], noExternal: [bundledPackages(root).map(({ name }) => name), more].flat() };
}

async function flatten(option: PluginOption): Promise<unknown[]> {
  const ready = await option;
  return Array.isArray(ready) ? (await Promise.all(ready.map(flatten))).flat() : [ready];
}

/** The project's plugins, with only the hooks that decide what a module means. The build has started them. */
async function modulePlugins(given: UserConfig, config: ResolvedConfig): Promise<Plugin[]> {
  const own = new Set(await flatten(given.plugins));
  return config.plugins
    .filter((plugin) => own.has(plugin) && !/^djsx(?::|$)/.test(plugin.name))
    .map(({ name, enforce, applyToEnvironment, resolveId, load, transform }) => ({
      ...{ name, enforce, applyToEnvironment },
      ...{ resolveId, load, transform },
    }));
}

/** `given` is the config as the user wrote it. */
export async function openProject(
  options: PluginOptions,
  given: UserConfig,
  config: ResolvedConfig,
  define: UserConfig["define"] = {},
): Promise<ProjectBuild> {
  const { root, mode, resolve, css, oxc, json, envDir, envPrefix, logger } = config;
  const noExternal = given.ssr?.noExternal;
  const server = await createServer({
    ...{ root, mode, css, oxc, json, envDir, envPrefix, assetsInclude: given.assetsInclude },
    configFile: false,
    logLevel: "silent",
    publicDir: false,
    appType: "custom",
    define: Object.fromEntries(Object.entries(define).filter(([name]) => !(name in STAND_IN_META))),
    resolve: { alias: resolve.alias, tsconfigPaths: resolve.tsconfigPaths },
    plugins: [await modulePlugins(given, config), { name: "djsx:sheets", load: skipSheets }, failOnMissingImports],
    ssr: ssrPackages(root, noExternal === true ? undefined : noExternal),
    optimizeDeps: { noDiscovery: true, include: [] },
    server: { middlewareMode: true, ws: false, hmr: false, watch: null },
  });
  try {
    const importModule = (url: string): Promise<unknown> =>
      server.ssrLoadModule(fileURLToPath(url), { fixStacktrace: true });
    return await ProjectBuild.open(options, root, { importModule, log: (message) => logger.info(message) });
  } finally {
    await server.close();
  }
}

/** The id of a package's file without the version that the development server adds for browsers. */
export function withoutVersion(id: string): string {
  return id.replace(/\?v=\w+$/, "");
}
