// Vite only warns of some files that are missing, and gives no line, or that of the compiled code, for the others.
import { basename, dirname, resolve } from "node:path";
import type { Plugin, Rolldown } from "vite";
import { kindOf, readCode } from "../../engine/index.js";
import { STYLE } from "../browser-files.js";
import { closureOf } from "../client-build.js";
import { fileUrlsIn } from "../file-urls.js";
import { missingFile, referencesIn, unmatchedIn } from "../missing-file.js";

/** A package may name a file that it never loads, and the project could not mend that. */
const PACKAGE = /\/node_modules\/|^\0/;
const RELATIVE = /^\.\.?\//;

/** What a build of `sheet` threw, or a better error if that is about an import that is not there. */
export function explainSheet(thrown: unknown, sheet = (thrown as Rolldown.RolldownError).id ?? ""): unknown {
  if (!STYLE.test(sheet) || kindOf(sheet) !== "file") return thrown;
  const partsOf = (path: string): string[] =>
    referencesIn(readCode(path))
      .map((name) => resolve(dirname(path), name))
      .filter((part) => STYLE.test(part) && kindOf(part) === "file");
  const { message = "" } = thrown as Error;
  for (const path of /ENOENT|resolve|No such file/.test(message) ? closureOf(sheet, partsOf) : []) {
    const name = unmatchedIn(path).find((each) => message.includes(`${basename(each)}'`) && each.endsWith(".css"));
    if (name !== undefined) return missingFile(name, [path]);
  }
  return thrown;
}

function failOnImports(id: RegExp): Plugin["resolveId"] {
  return {
    // All others have tried.
    order: "post",
    filter: { id },
    handler(name, importer) {
      if (importer !== undefined && !PACKAGE.test(importer)) throw missingFile(name, [importer]);
    },
  };
}

/** Fails a client build, with the line, on a relative file that a script names. */
export const failOnMissingFiles: Plugin = {
  name: "djsx:missing-files",
  resolveId: failOnImports(RELATIVE),
  transform: {
    order: "pre",
    filter: { id: { exclude: PACKAGE }, code: /import\.meta\.url/ },
    async handler(code, id) {
      for (const { name, isPattern } of fileUrlsIn(code)) {
        if (isPattern || kindOf(resolve(dirname(id), name)) !== undefined) continue;
        if ((await this.resolve(name, id)) === null) throw missingFile(name, [id]);
      }
    },
  },
};

/** The same for the sheets and images that a server's module imports. A sheet with a query is built only there. */
export const failOnMissingImports: Plugin = {
  name: "djsx:missing-imports",
  applyToEnvironment: ({ config }) => config.consumer === "server",
  resolveId: failOnImports(/^\.\.?\/.*\.(?:css|s[ac]ss|less|avif|gif|jpe?g|png|svg|webp|woff2?)(?:\?|$)/),
  transform: {
    order: "pre",
    filter: { id: { include: /\.css\?(?:inline|transform-only)/, exclude: PACKAGE } },
    handler(_, id) {
      const sheet = id.replace(/\?.*/s, "");
      const name = unmatchedIn(sheet).find((each) => RELATIVE.test(each));
      if (name !== undefined) throw missingFile(name, [sheet]);
    },
  },
};
