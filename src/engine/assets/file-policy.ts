import { realPath } from "../host/index.js";
import { nameWithin } from "../loading/index.js";
import { DEFAULT_ALLOWED } from "./content-types.js";
import type { AssetSettings } from "./settings.js";

// django-components allows TypeScript and JSX, but here they are the server's own source.
const DEFAULT_FORBIDDEN = ".html .django .dj .tpl .njk .py .pyc .ts .mts .cts .tsx .jsx".split(" ");
const SERVER_IMPORT = /\b(?:from|import|require)\s*(?:\(\s*)?["']djsx["'/]|\bfrom\s*["']node:/;

function matches(name: string, patterns: readonly (string | RegExp)[]): boolean {
  return patterns.some((pattern) =>
    typeof pattern === "string" ? name.toLowerCase().endsWith(pattern.toLowerCase()) : name.search(pattern) !== -1,
  );
}

export function isServerCode(code: string): boolean {
  return SERVER_IMPORT.test(code);
}

/** Why a file may not be served, if it may not. A link counts both as itself and as the file that it leads to. */
export function refusalOf(
  path: string,
  folders: readonly string[],
  settings: AssetSettings,
  servedAs = (name: string): string => name,
): string | undefined {
  const { staticFilesAllowed = DEFAULT_ALLOWED, staticFilesForbidden = DEFAULT_FORBIDDEN } = settings;
  const name = nameWithin(folders.map(realPath), realPath(path));
  if (name === undefined)
    return "lies outside the component's folder and the 'componentDirs'. Move it there, or serve it yourself and give its URL";
  const names = [name, nameWithin(folders, path) ?? name].map(servedAs);
  if (names.some((each) => /(?:^|\/)\./.test(each))) return "is a hidden file. Rename it";
  if (names.some((each) => matches(each, staticFilesForbidden)))
    return "matches 'staticFilesForbidden'. Name a file that is meant for browsers";
  if (!names.every((each) => matches(each, staticFilesAllowed)))
    return "does not match 'staticFilesAllowed'. Add its ending to that setting";
  return undefined;
}
