import { basename, dirname, resolve } from "node:path";
import { kindOf, readCode, rewriteReferences } from "../engine/index.js";
import { errors, type TemplateError } from "../tree/index.js";

const COMMENT = /(["'])(?:\\.|(?!\1)[^\n\\])*\1|\/\*.*?\*\/|^[ \t]*\/\/[^\n]*/gms;

/** The relative URLs in a sheet. */
export function referencesIn(css: string): string[] {
  const names: string[] = [];
  rewriteReferences(css, "css", (name) => void names.push(name));
  return names;
}

/** Those of a sheet's relative URLs that lead to no file. An alias or a package may still have it. */
export function unmatchedIn(sheet: string): string[] {
  const names = kindOf(sheet) === "file" ? referencesIn(readCode(sheet)) : [];
  return names.filter((name) => kindOf(resolve(dirname(sheet), name)) !== "file");
}

function lineOf(name: string, path: string): number | undefined {
  const code = kindOf(path) === "file" ? readCode(path) : "";
  const lines = code.replace(COMMENT, (text, quote) => (quote ? text : text.replace(/.+/g, ""))).split("\n");
  const spellings = [name, basename(name), encodeURI(basename(name))];
  return spellings.map((text) => lines.findIndex((line) => line.includes(text)) + 1).find(Boolean);
}

/** The error for a relative file that is not there, at that one of `sources` which names it. */
export function missingFile(name: string, sources: readonly string[]): TemplateError {
  // Another sheet may name a file of the same name in its own folder.
  const lacking = sources.filter((path) => unmatchedIn(path).some((each) => basename(each) === basename(name)));
  const path = [...lacking, ...sources].find((each) => lineOf(name, each) !== undefined);
  return errors.invalidFile(
    path === undefined ? (sources[0] as string) : `${path}:${lineOf(name, path)}`,
    `'${name}' cannot be found. Correct the path, or start it with '/' if your server has the file.`,
  );
}
