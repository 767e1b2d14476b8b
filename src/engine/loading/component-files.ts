import { basename, dirname, isAbsolute, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { type Code, errors, isThenable, type ModulePlaces, mayGoUnobserved } from "../../tree/index.js";
import { exists, host } from "../host/index.js";
import { nameWithin, readFrom, toPath } from "./files.js";
import type { LoadedSource, TemplateLoader } from "./loaders.js";
import type { Watcher } from "./watcher.js";

export interface ComponentFile extends LoadedSource {
  /** The name that a loader has it under. */
  readonly name?: string;
}

/** Where an engine reads from. */
export interface FileSources {
  readonly loaders: readonly TemplateLoader[];
  readonly folders: readonly string[];
  readonly encoding: string | undefined;
  readonly watcher: Watcher | undefined;
  names(): readonly string[];
  namesIn(folder: string): readonly string[];
}

type FileCode = Exclude<Code, { readonly text: string }>;

function pathsOfPlace(place: string): string[] {
  if (place.startsWith("file:")) return [fileURLToPath(place)];
  if (!isAbsolute(place)) return [];
  // Vite escapes a path as if it were a URL.
  return /%[\dA-F]{2}/.test(place) && !exists(place) ? [fileURLToPath(`file://${place}`)] : [place];
}

export function pathsOfModule(module: ModulePlaces | undefined): string[] {
  const paths = (module ?? []).flatMap(pathsOfPlace);
  return [...new Set(paths.map((path) => host()?.sourceOf?.(path) ?? path))];
}

/** The folder that is looked in before the loaders, if there is one, and the name that is looked for. */
function firstPlace({ file, module }: FileCode): [folder: string | undefined, name: string] {
  if (typeof file !== "string") return [dirname(toPath(file)), basename(toPath(file))];
  const folders = (isAbsolute(file) ? [file] : pathsOfModule(module)).map((path) => dirname(path));
  return [
    folders.length > 1 ? (folders.find((folder) => exists(resolve(folder, file))) ?? folders[0]) : folders[0],
    file,
  ];
}

/** Once card.ts is compiled, the card.js beside it is the server's own code, which must not reach a browser. */
function isOwnModule({ path, src }: LoadedSource, code: FileCode): boolean {
  return pathsOfModule(code.module).some(
    (module) => path === module || (path === module.replace(/\.[jt]sx?$/, ".js") && src.includes("defineComponent")),
  );
}

/** A client script's name in the source, for its name once it is compiled, and the other way round. */
export function twinOf(name: string): string {
  return name.replace(/(?<=\.client\.)(?:(tsx?)|js)$/, (_, source) => (source ? "js" : "ts"));
}

/** The paths that a component's file may have, in the order that they are tried. */
export function placesOf(code: Code, folders: readonly string[]): string[] {
  if ("text" in code) return [];
  const [first, name] = firstPlace(code);
  return [first ?? [], typeof code.file === "string" ? folders : []].flat().map((folder) => resolve(folder, name));
}

/** Reads a component's template, JS or CSS: from its URL, beside its module, or else from the loaders. */
export function readComponentFile(code: Code, component: string, sources: FileSources): ComponentFile {
  if ("text" in code) return { src: code.text };
  const { loaders, folders, encoding, watcher } = sources;
  const [folder, name] = firstPlace(code);
  let isModule = false;
  const accepts = (found: LoadedSource): boolean => {
    const isOwn = isOwnModule(found, code);
    isModule ||= isOwn;
    return !isOwn;
  };
  const beside =
    folder === undefined
      ? undefined
      : (readFrom(folder, name, encoding, watcher) ?? readFrom(folder, twinOf(name), encoding, watcher));
  if (beside !== undefined && accepts(beside)) return { ...beside, name: nameWithin(folders, beside.path) };
  const asked = typeof code.file === "string" ? loaders : [];
  for (const loader of asked) {
    const found = loader.getSource(name);
    if (isThenable(found)) {
      mayGoUnobserved(found);
      throw errors.invalidComponent(
        component,
        `needs '${name}' at once, but an async loader was asked for it. Put the file in one of the 'dirs'.`,
      );
    }
    if (found && accepts(found)) return { src: found.src, path: found.path ?? name, name };
  }
  if (isModule) {
    throw errors.invalidComponent(
      component,
      `names '${name}', which is its own compiled module. Give the browser's file another name, such as '${name.replace(/(\.\w+)?$/, ".client$1")}'.`,
    );
  }
  const known = [
    ...(folder === undefined ? [] : sources.namesIn(folder)),
    ...(asked.length > 0 ? sources.names() : []),
  ];
  const places = [folder, asked.length > 0 && "the engine's templates and dirs"].filter(Boolean).join(" and in ");
  throw errors.componentFileNotFound(name, component, known, places);
}
