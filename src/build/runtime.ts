// Goes into each bundle. It imports nothing of the engine, which may be outside the bundle.
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { Factory } from "../django/index.js";
import type { BuiltFiles, Bundled, Host } from "../engine/index.js";

/** Text, or a list with the bytes in base64. */
export type Content = string | readonly [string];

/** What a build has found, for the project or for one module. All paths are those of the bundle. */
export interface Parcel {
  readonly files: Readonly<Record<string, Content>>;
  readonly links: Readonly<Record<string, string>>;
  /** Each name of a file that a module gives, with that module. */
  readonly named: readonly (readonly [name: string, module: string])[];
}

/** What the client build has made. */
export interface ClientParcel {
  readonly bundled: Readonly<Record<string, Bundled>>;
  /** By name. One that is a copy of a packed file has that file's path. */
  readonly outputs: Readonly<Record<string, Content | { readonly file: string }>>;
  /** The path of the prefix that the build knew. */
  readonly prefix?: string;
}

/** The folders that the config's engine had. */
export interface Folders {
  readonly dirs: readonly string[];
  readonly componentDirs: readonly string[];
  readonly localeDirs: readonly string[];
  readonly packageDirs: readonly string[];
}

interface BundleHost extends Host {
  readonly built: BuiltFiles;
  readonly factories: Map<string, Factory>;
  readonly results: Map<string, Bundled>;
  readonly outputs: Map<string, () => Uint8Array>;
  outputPrefix?: string | undefined;
  readonly modules: Map<string, unknown>;
  readonly namers: Map<string, Set<string>>;
}

type Options = Record<string, unknown>;

export const BUNDLE_ROOT = "/djsx-build";

function createHost(): BundleHost {
  const prefix = resolve(BUNDLE_ROOT) + sep;
  const created: BundleHost = {
    built: { covers: (path) => path.startsWith(prefix), files: new Map(), folders: new Map(), links: new Map() },
    factories: new Map(),
    results: new Map(),
    outputs: new Map(),
    modules: new Map(),
    namers: new Map(),
    code: { find: (key) => created.factories.get(key) },
    bundled: (path) => created.results.get(resolve(path)),
    importModule: async (url) => created.modules.get(fileURLToPath(url)) ?? import(/* @vite-ignore */ url),
  };
  return created;
}

/** Several bundles in one process share it. Their paths differ. */
function bundleHost(): BundleHost {
  const slots = globalThis as unknown as Record<symbol, Partial<BundleHost> | undefined>;
  const key = Symbol.for("djsx.host");
  if (slots[key]?.factories === undefined) slots[key] = createHost();
  return slots[key] as BundleHost;
}

function bytesOf(content: Content): Uint8Array {
  return typeof content === "string" ? Buffer.from(content) : Buffer.from(content[0], "base64");
}

export function unpack({ files, links, named }: Parcel, code: Readonly<Record<string, Factory>>): void {
  const { built, factories, namers } = bundleHost();
  for (const [given, content] of Object.entries(files)) {
    built.files.set(resolve(given), () => bytesOf(content));
    for (let path = resolve(given); built.covers(path); path = dirname(path))
      built.folders.set(dirname(path), (built.folders.get(dirname(path)) ?? new Set<string>()).add(basename(path)));
  }
  for (const [path, target] of Object.entries(links)) built.links.set(resolve(path), resolve(target));
  for (const [name, module] of named) namers.set(name, (namers.get(name) ?? new Set<string>()).add(resolve(module)));
  for (const [key, factory] of Object.entries(code)) factories.set(key, factory);
}

export function unpackClient({ bundled, outputs, prefix }: ClientParcel): void {
  const host = bundleHost();
  host.outputPrefix = prefix;
  for (const [path, result] of Object.entries(bundled)) host.results.set(resolve(path), result);
  for (const [name, content] of Object.entries(outputs)) {
    const isCopy = typeof content === "object" && "file" in content;
    host.outputs.set(name, () =>
      isCopy ? (host.built.files.get(resolve(content.file))?.() as Uint8Array) : bytesOf(content),
    );
  }
}

type Discovered = readonly [path: string, exported: { readonly default?: object }, defaultName: string | undefined];

export function addModules(modules: readonly Discovered[]): void {
  for (const [path, exported, value] of modules) {
    bundleHost().modules.set(resolve(path), exported);
    // Discovery tells a component by its capital, and a minifier renames it.
    if (value !== undefined) Reflect.defineProperty(Object(exported.default), "name", { value });
  }
}

function pathOf(location: unknown): string | undefined {
  if (String(location).startsWith("file:")) return fileURLToPath(location as URL);
  return typeof location === "string" || location instanceof URL ? String(location) : undefined;
}

