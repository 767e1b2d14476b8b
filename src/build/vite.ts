import type { Plugin } from "vite";
import { checkOptions, TEXT } from "../engine/index.js";
import { type PluginOptions as BuildOptions, PLUGIN_RULES } from "./project-build.js";
import {
  asOnePlugin,
  buildPlugin,
  type DevOptions,
  devPlugins,
  failOnMissingImports,
  islandPlugins,
} from "./vite/index.js";

/** What the plugin takes. */
export interface PluginOptions extends BuildOptions, DevOptions {}

/** Modules need a route anyway, and a strict Content-Security-Policy refuses `data:`. */
const imagesAsFiles: Plugin = {
  name: "djsx:images",
  config: ({ build }) => ({ build: { assetsInlineLimit: build?.assetsInlineLimit ?? 0 } }),
};

/**
 * A plugin for Vite. In a server's build it puts a project's templates, compiled, and its components' files into the
 * bundle. In development it reloads the page when they change.
 *
 * @example
 * // vite.config.js. Build with: vite build --ssr server.tsx
 * export default { plugins: [djsx({ config: "djsx.config.ts" })] };
 */
export default function djsx(options: PluginOptions = {}): Plugin {
  checkOptions(options, { ...PLUGIN_RULES, app: TEXT }, "the plugin's options");
  const images = options.modules ? [imagesAsFiles] : [];
  // `djsx preview` reads which config the options name.
  return {
    ...asOnePlugin("djsx", [
      ...images,
      buildPlugin(options),
      { ...failOnMissingImports, apply: "build" },
      ...devPlugins(options),
      ...islandPlugins(),
    ]),
    api: { options },
  };
}
