import { join } from "node:path";
import { readBytes } from "../host/index.js";
import { listFiles, type Templates } from "../loading/index.js";
import { stemOf } from "./asset-table.js";
import { languageOf, type PublicFiles } from "./public-files.js";
import { rewriteCssUrls } from "./references.js";

const CSS_STRING_OR_COMMENT = /\/\*.*?\*\/|(["'])(?:\\.|(?!\1)[^\n\\])*\1/gs;
const TAG = /\{%|\{\{/;

/** Whether a sheet or a drawing is meant for `{% include %}`. A tag in a sheet's comment or string is valid CSS. */
export function isTemplateFile(path: string): boolean {
  const text = /\.(?:svg|css)$/i.test(path) ? readBytes(path).toString("latin1") : "";
  if (!TAG.test(text) || /\.svg$/i.test(path)) return TAG.test(text);
  const parts = [text.replace(CSS_STRING_OR_COMMENT, "")];
  rewriteCssUrls(text, (url) => void parts.push(url));
  return parts.some((part) => TAG.test(part));
}

/**
 * The images, fonts and style sheets in the component folders, those of kits too. Scripts are left out, since a file's
 * name does not tell the browser's from the server's: one is served only once `media` names it.
 */
export class FolderFiles {
  /** Of the files that have been given a URL. */
  readonly hashes = new Set<string>();
  #paths: Map<string, string> | undefined;
  /** A kit that only TSX uses joins the others late. */
  #listedKits = 0;
  #namesByStem: Map<string, string[]> | undefined;
  readonly #urls = new Map<string, string | undefined>();

  constructor(
    readonly templates: Templates,
    readonly files: PublicFiles,
  ) {}

  url(name: string): string | undefined {
    const path = this.#list().get(name.normalize("NFC"));
    if (path === undefined) return undefined;
    if (!this.#urls.has(path)) {
      const isPublic = this.files.exists(path) && !isTemplateFile(path);
      const { url, hash } = isPublic
        ? this.files.publish(
            path,
            this.#folders().map(([, folder]) => folder),
          )
        : {};
      this.#urls.set(path, url);
      if (hash !== undefined) this.hashes.add(hash);
    }
    return this.#urls.get(path);
  }

  /** The names of all the files, or of those whose URL would begin with `stem`. */
  names(stem?: string): string[] {
    const paths = this.#list();
    if (stem === undefined) return [...paths.keys()];
    if (this.#namesByStem === undefined) {
      const groups = new Map<string, string[]>();
      for (const name of this.names()) groups.set(stemOf(name), [...(groups.get(stemOf(name)) ?? []), name]);
      this.#namesByStem = groups;
    }
    return this.#namesByStem.get(stem) ?? [];
  }

  #folders(): (readonly [prefix: string, folder: string])[] {
    const { componentDirs, kits } = this.templates;
    const ofKits = [...kits].flatMap(([key, kit]) => kit.componentDirs.map((folder) => [`${key}/`, folder] as const));
    return [...componentDirs.map((folder) => ["", folder] as const), ...ofKits];
  }

  #list(): Map<string, string> {
    const { size } = this.templates.kits;
    if (size !== this.#listedKits) [this.#paths, this.#namesByStem, this.#listedKits] = [undefined, undefined, size];
    this.#paths ??= new Map(
      this.#folders()
        .toReversed()
        .flatMap(([prefix, folder]) =>
          listFiles(folder, Number.POSITIVE_INFINITY)
            .filter((name) => languageOf(name) !== "js")
            .map((name) => [prefix + name.normalize("NFC"), join(folder, name)]),
        ),
    );
    return this.#paths;
  }
}
