// pnpm installs one version of djsx twice where two packages give it different peers. Both copies must then use one
// set of classes and one state, so in Node the entry points take the core from whichever copy was loaded first.
// They import it as `#tree` and so on. For a bundler, package.json leads those names straight to the copy's own files.
import { createHash } from "node:crypto";
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";
import type { Plugin } from "esbuild";

const CORE = ["deps", "tree", "django", "jsx", "islands", "engine", "extensions"];

export const CORE_ENTRIES: string[] = CORE.map((folder) => `./src/${folder}/index.ts`);

function folderOf(path: string): string {
  return relative("src", path).split(sep)[0] as string;
}

/** It is kept on Preact's `options`, as a core works only with the Preact that it imports. */
function firstCore(build: string): string {
  return `import { options } from "preact";
${CORE.map((folder) => `import * as ${folder} from "../${folder}/index.js";`).join("\n")}
export default (options[Symbol.for("djsx.core.${build}")] ??= { ${CORE.join(", ")} });
`;
}

export const shareCore: Plugin = {
  name: "share-core",
  setup(build) {
    build.initialOptions.metafile = true;
    build.onResolve({ filter: /^\.\.?\// }, ({ path, importer, kind }) => {
      const folder = folderOf(resolve(dirname(importer), path));
      const isFromOutside = kind !== "entry-point" && !CORE.includes(folderOf(importer));
      return isFromOutside && CORE.includes(folder) ? { path: `#${folder}`, external: true, sideEffects: false } : null;
    });
    build.onEnd(({ metafile, outputFiles = [] }) => {
      const shared = join(build.initialOptions.outdir as string, "shared");
      const hash = createHash("sha256");
      for (const { contents, path } of outputFiles) if (path.endsWith(".js")) hash.update(contents);
      mkdirSync(shared, { recursive: true });
      writeFileSync(join(shared, "core.js"), firstCore(hash.digest("hex").slice(0, 16)));
      for (const { entryPoint = "", exports } of Object.values(metafile?.outputs ?? {})) {
        const folder = CORE.find((each) => entryPoint === `src/${each}/index.ts`);
        const code = `import core from "./core.js";\nexport const { ${exports.join(", ")} } = core.${folder};\n`;
        if (folder !== undefined) writeFileSync(join(shared, `${folder}.js`), code);
      }
    });
  },
};
