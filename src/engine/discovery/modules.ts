import { pathToFileURL } from "node:url";
import { ISLAND_FILE, markIsland } from "../../islands/index.js";
import { type AnyComponent, DEFINITION, definitionOf, errors } from "../../tree/index.js";
import { isObject } from "../check-options.js";
import { realPath } from "../host/index.js";
import { nameOfFile } from "./kinds.js";
import type { ComponentFileEntry } from "./listing.js";

/** Imports the module at a `file:` URL. */
export type ModuleImporter = (url: string) => Promise<unknown>;

/** A component, with the file that it was found in. */
export interface Found {
  readonly name: string;
  readonly component: AnyComponent;
  readonly path: string;
  /** The name that the module exports it by. */
  readonly key?: string;
}

function remedyForEnding(cause: string): string {
  return /"\.(?:[cm]?tsx?|jsx)"/.test(cause)
    ? "Run the program with tsx, or point 'componentDirs' at the compiled files."
    : "It imports a file that only a bundler can load. Use the plugin from djsx/vite or djsx/esbuild.";
}

async function exportsOf({ path }: ComponentFileEntry, load: ModuleImporter): Promise<Record<string, unknown>> {
  try {
    const exported = (await load(pathToFileURL(path).href)) as Record<string, unknown>;
    // A module that was compiled to CommonJS has all its exports under `default`.
    return isObject(exported.default) && exported.default.__esModule ? exported.default : exported;
  } catch (cause) {
    const remedy =
      (cause as NodeJS.ErrnoException | undefined)?.code === "ERR_UNKNOWN_FILE_EXTENSION"
        ? remedyForEnding(String(cause))
        : "Mend it, or start its name with '_' to have it skipped.";
    const error = errors.invalidFile(path, `This module cannot be imported. ${remedy}\n${cause}`);
    error.cause = cause;
    throw error;
  }
}

function toSnakeCase(name: string): string {
  return name.replace(/(?<=[\p{Ll}\d])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})/gu, "_").toLowerCase();
}

function nameOfExport(key: string, value: unknown, file: ComponentFileEntry): string | undefined {
  if (typeof value !== "function") return undefined;
  if (ISLAND_FILE.test(file.name)) return key === "default" ? nameOfFile(file) : undefined;
  if (DEFINITION in value) return definitionOf(value).name ?? (key === "default" ? nameOfFile(file) : toSnakeCase(key));
  // Only its capital tells a plain Preact component from any other function.
  if (!/^\p{Lu}/u.test(key === "default" ? value.name : key)) return undefined;
  const name = nameOfFile(file);
  const isFilesOwn = name.replace(/.*\/|[_-]/g, "").toLowerCase() === key.toLowerCase();
  const isOtherClass = /^class\b/.test(String(value)) && typeof value.prototype?.render !== "function";
  return (key === "default" || isFilesOwn) && !isOtherClass ? name : undefined;
}

/** Imports the modules, and gives each component that they export once. */
export async function importComponents(modules: readonly ComponentFileEntry[], load: ModuleImporter): Promise<Found[]> {
  const isIndex = ({ name }: ComponentFileEntry): number => Number(/(^|\/)index\.\w+$/.test(name));
  const found = new Map<unknown, Found>();
  // An index mostly exports again what another file defines, so it comes last.
  for (const file of modules.toSorted((a, b) => isIndex(a) - isIndex(b))) {
    const { default: main, ...named } = await exportsOf(file, load);
    if (ISLAND_FILE.test(file.name)) markIsland({ default: main, when: named.when }, realPath(file.path));
    for (const [key, value] of Object.entries({ default: main, ...named })) {
      const name = found.has(value) ? undefined : nameOfExport(key, value, file);
      if (name !== undefined) found.set(value, { name, component: value as AnyComponent, path: file.path, key });
    }
  }
  return [...found.values()];
}
