// The one build of a project's browser files: what is asked of a bundler, and what engines get of its result.
import { dirname, posix, relative, resolve } from "node:path";
import { type Bundled, readCode } from "../engine/index.js";
import { errors, type TemplateError } from "../tree/index.js";
import { STYLE } from "./browser-files.js";
import { scriptIdOf } from "./client-modules.js";
import { missingFile, referencesIn } from "./missing-file.js";
import { unmaskGlobals } from "./sheets.js";

/** The entries of a client build. */
export interface ClientRequest {
  readonly root: string;
  /** Whether `scripts` become ES modules. */
  readonly isModules: boolean;
  /** The engine's setting, for the sheets. */
  readonly encoding?: string | undefined;
  /** The engine's `assetPrefix`, where a classic script looks for its workers. */
  readonly prefix: string;
  /** Components' client scripts. */
  readonly scripts: readonly string[];
  /** Components' sheets, whose text engines need. */
  readonly sheets: readonly string[];
  /** By each server module, the sheets that it imports. */
  readonly imported: ReadonlyMap<string, readonly string[]>;
  /** Further entries, which are always ES modules and keep their exports. */
  readonly modules: readonly string[];
  /** The folders that must leave no trace in a release. */
  readonly previewDirs?: readonly string[];
  /** Whether an engine would itself give a URL to a file that a sheet names. */
  isServed(path: string, sheet: string): boolean;
  warn(message: string): void;
}

/** What a bundler made of one entry. Addresses are the names of its outputs. */
export interface BuiltEntry extends Pick<Bundled, "text" | "url" | "preloads" | "styles"> {
  /** The files that it imports, at any depth. */
  readonly sources: readonly string[];
  /** For a classic script, the modules whose code it holds. */
  readonly held?: readonly string[];
  /** It is a classic script that calls `import()`. */
  readonly hasLazyImport?: boolean;
  /** It is a sheet of which the bundler changed only the layout and the URLs. */
  readonly isAsWritten?: boolean;
}

/** What a bundler gives. Its outputs lie in one folder, and name each other by relative URLs. */
export interface BuiltClient {
  readonly entries: ReadonlyMap<string, BuiltEntry>;
  readonly outputs: ReadonlyMap<string, Uint8Array>;
  /** The files that went into an entry, with those that its sheets import. It may take time. */
  inputsOf(entry: string): Promise<readonly string[]>;
}

/** What engines get. */
export interface ClientResult extends Pick<BuiltClient, "outputs" | "inputsOf"> {
  /** By each entry, and by each server module that imports sheets. */
  readonly bundled: ReadonlyMap<string, Bundled>;
}

/** In a classic script, the bundlers put this in place of `import.meta.url`. */
export const CLASSIC_URL = "__djsxUrl";
const ENABLE_MODULES = "Give the plugin the option 'modules: true'";

const MOST_NAMED = 3;

export function textOf(bytes: Uint8Array | undefined): string {
  return new TextDecoder().decode(bytes);
}

/** A node and all that it leads to, each after those that it leads to. */
export function closureOf(start: string, next: (node: string) => readonly string[]): string[] {
  const seen = new Set<string>();
  const visit = (node: string): string[] =>
    seen.size < seen.add(node).size ? [...next(node).flatMap(visit), node] : [];
  return visit(start);
}

export function needsModule(place: string): TemplateError {
  return errors.invalidFile(place, `Top-level await, here or in an import, needs a module. ${ENABLE_MODULES}.`);
}

/** Every sheet that is an entry. */
export function sheetEntries({ sheets, imported }: ClientRequest): string[] {
  return [...new Set([...sheets, ...[...imported.values()].flat()])];
}

/** A bundler leaves a URL as it is when it cannot find the file. */
async function checkReferences({ entries, outputs, inputsOf }: BuiltClient): Promise<void> {
  for (const [name, bytes] of outputs) {
    if (!name.endsWith(".css")) continue;
    const missing = referencesIn(textOf(bytes)).find((each) => !outputs.has(posix.join(posix.dirname(name), each)));
    if (missing === undefined) continue;
    // The sheet of a lazy chunk belongs to no entry.
    const owners = [...entries].filter(([, { styles }]) => styles?.includes(name)).map(([id]) => id);
    const inputs = await Promise.all((owners.length > 0 ? owners : [...entries.keys()]).map(inputsOf));
    throw missingFile(missing, [...inputs.flat().filter((path) => STYLE.test(path)), ...owners, name]);
  }
}

