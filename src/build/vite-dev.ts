// All that the plugin does under Vite's development server.
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { Plugin, UserConfig } from "vite";
import { HOST, host, kindOf } from "../engine/index.js";
import { errors } from "../tree/index.js";
import { serveApp } from "./vite-dev-app.js";
import { DevHost } from "./vite-dev-host.js";
import { vitePipeline } from "./vite-tools.js";

/** The plugin's options that only the development server reads. */
export interface DevOptions {
  /**
   * The path of the module whose default export serves requests under `vite`: a Hono, Express or Fastify app, a
   * `node:http` listener, or an object with `fetch`.
   */
  readonly app?: string;
}

export function devPlugins({ app }: DevOptions): Plugin[] {
  let define: UserConfig["define"];
  let dev: DevHost;
  const serve: Plugin = {
    name: "djsx:serve",
    apply: "serve",
    applyToEnvironment: (environment) => environment.config.consumer === "server",

    config({ ssr, appType, define: given }) {
      define = given;
      return {
        appType: appType ?? (app === undefined ? undefined : "custom"),
        // The plugin and the app share one djsx, also where it is linked.
        ssr: ssr?.noExternal === true ? {} : { external: ["djsx", "preact"] },
      };
    },

    configureServer(server) {
      const own = new DevHost(server, vitePipeline(server.config, define));
      dev = own;
      Object.assign(globalThis, { [HOST]: dev });
      if (app === undefined) return undefined;
      const path = resolve(server.config.root, app);
      if (kindOf(path) !== "file") throw errors.invalidSetting("app", `must name a module, but there is no ${path}.`);
      // So that a stack has the lines of the source.
      process.setSourceMapsEnabled(true);
      return () => serveApp(server, path, () => own.importModule(pathToFileURL(path).href));
    },

    transform: async () => void (await dev.started),

    closeBundle() {
      if (host() === dev) Object.assign(globalThis, { [HOST]: undefined });
    },
  };
  return [serve];
}
