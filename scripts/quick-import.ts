// Plugins of the package's own build, which shorten the time that `import "djsx"` takes.
import fs from "node:fs";
import { dirname, resolve, sep } from "node:path";
import type { Plugin } from "esbuild";

const isIn = (path: string, ...folders: string[]): boolean =>
  folders.some((folder) => path.startsWith(resolve("src", folder) + sep));

/**
 * esbuild puts all that an `index.ts` exports into the chunk of those who import it. Only the tools need the checkers,
 * so all others get a copy of the language's index without them.
 */
export const checkersApart: Plugin = {
  name: "checkers-apart",
  setup({ onResolve, onLoad }) {
    const path = resolve("src/django/index.ts");
    onResolve({ filter: /\/django\/index\.js$/ }, ({ importer }) =>
      isIn(importer, "cli", "build") ? undefined : { path, namespace: "core", sideEffects: false },
    );
    onLoad({ filter: /./, namespace: "core" }, () => ({
      contents: fs.readFileSync(path, "utf8").replace(/export \{[^}]*\} from "\.\/(?:check|types)\/index\.js";/g, ""),
      loader: "ts",
      resolveDir: dirname(path),
    }));
  },
};

/** To import `node:fs`, Node reads all of its getters, which loads the streams. The engine needs only sync functions. */
export const syncFilesOnly: Plugin = {
  name: "sync-files-only",
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^node:fs$/ }, ({ importer }) =>
      isIn(importer, "engine") ? { path: "fs", namespace: "sync", sideEffects: false } : undefined,
    );
    const functions = Object.keys(fs)
      .filter((name) => name.endsWith("Sync"))
      .map((name) => `export const ${name} = (...args) => builtin("node:fs").${name}(...args);`);
    onLoad({ filter: /./, namespace: "sync" }, () => ({
      contents: ['import { builtin } from "./builtin.js";', ...functions].join("\n"),
      resolveDir: resolve("src/engine/host"),
    }));
  },
};
