import { dirname, join } from "node:path";
import { ISLAND_FILE } from "../../islands/index.js";
import { host } from "../host/index.js";
import { readCode, type Watcher } from "../loading/index.js";
import type { ComponentFileEntry } from "./listing.js";

/** An `.html` or `.njk` file, with the style sheet and script of the same name. */
export interface PlainFiles {
  readonly name: string;
  readonly template: string;
  readonly css: string | undefined;
  readonly scopedCss: string | undefined;
  readonly js: string | undefined;
  /** A module beside it would give a component the same name, so this is most likely that module's template. */
  readonly hasModule: boolean;
}

const SCRIPT = /\.([cm]?[jt]s|[jt]sx)$/;
const FOR_BROWSER = /\.client\.\w+$/;
const JAVASCRIPT = /\.[cm]?js$/;
const EXPORT = /(^|[;}])[ \t]*export\s*([{*]|(default|async|function|const|let|var|class)\b)/m;
// A script for the browser may export too when it is wrapped for CommonJS, but it never requires these.
const SERVER_REQUIRE = /\brequire\(["'](djsx|preact)["'/]/;

function withoutExtension(path: string): string {
  return path.replace(/\.\w+$/, "");
}

/** `card.html`, `card/card.html` and `card/index.html` all give `card`, and `forms/input.html` gives `forms/input`. */
export function nameOfFile(file: ComponentFileEntry): string {
  const parts = withoutExtension(file.name.replace(ISLAND_FILE, ".js")).split("/");
  if (parts.length > 1 && ["index", parts.at(-2)].includes(parts.at(-1))) parts.pop();
  return parts.join("/");
}

/** Those of the script beside a template, in the order that they are tried. TypeScript needs a plugin. */
export function scriptEndings(): string[] {
  return [".js", ...(host()?.bundled === undefined ? [] : [".client.ts", ".client.tsx"]), ".client.js"];
}

/** Tells a module for the server from a script for the browser, which has no one to export to. */
export function isServerModule(path: string, watcher?: Watcher): boolean {
  if (!SCRIPT.test(path) || FOR_BROWSER.test(path)) return false;
  watcher?.note(path);
  const text = readCode(path);
  return EXPORT.test(text) || SERVER_REQUIRE.test(text);
}

/** Of a source file and its compiled form side by side, a package's is the compiled one and a project's the source. */
function withoutTwins(modules: readonly ComponentFileEntry[]): ComponentFileEntry[] {
  const chosen = new Map<string, ComponentFileEntry>();
  for (const module of modules) {
    const stem = withoutExtension(module.path);
    if (!chosen.has(stem) || JAVASCRIPT.test(module.path) === stem.includes("node_modules")) chosen.set(stem, module);
  }
  return [...chosen.values()];
}

/** Sorts the files of the component folders into modules to import and plain components. */
export function sortByKind(
  files: readonly ComponentFileEntry[],
  watcher: Watcher | undefined,
): { modules: ComponentFileEntry[]; plain: PlainFiles[] } {
  const modules = new Set(files.filter((file) => isServerModule(file.path, watcher)));
  const others = new Set(files.filter((file) => !modules.has(file)).map(({ path }) => path));
  const placeOf = (file: ComponentFileEntry): string => join(dirname(file.path), nameOfFile(file));
  const taken = new Set([...modules].map(placeOf));
  const plain = files
    .filter(({ path }) => /\.(html|njk)$/.test(path))
    .map((file) => {
      const beside = (extension: string): string | undefined =>
        [withoutExtension(file.path) + extension].find((path) => others.has(path));
      const hasModule = taken.has(placeOf(file));
      return {
        name: nameOfFile(file),
        template: file.path,
        css: beside(".css"),
        scopedCss: beside(".scoped.css"),
        js: scriptEndings().map(beside).find(Boolean),
        hasModule,
      };
    });
  return { modules: withoutTwins([...modules]), plain };
}