/** Says what `modules` would do better. */
function adviseOnClassicScripts({ root, scripts, warn }: ClientRequest, { entries }: BuiltClient): void {
  const list = (paths: readonly string[]): string => {
    const more = paths.length > MOST_NAMED ? ` and ${paths.length - MOST_NAMED} more` : "";
    return (
      paths
        .slice(0, MOST_NAMED)
        .map((path) => relative(root, path))
        .join(", ") + more
    );
  };
  const holders = new Map<string, string[]>();
  for (const script of scripts) {
    const { text = "", held = [], hasLazyImport } = entries.get(script) as BuiltEntry;
    for (const module of held) holders.set(module, [...(holders.get(module) ?? []), script]);
    if (hasLazyImport)
      warn(
        `${list([script])} is a classic script, so it holds all that it would load later with import(). ${ENABLE_MODULES}.`,
      );
    else if (text.includes(CLASSIC_URL))
      warn(`${list([script])} uses import.meta.url, which only a module has. ${ENABLE_MODULES}.`);
  }
  const copied = [...holders].filter(([, each]) => each.length > 1);
  if (copied.length === 0) return;
  const [copiers, modules] = [[...new Set(copied.flatMap(([, each]) => each))], copied.map(([module]) => module)];
  warn(`${list(copiers)} each hold their own copy of ${list(modules)}. ${ENABLE_MODULES} to have them share one.`);
}

/** The outputs that some texts name, and those that they name in turn. */
export function reachableOutputs(first: readonly string[], outputs: BuiltClient["outputs"]): Map<string, Uint8Array> {
  const byLastPart = new Map([...outputs.keys()].map((name) => [posix.basename(name), name]));
  const reached = new Map<string, Uint8Array>();
  const texts = [...first];
  for (const text of texts) {
    for (const [word] of text.matchAll(/[\w.@+~-]+/g)) {
      const name = byLastPart.get(word);
      if (name === undefined || reached.has(name)) continue;
      const bytes = outputs.get(name) as Uint8Array;
      reached.set(name, name.endsWith(".css") ? Buffer.from(unmaskGlobals(textOf(bytes))) : bytes);
      if (/\.(?:css|m?js)$/.test(name)) texts.push(textOf(bytes));
    }
  }
  return reached;
}

/** Checks what a bundler has built, and turns it into what engines look up. */
export async function finishClient(request: ClientRequest, built: BuiltClient): Promise<ClientResult> {
  const { root, isModules, prefix, scripts, sheets, imported, modules, isServed } = request;
  await checkReferences(built);
  if (!isModules) adviseOnClassicScripts(request, built);
  const entryOf = (id: string): BuiltEntry => built.entries.get(id) as BuiltEntry;
  const bundled = new Map<string, Bundled>();
  // An about: or data: page has no address to resolve against, but its inline scripts still run.
  const baseUrl = `/^http/.test(location)?new URL(${JSON.stringify(prefix)},location).href:location.href`;
  for (const [module, ids] of imported)
    bundled.set(module, { styles: [...new Set(ids.flatMap((id) => entryOf(id).styles ?? []))] });
  for (const id of [...scripts, ...modules]) {
    const { text, url, preloads, styles } = entryOf(id);
    const based = `(${CLASSIC_URL}=>{${text}\n})(${baseUrl});`;
    const scriptId = isModules && !modules.includes(id) ? scriptIdOf(root, id) : undefined;
    bundled.set(id, { text: text?.includes(CLASSIC_URL) ? based : text, url, scriptId, preloads, styles });
  }
  for (const sheet of sheets) {
    const { styles = [], isAsWritten } = entryOf(sheet);
    // Such a sheet keeps its bytes, and the URL that it has with no build.
    if (isAsWritten && referencesIn(readCode(sheet)).every((name) => isServed(resolve(dirname(sheet), name), sheet)))
      continue;
    bundled.set(sheet, { text: unmaskGlobals(styles.map((name) => textOf(built.outputs.get(name))).join("")) });
  }
  const inPages = [...bundled.values()].map(({ text, url, preloads, styles }) =>
    [text, url, preloads, styles].join(" "),
  );
  return { bundled, outputs: reachableOutputs(inPages, built.outputs), inputsOf: built.inputsOf };
}