/** Where the code of a module is now, by each of the ways that it may ask. */
function basesOf(here: readonly unknown[]): string[] {
  return here.flatMap((location) => (typeof location === "string" ? dirname(pathOf(location) as string) : []));
}

/** The built folder that a setting's entry meant. The bundle has moved, so only the way down to it still tells. */
function builtFolder(given: unknown, index: number, built: readonly string[], bases: readonly string[]): unknown {
  const path = pathOf(given);
  if (path === undefined) return given;
  const ways = [...(isAbsolute(path) ? bases : []), process.cwd()].map((base) =>
    relative(base, resolve(path))
      .split(sep)
      .filter((name) => name !== "..")
      .join("/"),
  );
  const fits = (folder: string | undefined): boolean => ways.some((way) => folder?.endsWith(`/${way}`));
  const found = fits(built[index])
    ? built[index]
    : (built.find(fits) ?? (ways.includes("") ? built[index] : undefined));
  return found === undefined ? given : resolve(found);
}

const FOLDER_OPTIONS = ["dirs", "componentDirs", "localeDirs"] as const;

/** A kit's options, with the bundle's folders. `own` are those of the kits in the package of `module`. */
export function kitInBundle(
  options: Options,
  own: readonly string[],
  module: string,
  here: readonly unknown[],
): unknown {
  if (typeof options !== "object" || options === null) return options;
  const bases = basesOf(here);
  const move = (given: unknown): unknown => {
    const ways = bases.map((base) => resolve(dirname(module), relative(base, pathOf(given) ?? "")));
    // Another module of the kit may have made the URL.
    return ways.find((way) => own.some((folder) => resolve(folder) === way)) ?? builtFolder(given, -1, own, bases);
  };
  const moved = { ...options };
  for (const kind of FOLDER_OPTIONS) if (Array.isArray(options[kind])) moved[kind] = options[kind].map(move);
  return moved;
}

/** An engine's settings, with the bundle's folders. Nothing in a bundle changes, so it is never in development. */
export function inBundle(options: Options | undefined, folders: Folders, here: readonly unknown[]): unknown {
  if (typeof (options ?? {}) !== "object") return options;
  const moved: Options = { ...options, development: false };
  for (const kind of FOLDER_OPTIONS) {
    const given = moved[kind];
    if (Array.isArray(given))
      moved[kind] = given.map((each, index) => builtFolder(each, index, folders[kind], basesOf(here)));
  }
  if (folders.packageDirs.length === 0 || !(moved.componentPackages as unknown[] | undefined)?.length) return moved;
  return { ...moved, componentPackages: [], componentDirs: [moved.componentDirs ?? [], folders.packageDirs].flat() };
}

const FILE_OPTIONS = ["templateFile", "jsFile", "cssFile", "media"];

/** `change` gets each path and URL in an option, however deep. */
function mapPlaces(value: unknown, change: (place: string | URL) => unknown): unknown {
  if (typeof value === "string" || value instanceof URL) return change(value);
  if (Array.isArray(value)) return value.map((each) => mapPlaces(each, change));
  if (typeof value === "function") return () => mapPlaces(value(), change);
  if (typeof value !== "object" || value === null || Object.getPrototypeOf(value) !== Object.prototype) return value;
  return Object.fromEntries(
    Object.entries(value).map(([key, each]) => [key, key === "extend" ? each : mapPlaces(each, change)]),
  );
}

/** A component's options, with the place that its module had. `importer` imported `defineComponent`, or passed it on. */
export function fromModule(options: Options, importer: string, here: readonly unknown[]): unknown {
  if (typeof options !== "object" || options === null) return options;
  const keys = FILE_OPTIONS.filter((key) => options[key] !== undefined);
  const { built, namers } = bundleHost();
  const candidates: Set<string>[] = [];
  for (const key of keys)
    mapPlaces(options[key], (place) => candidates.push(namers.get(basename(pathOf(place) as string)) ?? new Set()));
  const only = candidates.find(({ size }) => size === 1);
  const isOwn = candidates.some((modules) => modules.has(resolve(importer)));
  const module = isOwn || only === undefined ? resolve(importer) : ([...only][0] as string);
  const move = (place: string | URL): unknown => {
    const path = pathOf(place) as string;
    if (!isAbsolute(path)) return place;
    const ways = basesOf(here).map((base) => join(dirname(module), relative(base, path)));
    const found = ways.find((way) => built.files.has(way));
    return found === undefined ? place : pathToFileURL(found);
  };
  const moved = Object.fromEntries(keys.map((key) => [key, mapPlaces(options[key], move)]));
  return { ...options, ...moved, moduleUrl: pathToFileURL(module).href };
}
