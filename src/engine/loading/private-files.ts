// A template's name may come from a user, and the component folders hold more than templates.
import { basename } from "node:path";
import { realPath } from "../host/index.js";
import { nameWithin } from "./files.js";

// Also a source map, an editor's backup, and the endings that Windows ignores, as in `card.ts.` and `card.ts::$DATA`.
const SCRIPT = /\.([cm]?[jt]s|[jt]sx|pyc?)(\.(?:map|bak|orig|old|rej|save|swp|tmp))?(?:[.\s~#]*|:.*)$/i;
const IMPORT_OR_EXPORT = /(?:^|[;}/])[ \t]*(?:import|export)(?:\s+[\w$]|\s*["'{*])/m;
const FOR_NODE = /\b(?:require\s*\(|module\.exports|exports[.[]|process\.env)|["']node:/;
// A page whose own name starts with two dots is no tool's file. On Windows, `.env` is also `ENV~1`.
const DOTFILE = /(?:^|\/)\.(?!\.[^/]*\.html$)/;
const isHidden = (name: string): boolean => DOTFILE.test(name) || (process.platform === "win32" && /~\d/.test(name));

/** Whether a file of this name could be private, whatever it holds. */
export function mayBePrivate(name: string): boolean {
  return isHidden(name) || SCRIPT.test(basename(name));
}

/** JavaScript that imports and exports nothing is a browser's script, which a page may include. */
function isPrivate(name: string, text: string): boolean {
  const [, extension = "", backup] = SCRIPT.exec(basename(name)) ?? [];
  if (isHidden(name) || backup !== undefined) return true;
  if (!/^js$/i.test(extension)) return extension !== "";
  return !name.endsWith(".client.js") && (IMPORT_OR_EXPORT.test(text) || FOR_NODE.test(text));
}

/** Some disks ignore letter case, and how an accent is written. */
function fold(path: string): string {
  return path.normalize("NFKC").toLowerCase();
}

/** The file's name in a component folder. Empty if it is in none, or in a template folder inside one. */
function nameAsComponentFile(path: string, dirs: readonly string[], componentDirs: readonly string[]): string {
  const innermostFirst = [...componentDirs, ...dirs].sort((a, b) => b.length - a.length);
  for (const folder of innermostFirst) {
    const name = nameWithin([fold(folder)], fold(path));
    if (name !== undefined) return componentDirs.includes(folder) ? name : "";
  }
  return "";
}

/** Whether a file is server code or hidden, and lies in a component folder. A link also counts as what it leads to. */
export function isPrivateFile(
  path: string,
  text: string,
  dirs: readonly string[],
  componentDirs: readonly string[],
): boolean {
  if (componentDirs.length === 0) return false;
  const named = nameAsComponentFile(path, dirs, componentDirs);
  const real = nameAsComponentFile(realPath(path), dirs.map(realPath), componentDirs.map(realPath));
  // Tools that mount files link each to a copy in a hidden folder.
  return isPrivate(named, text) || isPrivate(named === "" ? real : basename(real), text);
}
