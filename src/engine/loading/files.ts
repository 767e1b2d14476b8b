import { isAbsolute, join, relative, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { errors } from "../../tree/index.js";
import { type Entry, entriesOf, readBytes } from "../host/index.js";
import { decodeFile } from "./decode.js";
import type { Watcher } from "./watcher.js";

const NOT_THERE = new Set(["ENOENT", "ENOTDIR", "EISDIR", "ENAMETOOLONG"]);
const MOST_LISTED = 5000;

/** A file's text, or `undefined` if there is no such file. */
export function readText(path: string, encoding: string | undefined): string | undefined {
  let bytes: Uint8Array;
  try {
    bytes = readBytes(path);
  } catch (error) {
    const { code = "", message } = error as NodeJS.ErrnoException;
    if (NOT_THERE.has(code)) return undefined;
    throw errors.invalidFile(path, `The file cannot be read (${message}). Check its permissions.`);
  }
  return decodeFile(bytes, path, encoding);
}

/** Reads `name` from a folder. macOS stores accents decomposed, so both forms of the name are tried. */
export function readFrom(
  folder: string,
  name: string,
  encoding: string | undefined,
  watcher?: Watcher,
): { src: string; path: string } | undefined {
  for (const form of new Set([name, name.normalize("NFC"), name.normalize("NFD")])) {
    const path = resolve(folder, form);
    watcher?.note(path);
    const src = readText(path, encoding);
    if (src !== undefined) return { src, path };
  }
  return undefined;
}

export function staysInside(folder: string, name: string): boolean {
  if (name.includes("\0") || isAbsolute(name)) return false;
  const path = relative(folder, resolve(folder, name));
  return path.split(sep)[0] !== ".." && !isAbsolute(path);
}

/** The name that a file has in the first of the folders that holds it. */
export function nameWithin(folders: readonly string[], path: string): string | undefined {
  const names = folders.map((folder) => relative(folder, path));
  return names.find((name, index) => staysInside(folders[index] as string, name))?.replaceAll(sep, "/");
}

function entriesOrNone(folder: string): Entry[] {
  try {
    return entriesOf(folder);
  } catch {
    return [];
  }
}

/** The names of the files in a folder and below. By default only as many as an error's suggestion needs. */
export function listFiles(folder: string, most = MOST_LISTED): string[] {
  const names: string[] = [];
  const folders = [""];
  for (const prefix of folders) {
    if (names.length + folders.length > most) break;
    for (const entry of entriesOrNone(join(folder, prefix))) {
      if (entry.name.startsWith(".") || entry.name === "node_modules") continue;
      if (entry.isFolder) folders.push(`${prefix}${entry.name}/`);
      else names.push(prefix + entry.name);
    }
  }
  return names;
}

export function toPath(location: string | URL): string {
  return typeof location === "string" ? resolve(location) : fileURLToPath(location);
}
