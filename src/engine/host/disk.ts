// All that an engine reads goes through here, so that a bundle can answer from memory.
import { readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { join } from "node:path";
import { type BuiltFiles, host } from "./host.js";

export interface Entry {
  readonly name: string;
  /** For a link, that of what it leads to. */
  readonly kind: "file" | "folder" | undefined;
}

function builtFilesFor(path: string): BuiltFiles | undefined {
  const { built, onRead } = host() ?? {};
  onRead?.(path);
  return built?.covers(path) ? built : undefined;
}

function notBuilt(path: string): never {
  throw Object.assign(new Error(`${path} is not in the bundle`), { code: "ENOENT" });
}

/** Throws as Node's `readFileSync` does. */
export function readBytes(path: string): Buffer {
  const built = builtFilesFor(path);
  return built === undefined ? readFileSync(path) : Buffer.from(built.files.get(path)?.() ?? notBuilt(path));
}

/** Follows links. */
export function kindOf(path: string): Entry["kind"] {
  const built = builtFilesFor(path);
  if (built !== undefined) return built.files.has(path) ? "file" : built.folders.has(path) ? "folder" : undefined;
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    return stats?.isFile() ? "file" : stats?.isDirectory() ? "folder" : undefined;
  } catch {
    return undefined;
  }
}

export function exists(path: string): boolean {
  return kindOf(path) !== undefined;
}

/** Throws unless it is a folder that can be read. */
export function entriesOf(folder: string): Entry[] {
  const built = builtFilesFor(folder);
  if (built === undefined)
    return readdirSync(folder, { withFileTypes: true }).map((entry) => ({
      name: entry.name,
      kind: entry.isFile() ? "file" : entry.isDirectory() ? "folder" : kindOf(join(folder, entry.name)),
    }));
  return [...(built.folders.get(folder) ?? notBuilt(folder))].map((name) => ({
    name,
    kind: kindOf(join(folder, name)),
  }));
}

/** The path itself if nothing is there. */
export function realPath(path: string): string {
  const built = builtFilesFor(path);
  if (built !== undefined) return built.links.get(path) ?? path;
  try {
    return realpathSync(path);
  } catch {
    return path;
  }
}
