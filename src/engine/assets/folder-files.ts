import { join } from "node:path";
import { readBytes } from "../host/index.js";
import { listFiles } from "../loading/index.js";
import { stemOf } from "./asset-table.js";
import { languageOf, type PublicFiles } from "./public-files.js";

function isTemplate(path: string): boolean {
  return /\.(?:svg|css)$/i.test(path) && /\{%|\{\{/.test(readBytes(path).toString("latin1"));
}

/**
 * The images, fonts and style sheets in the component folders. Scripts are left out, since a file's
 * name does not tell the browser's from the server's: one is served only once `media` names it.
 */
export class FolderFiles {
  /** Of the files that have been given a URL. */
  readonly hashes = new Set<string>();
  #paths: Map<string, string> | undefined;
  #namesByStem: Map<string, string[]> | undefined;
  readonly #urls = new Map<string, string | undefined>();

  constructor(
    readonly folders: readonly string[],
    readonly files: PublicFiles,
  ) {}

  url(name: string): string | undefined {
    const path = this.#list().get(name.normalize("NFC"));
    if (path === undefined) return undefined;
    if (!this.#urls.has(path)) {
      const isPublic = this.files.exists(path) && !isTemplate(path);
      const { url, hash } = isPublic ? this.files.publish(path, this.folders) : {};
      this.#urls.set(path, url);
      if (hash !== undefined) this.hashes.add(hash);
    }
    return this.#urls.get(path);
  }

  /** The names of all the files, or of those whose URL would begin with `stem`. */
  names(stem?: string): string[] {
    if (stem === undefined) return [...this.#list().keys()];
    if (this.#namesByStem === undefined) {
      const groups = new Map<string, string[]>();
      for (const name of this.names()) groups.set(stemOf(name), [...(groups.get(stemOf(name)) ?? []), name]);
      this.#namesByStem = groups;
    }
    return this.#namesByStem.get(stem) ?? [];
  }

  #list(): Map<string, string> {
    this.#paths ??= new Map(
      this.folders.toReversed().flatMap((folder) =>
        listFiles(folder, Number.POSITIVE_INFINITY)
          .filter((name) => languageOf(name) !== "js")
          .map((name) => [name.normalize("NFC"), join(folder, name)]),
      ),
    );
    return this.#paths;
  }
}
