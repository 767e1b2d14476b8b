// The package of a kit, as its author's commands see it from the working directory.
import { dirname, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { isObject, Kit, kindOf, type ModuleImporter, readCode } from "../engine/index.js";

export interface KitPackage {
  readonly manifest: Readonly<Record<string, unknown>>;
  /** The modules that its entry points load. */
  readonly modules: readonly string[];
  readonly kits: readonly Kit[];
}

const RELATIVE_IMPORT = /(?<=\b(?:from|import|require)\s*(?:\(\s*)?["'])\.\.?\/[^"'\n]+/g;

/** The files in `exports`, under all conditions but those of types. */
function targetsIn(value: unknown): string[] {
  if (typeof value === "string") return /(?<!\.d)\.[cm]?[jt]sx?$/.test(value) ? [resolve(value)] : [];
  return typeof value === "object" && value !== null ? Object.values(value).flatMap(targetsIn) : [];
}

function withImports(entry: string): string[] {
  const modules = new Set([entry]);
  for (const module of modules) {
    for (const [specifier] of readCode(module).matchAll(RELATIVE_IMPORT)) {
      const path = join(dirname(module), specifier);
      const found = [path, path.replace(/\.js$/, ".ts"), path.replace(/\.js$/, ".tsx")].find(
        (each) => kindOf(each) === "file",
      );
      if (found !== undefined) modules.add(found);
    }
  }
  return [...modules];
}

/** `undefined` unless the package exports a kit. An entry that defines none is not run, as it may start a server. */
export async function openKitPackage(load: ModuleImporter): Promise<KitPackage | undefined> {
  if (kindOf("package.json") !== "file") return undefined;
  const manifest = JSON.parse(readCode("package.json"));
  if ((manifest.exports ?? manifest.files ?? manifest.peerDependencies) === undefined) return undefined;
  const entries = [...new Set(targetsIn(manifest.exports ?? manifest.main ?? "index.js"))].filter(
    (path) => kindOf(path) === "file",
  );
  const [modules, kits] = [new Set<string>(), new Set<Kit>()];
  for (const entry of entries) {
    const graph = withImports(entry);
    // A package that has both forms has the same kit in each.
    if ((kits.size > 0 && entry.endsWith(".cjs")) || !graph.some((path) => /\bdefineKit\b/.test(readCode(path))))
      continue;
    const exported = (await load(pathToFileURL(entry).href)) as Record<string, unknown>;
    // A module that was compiled to CommonJS has all its exports under `default`.
    const ofCommonJs = isObject(exported.default) && exported.default.__esModule ? exported.default : {};
    for (const value of [exported, ofCommonJs].flatMap(Object.values)) if (value instanceof Kit) kits.add(value);
    for (const path of graph) modules.add(path);
  }
  return kits.size === 0 ? undefined : { manifest, modules: [...modules], kits: [...kits] };
}
