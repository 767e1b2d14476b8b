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
  #paths: Map<string, string> | undefined;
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
      this.#urls.set(path, isPublic ? this.files.publish(path, this.folders).url : undefined);
    }
    return this.#urls.get(path);
  }

  /** The names of all the files, or of those whose URL would begin with `stem`. */
  names(stem?: string): string[] {
    return [...this.#list().keys()].filter((name) => stem === undefined || stemOf(name) === stem);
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
