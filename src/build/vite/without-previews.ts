// Tailwind reads all of a project's files, and so would ship the classes that only its previews use.
import { dirname, relative, resolve } from "node:path";
import { normalizePath, type Plugin } from "vite";
import { kindOf, readCode, rewriteReferences } from "../../engine/index.js";

function importsTailwind(css: string, path: string, seen = new Set([path])): boolean {
  let isFound = false;
  rewriteReferences(css, "css", (name, isImport) => {
    const other = resolve(dirname(path), name);
    const isOwn = isImport && seen.size < seen.add(other).size && kindOf(other) === "file";
    isFound ||= isOwn ? importsTailwind(readCode(other), other, seen) : /^tailwindcss(?:\/utilities\.css)?$/.test(name);
    return undefined;
  });
  return isFound;
}

export function withoutPreviews(folders: readonly string[]): Plugin {
  const existing = folders.filter((folder) => kindOf(folder) === "folder");
  return {
    name: "djsx:without-previews",
    transform: {
      order: "pre",
      filter: { id: /\.css$/, code: "@import" },
      handler(code, id) {
        if (existing.length === 0 || !importsTailwind(code, id)) return undefined;
        const paths = existing.map((folder) => `./${normalizePath(relative(dirname(id), folder))}`);
        return { code: code + paths.map((path) => `\n@source not ${JSON.stringify(path)};`).join(""), map: null };
      },
    },
  };
}
