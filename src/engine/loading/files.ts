import { isAbsolute, join, relative, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { errors } from "../../tree/index.js";
import { type Entry, entriesOf, exists, readBytes, realPath } from "../host/index.js";
import { decodeFile, decodeText } from "./decode.js";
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

/** The text of a module or a config, to search in. It may be in any code page, as windows-1252 takes every byte. */
export function readCode(path: string): string {
  return decodeText(readBytes(path), path, "windows-1252").replaceAll("\r\n", "\n");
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

/**
 * The names of the files in a folder and below, in order, and through links too. Hidden ones and `node_modules` are
 * left out. `read` gives a folder's entries.
 */
export function* walkFiles(
  folder: string,
  read = (each: string): Entry[] => (exists(each) ? entriesOf(each) : []),
  outer: readonly string[] = [],
): Generator<string> {
  const real = realPath(folder);
  // A link can lead back to a folder around it.
  if (outer.includes(real)) return;
  for (const { name, kind } of read(folder).sort((a, b) => (a.name < b.name ? -1 : 1))) {
    if (name.startsWith(".") || name === "node_modules") continue;
    if (kind === "file") yield name;
    else if (kind === "folder")
      for (const inner of walkFiles(join(folder, name), read, [...outer, real])) yield `${name}/${inner}`;
  }
}

function entriesOrNone(folder: string): Entry[] {
  try {
    return entriesOf(folder);
  } catch {
    return [];
  }
}

/** The files of `walkFiles` that can be listed. By default only as many as an error's suggestion needs. */
export function listFiles(folder: string, most = MOST_LISTED): string[] {
  const names: string[] = [];
  for (const name of walkFiles(folder, entriesOrNone)) if (names.push(name) >= most) break;
  return names;
}

export function toPath(location: string | URL): string {
  return typeof location === "string" ? resolve(location) : fileURLToPath(location);
}
