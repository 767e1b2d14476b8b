import { join } from "node:path";
import { errors } from "../../tree/index.js";
import { type Entry, entriesOf, exists } from "../host/index.js";
import { type Watcher, walkFiles } from "../loading/index.js";

/** A file in one of the component folders. */
export interface ComponentFileEntry {
  /** Its absolute path. */
  readonly path: string;
  /** Its path within the folder, with forward slashes. */
  readonly name: string;
}

const SKIPPED_FOLDER = /^(_|tests?$)/;
const SKIPPED_FILE = /^_|\.(test|spec|stories|d)\.\w+$/;

/** The files in the folders and below, but for private ones and tests. A file in two of them counts for the first. */
export function listComponentFiles(folders: readonly string[], watcher?: Watcher): ComponentFileEntry[] {
  const files = new Map<string, ComponentFileEntry>();
  const read = (folder: string): Entry[] => {
    watcher?.note(folder);
    const entries = exists(folder) ? entriesOf(folder) : [];
    return entries.filter(({ name, kind }) => !(kind === "folder" ? SKIPPED_FOLDER : SKIPPED_FILE).test(name));
  };
  for (const folder of folders) {
    try {
      for (const name of walkFiles(folder, read)) {
        const path = join(folder, name);
        if (!files.has(path)) files.set(path, { path, name: name.normalize("NFC") });
      }
    } catch (error) {
      throw errors.invalidFile(folder, `This must be a folder that can be read (${(error as Error).message}).`);
    }
  }
  return [...files.values()];
}
