// Vite only warns of some files that are missing, and gives no line, or that of the compiled code, for the others.
import { dirname, resolve } from "node:path";
import type { Plugin } from "vite";
import { kindOf, readCode, rewriteReferences } from "../../engine/index.js";
import { missingFile } from "../client-build.js";
import { fileUrlsIn } from "../file-urls.js";

/** A package may name a file that it never loads, and the project could not mend that. */
const PACKAGE = /\/node_modules\/|^\0/;

export function checkImports(sheet: string, seen = new Set<string>()): void {
  if (seen.size === seen.add(sheet).size) return;
  rewriteReferences(readCode(sheet), "css", (name, isImport) => {
    if (!isImport || !/^\.\.?\/.*\.css$/.test(name)) return undefined;
    const path = resolve(dirname(sheet), name);
    if (kindOf(path) !== "file") throw missingFile(name, [sheet]);
    return void checkImports(path, seen);
  });
}

/** Fails a client build, with the line, on a relative file that a script names or a sheet imports. */
export const failOnMissingFiles: Plugin = {
  name: "djsx:missing-files",
  resolveId: {
    // All others have tried.
    order: "post",
    filter: { id: /^\.\.?\// },
    handler(name, importer) {
      if (importer !== undefined && !PACKAGE.test(importer)) throw missingFile(name, [importer]);
    },
  },
  transform: {
    order: "pre",
    filter: { id: { exclude: PACKAGE }, code: /import\.meta\.url|@import/ },
    async handler(code, id) {
      if (id.endsWith(".css") && kindOf(id) === "file") return checkImports(id);
      // Resolving one that is not there throws.
      for (const { name, isPattern } of fileUrlsIn(code))
        if (!isPattern && name.startsWith(".") && kindOf(resolve(dirname(id), name)) === undefined)
          await this.resolve(name, id, { skipSelf: false });
    },
  },
};
