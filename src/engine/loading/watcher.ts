import { createHash } from "node:crypto";
import { readdirSync, readFileSync, type Stats, statSync } from "node:fs";
import { isAbsolute } from "node:path";
import { andThen, ownText } from "../../tree/index.js";
import { host } from "../host/index.js";
import type { TemplateLoader } from "./loaders.js";

// File times are coarse (two seconds on FAT), so a second save soon after the first can leave them as they were.
const COARSEST_CLOCK = 2500;
// Names that come from data could fill the memory. Past this many, starting afresh is the cheaper way.
const MOST_WATCHED = 50_000;
// No common system has a file with a longer path.
const LONGEST_PATH = 4096;

interface Snapshot {
  readonly signature: string;
  /** Of the content, kept only while the file is too new for its times to be trusted. */
  digest: string | undefined;
}

function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

function signatureOf(stats: Stats | undefined): string {
  return stats === undefined ? "" : `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`;
}

function isRecent({ mtimeMs, ctimeMs }: Stats): boolean {
  return Date.now() - Math.max(mtimeMs, ctimeMs) < COARSEST_CLOCK;
}

function digestOf(path: string, stats: Stats): string {
  try {
    const content = stats.isDirectory() ? readdirSync(path).join("/") : readFileSync(path);
    return createHash("sha256").update(content).digest("base64");
  } catch {
    return "";
  }
}

/**
 * Tells whether any noted file or folder has changed. It looks when it is asked: the system's own
 * notices come late, get lost in containers, and would keep the process alive.
 */
export class Watcher {
  readonly #snapshots = new Map<string, Snapshot>();
  #isClosed = false;

  /** Call this before reading, and also for a path that may not exist. */
  note(path: string): void {
    if (this.#isClosed || path.length > LONGEST_PATH || this.#snapshots.has(path)) return;
    const stats = statOf(path);
    const digest = stats !== undefined && isRecent(stats) ? digestOf(path, stats) : undefined;
    this.#snapshots.set(ownText(path), { signature: signatureOf(stats), digest });
  }

  hasChanged(): boolean {
    for (const [path, snapshot] of this.#snapshots) {
      const stats = statOf(path);
      if (signatureOf(stats) !== snapshot.signature) return true;
      if (stats === undefined || snapshot.digest === undefined) continue;
      const isSettled = !isRecent(stats);
      if (digestOf(path, stats) !== snapshot.digest) return true;
      if (isSettled) snapshot.digest = undefined;
    }
    return this.#snapshots.size > MOST_WATCHED;
  }

  forget(): void {
    this.#snapshots.clear();
  }

  close(): void {
    this.#isClosed = true;
    this.forget();
  }
}

/** Has the watcher follow the files that another's loader says it read. */
export function watchedLoader(loader: TemplateLoader, watcher: Watcher): TemplateLoader {
  return {
    getSource: (name) =>
      andThen(loader.getSource(name), (loaded) => {
        if (loaded?.path === undefined || !isAbsolute(loaded.path)) return loaded;
        watcher.note(loaded.path);
        host()?.onRead?.(loaded.path);
        return loaded;
      }),
    names: () => loader.names?.() ?? [],
  };
}
