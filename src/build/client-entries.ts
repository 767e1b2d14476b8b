// Which of a project's files are entries of its client build.
import { basename, dirname, resolve } from "node:path";
import { isTemplateFile, kindOf, readCode, rewriteCssUrls } from "../engine/index.js";
import { CLIENT_SCRIPT, STYLE } from "./browser-files.js";
import { CSS_MODULE } from "./sheets.js";

const COMPILED_SCRIPT = /\.client\.m?js$/;
const HAS_IMPORTS = /(?:^|[;}])\s*import\b\s*[\w${*"']|\bimport\.meta\b/m;
/** Sass starts the names of files that are only imported with `_`. */
const SASS_PARTIAL = /[\\/]_[^\\/]*\.(?:s[ac]ss|less|styl)$/;
const IMPORTS_PACKAGE = /@import\s+["'][\w@]/;

function hasTemplateBeside(path: string): boolean {
  const stem = path.replace(/(?:\.client|\.scoped)?\.\w+$/, "");
  return [".html", ".njk"].some((ending) => kindOf(stem + ending) === "file");
}

export class ClientEntries {
  /** By each id, the path under which engines ask for it. */
  readonly modules = new Map<string, string>();
  readonly #files = new Set<string>();
  /** The files that an engine may give a URL although no component names them. */
  readonly #public = new Set<string>();
  /** The last part of each path that a component names. The folder that it means may be known only to an engine. */
  readonly #named = new Set<string>();
  readonly #namedAsScripts = new Set<string>();

  /** For when no engine is at hand to tell which of the files its components name. */
  static among(paths: readonly string[]): ClientEntries {
    const entries = new ClientEntries();
    for (const path of paths) {
      entries.addFile(path, true);
      if (COMPILED_SCRIPT.test(path)) entries.addName(path, true);
    }
    return entries;
  }

  addFile(path: string, isPublic: boolean): void {
    this.#files.add(path);
    if (isPublic) this.#public.add(path);
  }

  /** `isOwnScript` says that it is a component's `jsFile`. */
  addName(name: string, isOwnScript = false): void {
    this.#named.add(basename(name));
    if (isOwnScript) this.#namedAsScripts.add(basename(name));
  }

  get scripts(): string[] {
    const needsBundling = (path: string): boolean =>
      (this.#namedAsScripts.has(basename(path)) || hasTemplateBeside(path)) && HAS_IMPORTS.test(readCode(path));
    return [...this.#files]
      .filter((path) => CLIENT_SCRIPT.test(path) || (COMPILED_SCRIPT.test(path) && needsBundling(path)))
      .sort();
  }

  /** A sheet that is only a part of another is left out, as it may not build alone: its `@apply` would lack a theme. */
  get sheets(): string[] {
    const paths = [...this.#files].filter((path) => STYLE.test(path) && !SASS_PARTIAL.test(path));
    const texts = new Map(paths.sort().map((path) => [path, readCode(path)]));
    const parts = new Set<string>();
    for (const [path, text] of texts)
      rewriteCssUrls(text, (url, isImport) => void (isImport && parts.add(resolve(dirname(path), url))));
    return [...texts].flatMap(([path, text]) => {
      if (isTemplateFile(path) || CSS_MODULE.test(path)) return [];
      if (this.#named.has(basename(path)) || hasTemplateBeside(path)) return path;
      // In any other language it needs a compiler that the project may not have, so it must be asked for.
      if (!/\.(?:css|s[ac]ss|less)$/.test(path)) return [];
      return this.#public.has(path) && (!parts.has(path) || IMPORTS_PACKAGE.test(text)) ? path : [];
    });
  }
}
