import { join } from "node:path";
import { errors } from "../../tree/index.js";
import { entriesOf, exists, kindOf, realPath } from "../host/index.js";
import type { Watcher } from "../loading/index.js";

/** A file in one of the component folders. */
export interface ComponentFileEntry {
  /** Its absolute path. */
  readonly path: string;
  /** Its path within the folder, with forward slashes. */
  readonly name: string;
}

const SKIPPED_FOLDER = /^([._]|(node_modules|tests?)$)/;
const SKIPPED_FILE = /^[._]|\.(test|spec|stories|d)\.\w+$/;

function walk(
  folder: string,
  prefix: string,
  outer: readonly string[],
  watcher: Watcher | undefined,
): ComponentFileEntry[] {
  watcher?.note(folder);
  if (!exists(folder)) return [];
  const real = realPath(folder);
  // A link can lead back to a folder around it.
  if (outer.includes(real)) return [];
  const entries = entriesOf(folder).sort((a, b) => (a.name < b.name ? -1 : 1));
  return entries.flatMap((entry) => {
    const path = join(folder, entry.name);
    const name = prefix + entry.name.normalize("NFC");
    const kind = entry.isFolder ? "folder" : kindOf(path);
    if (kind === "folder")
      return SKIPPED_FOLDER.test(entry.name) ? [] : walk(path, `${name}/`, [...outer, real], watcher);
    return kind === "file" && !SKIPPED_FILE.test(entry.name) ? [{ path, name }] : [];
  });
}

/** The files in the folders and below, but for private ones and tests. A file in two of them counts for the first. */
export function listComponentFiles(folders: readonly string[], watcher?: Watcher): ComponentFileEntry[] {
  const files = new Map<string, ComponentFileEntry>();
  for (const folder of folders) {
    try {
      for (const file of walk(folder, "", [], watcher)) if (!files.has(file.path)) files.set(file.path, file);
    } catch (error) {
      throw errors.invalidFile(folder, `This must be a folder that can be read (${(error as Error).message}).`);
    }
  }
  return [...files.values()];
}
