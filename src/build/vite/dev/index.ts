// All that the plugin does under Vite's development server.
import { isAbsolute, relative, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { Environment, Plugin, UserConfig } from "vite";
import { contentTypeOf, HOST, hashOf, host, kindOf, readText } from "../../../engine/index.js";
import { errors } from "../../../tree/index.js";
import { STYLE } from "../../browser-files.js";
import { callbackBinding, scriptIdOf } from "../../client-modules.js";
import { isAppliedSheet, markComponents } from "../../module-styles.js";
import { type PluginOptions, SCRIPT } from "../../project-build.js";
import { CSS_MODULE } from "../../sheets.js";
import { skipSheets, ssrPackages, withoutVersion } from "../runner.js";
import { serveApp } from "./app.js";
import { DevFiles, isClientScript, markOf } from "./files.js";
import { DevHost } from "./host.js";
import { clientScript } from "./page-script.js";
import { isVitest, testPlugin } from "./vitest.js";

/** The plugin's options that only the development server reads. */
export interface DevOptions {
  /**
   * The path of the module whose default export serves requests under `vite`: a Hono, Express or Fastify app, a
   * `node:http` listener, or an object with `fetch`.
   */
  readonly app?: string;
}

type Options = DevOptions & PluginOptions;

/** By each server's config, as one plugin may serve two servers while Vite restarts. */
const hosts = new WeakMap<object, DevHost>();

function hostOf(environment: Environment): DevHost {
  return hosts.get(environment.getTopLevelConfig()) as DevHost;
}

function isForBrowsers(environment: Pick<Environment, "name" | "getTopLevelConfig">): boolean {
  return environment.name === "client" && !isVitest(environment.getTopLevelConfig());
}

/** Vite's own names follow a sheet's text, so each edit would need new HTML. */
function stableClassNames({ css, root = "" }: UserConfig): UserConfig["css"] {
  if (css?.modules === false || css?.modules?.generateScopedName !== undefined) return undefined;
  const generateScopedName = (name: string, file: string): string =>
    `_${name}_${hashOf(relative(root, file.replace(/\?.*/s, ""))).slice(0, 5)}`;
  return { modules: { generateScopedName } };
}

function serverPlugin({ app, modules = false }: Options): Plugin {
  return {
    name: "djsx:serve",
    apply: "serve",
    applyToEnvironment: (environment) =>
      environment.config.consumer === "server" && !isVitest(environment.getTopLevelConfig()),

    config(given) {
      const inlineLimit = given.environments?.client?.build?.assetsInlineLimit;
      return {
        appType: given.appType ?? (app === undefined ? undefined : "custom"),
        ssr: given.ssr?.noExternal === true ? {} : ssrPackages(resolve(given.root ?? "")),
        css: stableClassNames(given),
        // A strict Content-Security-Policy refuses `data:`.
        environments: { client: { build: { assetsInlineLimit: inlineLimit ?? given.build?.assetsInlineLimit ?? 0 } } },
        // A package that Vite meets later would make it reload the page.
        optimizeDeps: modules ? { entries: ["**/*.client.{ts,tsx,mts}"] } : {},
      };
    },

    configureServer(server) {
      if (isVitest(server.config)) return undefined;
      const { root, base } = server.config;
      const dev = new DevHost(server, new DevFiles(server, modules));
      hosts.set(server.config, dev);
      Object.assign(globalThis, { [HOST]: dev });
      server.middlewares.use(dev.files.prefix, ({ url = "" }, response, next) => {
        const name = url.slice(1).replace(/\?.*/s, "");
        const body = dev.files.prefix + name === dev.clientUrl ? clientScript(base) : dev.outputs.get(name)?.();
        if (body === undefined) return next();
        response.writeHead(200, { "content-type": contentTypeOf(name), "cache-control": "no-cache" }).end(body);
      });
      if (app === undefined) return undefined;
      const path = resolve(root, app);
      if (kindOf(path) !== "file") throw errors.invalidSetting("app", `must name a module, but there is no ${path}.`);
      // So that a stack has the lines of the source.
      process.setSourceMapsEnabled(true);
      return () => serveApp(server, path, () => dev.settled.then(() => dev.importModule(pathToFileURL(path).href)));
    },

    // If a sheet were compiled here, Tailwind would tie the module that imports it to every template.
    load: skipSheets,

    transform: {
      order: "post",
      async handler(code, id) {
        const { filesReady, files } = hostOf(this.environment);
        await filesReady;
        if (isAppliedSheet(id)) return void (await files.add([id]));
        if (!SCRIPT.test(id) || !isAbsolute(id)) return undefined;
        const { added, bringsOwnStyles } = await markComponents(code, id);
        files.bringsOwnStyles[bringsOwnStyles ? "add" : "delete"](id);
        return added === "" ? undefined : { code: code + added, map: null };
      },
    },

    hotUpdate: {
      order: "post",
      handler({ file, modules }) {
        if (modules.length > 0) hostOf(this.environment).noteModuleEdit(file);
      },
    },

    closeBundle() {
      if (host() === hostOf(this.environment)) Object.assign(globalThis, { [HOST]: undefined });
    },
  };
}

function clientPlugin({ modules = false }: Options): Plugin {
  return {
    name: "djsx:serve-client",
    apply: "serve",
    applyToEnvironment: isForBrowsers,

    // Vite would read only UTF-8.
    load: {
      filter: { id: STYLE },
      handler(id) {
        const { files, encoding } = hostOf(this.environment);
        return files.asked.has(id) && isAbsolute(id) ? readText(id, encoding) : undefined;
      },
    },

    transform(code, id) {
      const path = withoutVersion(id);
      if (!modules || !isClientScript(path)) return undefined;
      return { code: code + callbackBinding(scriptIdOf(this.environment.config.root, path)), map: null };
    },

    hotUpdate({ file }) {
      // Vite reloads the page for a CSS module that no script imports, and for a template that Tailwind reads.
      for (const [id, node] of this.environment.moduleGraph.idToModuleMap)
        if (CSS_MODULE.test(id)) node.isSelfAccepting = node.importers.size === 0;
      return file.endsWith(".html") && hostOf(this.environment).isInFolder(file) ? [] : undefined;
    },
  };
}

/** A page links to the sheets that its scripts import, in the order that a build has. Vite must not add them again. */
const linkedSheets: Plugin = {
  name: "djsx:serve-sheets",
  apply: "serve",
  applyToEnvironment: isForBrowsers,
  transform: {
    order: "post",
    filter: { id: STYLE },
    handler(code, id) {
      const isLinked = `document.querySelector('link[href*="${markOf(id)}"]') || `;
      return { code: code.replace(/^(?=__vite__updateStyle\()/m, `;${isLinked}`), map: null };
    },
  },
};

export function devPlugins(options: Options): Plugin[] {
  return [serverPlugin(options), clientPlugin(options), linkedSheets, testPlugin(options.modules === true)];
}
