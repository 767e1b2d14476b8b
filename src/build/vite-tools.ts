import { build, type InlineConfig, preprocessCSS, type ResolvedConfig, type Rollup } from "vite";
import type { BrowserPipeline } from "./browser-files.js";

/** The part of a project's config that decides what its modules mean. */
function sharedConfig({ root, mode, resolve, css, oxc, envDir, envPrefix }: ResolvedConfig): InlineConfig {
  const { alias, tsconfigPaths } = resolve;
  return {
    configFile: false,
    logLevel: "silent",
    publicDir: false,
    root,
    mode,
    css,
    oxc,
    envDir,
    envPrefix,
    resolve: { alias, tsconfigPaths },
  };
}

export function vitePipeline(config: ResolvedConfig, define: InlineConfig["define"]): BrowserPipeline {
  const isBuild = config.command === "build";
  return {
    async script(path) {
      const results = await build({
        ...sharedConfig(config),
        // A library's build would leave this to a later one.
        define: { "process.env.NODE_ENV": JSON.stringify(isBuild ? "production" : "development"), ...define },
        build: {
          write: false,
          minify: isBuild,
          lib: { entry: path, formats: ["iife"], name: "exported", cssFileName: "style" },
        },
      });
      const [script, ...others] = ([results].flat()[0] as Rollup.RollupOutput).output;
      const sheet = others.find((file): file is Rollup.OutputAsset => file.fileName.endsWith(".css"));
      return {
        text: script.code,
        css: sheet && Buffer.from(sheet.source).toString(),
        inputs: [path, ...script.moduleIds],
      };
    },
    async style(path, css) {
      const { code, deps = [] } = await preprocessCSS(css, path, config);
      return code.trim() === css.trim() ? undefined : { text: code, inputs: [path, ...deps] };
    },
  };
}
