// What the development server makes of the files for browsers. An engine cannot wait, so all is done ahead.
import { existsSync } from "node:fs";
import { dirname, isAbsolute, posix } from "node:path";
import { init, parse } from "es-module-lexer";
import { type DevEnvironment, type EnvironmentModuleNode, normalizePath, type ViteDevServer } from "vite";
import { assetName, type Bundled, hashOf, isTemplateFile, nameWithin, realPath } from "../../../engine/index.js";
import { ISLAND_FILE } from "../../../islands/index.js";
import { CLIENT_SCRIPT, STYLE } from "../../browser-files.js";
import { type ClientRequest, textOf } from "../../client-build.js";
import { ClientEntries } from "../../client-entries.js";
import { scriptIdOf } from "../../client-modules.js";
import { isAppliedSheet, sheetsOf } from "../../module-styles.js";
import { islandUrl } from "../islands.js";
import { explainSheet } from "../missing-files.js";
import { buildEach, errorIn, sourcesBelow } from "./build-each.js";
import { withSource } from "./style-swaps.js";

interface Entry extends Bundled {
  /** Kept for the render that needs the file. */
  readonly error?: Error;
  /** The sheet as one of the outputs. */
  readonly link?: string;
  /** The ids of the sheets that a script imports. */
  readonly sheets?: readonly string[];
  /** The strings that a CSS module exports. */
  readonly classes?: readonly string[];
  /** The files that a classic script was built from. */
  readonly inputs?: readonly string[];
}

/** What an open page needs after an edit. */
export type Need = "nothing" | "styles" | "reload";

/** The line that has the CSS in the module that Vite makes of a sheet, and its exports after it. */
const SHEET_MODULE = /^const __vite__css = (".*")$([\s\S]*)/mu;

/** The part of a linked sheet's URL that stays when it is edited. */
export function markOf(id: string): string {
  return `.${hashOf(id).slice(0, 8)}`;
}

export class DevFiles {
  /** Where the development server itself serves the outputs, as a classic script cannot know an engine's prefix. */
  readonly prefix: string;
  readonly outputs = new Map<string, () => Uint8Array>();
  /** The server's modules that export only components. */
  readonly bringsOwnStyles = new Set<string>();
  /** The ids of the files that are made, or being made. */
  readonly asked = new Set<string>();
  readonly #entries = new Map<string, Entry>();
  readonly #server: ViteDevServer;
  readonly #isModules: boolean;

  constructor(server: ViteDevServer, isModules: boolean) {
    this.#server = server;
    this.prefix = `${server.config.base}@djsx/`;
    this.#isModules = isModules;
  }

  get #client(): DevEnvironment {
    return this.#server.environments.client;
  }

  bundled(path: string): Bundled | undefined {
    const id = normalizePath(path);
    const entry = this.#entries.get(id);
    if (entry?.error !== undefined) throw entry.error;
    if (entry?.sheets !== undefined) return { ...entry, styles: this.#linksTo(entry.sheets) };
    if (entry !== undefined) return (entry.text ?? entry.url) === undefined ? undefined : entry;
    const { ssr } = this.#server.environments;
    if (ssr.moduleGraph.getModuleById(id) === undefined) return undefined;
    const url = ISLAND_FILE.test(id) ? islandUrl(this.#server.config.base, id) : undefined;
    return { url, styles: this.#linksTo(sheetsOf(id, importsIn(ssr), (each) => this.bringsOwnStyles.has(each))) };
  }

  async addBelow(folder: string): Promise<void> {
    await this.add(sourcesBelow(folder, this.#server.config).filter(isForBrowsers));
  }

  /** Takes the paths of client scripts, and the ids of sheets. */
  async add(ids: readonly string[]): Promise<void> {
    await this.#make(ids.filter((id) => !this.#entries.has(normalizePath(id))));
  }

  /** `hasNewFiles` has all made again that may search for files, as Tailwind and `import.meta.glob` do. */
  async update(paths: readonly string[], hasNewFiles: boolean): Promise<Need> {
    const before = new Map(this.#entries);
    const changed = paths.map(normalizePath);
    const { moduleGraph } = this.#client;
    for (const id of hasNewFiles ? before.keys() : []) {
      const node = moduleGraph.getModuleById(id);
      if (isAppliedSheet(id) && [...(node?.importedModules ?? [])].some(({ file }) => file?.includes("*")))
        moduleGraph.invalidateModule(node as EnvironmentModuleNode);
    }
    // Vite keeps what it has made of a sheet or a module, so asking again costs little.
    const known = [...before].flatMap(([id, { inputs }]) => (inputs === undefined ? id : []));
    const ids = [...new Set([...known, ...changed.filter((path) => isForBrowsers(path) && existsSync(path))])];
    await this.#make(ids.filter((id) => !this.#isClassic(id)));
    // Only Vite knows all that a sheet depends on, such as the templates that Tailwind reads.
    const hasChanged = (id: string): boolean =>
      changed.includes(id) || before.get(id)?.text !== this.#entries.get(id)?.text;
    const stale = [...before].flatMap(([id, { inputs }]) =>
      inputs?.some((input) => hasNewFiles || hasChanged(input)) ? id : [],
    );
    await this.#make([...new Set([...ids.filter((id) => this.#isClassic(id)), ...stale])]);
    const needs = [...before].map(([id, old]) => needOf(id, old, this.#entries.get(id) as Entry));
    if (needs.includes("reload")) return "reload";
    return needs.includes("styles") || before.size < this.#entries.size ? "styles" : "nothing";
  }

  #isClassic(id: string): boolean {
    return !this.#isModules && !isAppliedSheet(id);
  }

  async #make(paths: readonly string[]): Promise<void> {
    const ids = paths.map(normalizePath);
    for (const id of ids) this.#ask(id);
    const isClassic = (id: string): boolean => this.#isClassic(id);
    const make = async (id: string): Promise<void> => {
      const made = isAppliedSheet(id) ? this.#sheet(id) : this.#module(id);
      this.#set(id, await made.catch((thrown: unknown) => ({ error: errorIn(id, explainSheet(thrown, id)) })));
    };
    await Promise.all([this.#buildClassic(ids.filter(isClassic)), ...ids.filter((id) => !isClassic(id)).map(make)]);
  }

  /** Vite reads a file by its real path, and refuses one that a link leads to outside the project. */
  #ask(id: string): void {
    if (this.asked.size === this.asked.add(id).size || !isAbsolute(id) || !existsSync(id)) return;
    const linked = [dirname(id), id].find((path) => normalizePath(realPath(path)) !== path);
    if (linked !== undefined) this.#server.config.server.fs.allow.push(normalizePath(realPath(linked)));
  }

  #set(id: string, entry: Entry): void {
    const wasLinked = this.outputs.delete(this.#entries.get(id)?.link as string);
    this.#entries.set(id, entry);
    if (wasLinked && entry.link !== undefined) this.#linksTo([id]);
  }

  #linksTo(sheets: readonly string[]): string[] {
    return sheets.flatMap((id) => {
      const { error, link, text = "" } = this.#entries.get(id) ?? {};
      if (error !== undefined) throw error;
      if (link !== undefined) this.outputs.set(link, () => Buffer.from(text));
      return link ?? [];
    });
  }

  /** The path by which a browser asks Vite for a module. A virtual one keeps its id. */
  #urlOf(id: string): string {
    if (!isAbsolute(id) || !existsSync(id)) return id;
    return `/${nameWithin([this.#server.config.root], id) ?? posix.join("@fs", id)}`;
  }

  #asSheet(id: string, css: string): Entry {
    const text = withSource(css, this.#server.config.root, id);
    const link = assetName(`${id.replace(/\.\w+(?:\?.*)?$/, "")}.css`, markOf(id).slice(1) + hashOf(text).slice(8));
    return { text, link, identity: id };
  }

  async #sheet(id: string): Promise<Entry> {
    if (existsSync(id) && isTemplateFile(id)) return {};
    const { code = "" } = (await this.#client.transformRequest(this.#urlOf(id))) ?? {};
    const [, css, exported = ""] = SHEET_MODULE.exec(code) ?? [];
    if (css === undefined) return {};
    return { ...this.#asSheet(id, JSON.parse(css)), classes: exported.match(/"[^"]*"/g) ?? [] };
  }

  async #module(path: string): Promise<Entry> {
    const id = existsSync(path) ? normalizePath(realPath(path)) : path;
    const { moduleGraph } = this.#client;
    const seen = new Set<string>();
    const crawl = async (each: string): Promise<void> => {
      if (seen.size === seen.add(each).size || isAppliedSheet(each) || each.includes("/node_modules/")) return;
      await this.#client.transformRequest(this.#urlOf(each));
      await Promise.all(importsIn(this.#client)(each).map(crawl));
    };
    await init();
    await crawl(id);
    const sheets = sheetsOf(id, importsIn(this.#client), () => false);
    await this.add(sheets);
    const { root, base } = this.#server.config;
    const { lastHMRTimestamp } = moduleGraph.getModuleById(id) ?? {};
    // The very URL that another module imports it by, so that it runs once.
    const url = base + encodeURI(this.#urlOf(id).slice(1)) + (lastHMRTimestamp ? `?t=${lastHMRTimestamp}` : "");
    return { url, sheets, scriptId: scriptIdOf(root, id) };
  }

  /** Vite serves only ES modules, so these go through the client build. */
  async #buildClassic(ids: readonly string[]): Promise<void> {
    if (ids.length === 0) return;
    const { config } = this.#server;
    const requestFor = (scripts: readonly string[]): ClientRequest => ({
      ...{ root: config.root, isModules: false, prefix: this.prefix, scripts },
      ...{ sheets: [], modules: [], imported: new Map(), isServed: () => false },
      warn: (message) => config.logger.warnOnce(message),
    });
    // A script's code and sheets depend on what it is built with, so all are built together, as for a release.
    const all = [...this.asked].filter((id) => !isAppliedSheet(id) && existsSync(id)).sort();
    const sheetIds = new Map<string, string>();
    for (const id of ids) if (!all.includes(id)) this.#set(id, { inputs: [id] });
    for (const [id, { bundled, error, outputs, inputs }] of await buildEach(config, all, requestFor)) {
      for (const [name, bytes] of outputs) if (!name.endsWith(".css")) this.outputs.set(name, () => bytes);
      const sheets = (bundled?.styles ?? []).map((name, index) => {
        const sheet = sheetIds.get(name) ?? `${id}.${index}.css`;
        sheetIds.set(name, sheet);
        this.#set(sheet, { ...this.#asSheet(sheet, textOf(outputs.get(name))), inputs: [] });
        return sheet;
      });
      // Any edit may mend an error.
      this.#set(id, error ? { error } : { text: bundled?.text, sheets, inputs: inputs.map(normalizePath) });
    }
  }
}

export function isClientScript(path: string): boolean {
  return (
    CLIENT_SCRIPT.test(path) ||
    (path.includes(".client.") && existsSync(path) && ClientEntries.among([path]).scripts.length > 0)
  );
}

export function isForBrowsers(path: string): boolean {
  return isClientScript(path) || STYLE.test(path);
}

/** The ids that a module imports. In a browser, the CSS behind an `import()` comes only when that is called. */
function importsIn({ moduleGraph, name }: DevEnvironment): (id: string) => string[] {
  return (id) => {
    const { importedModules = [], transformResult } = moduleGraph.getModuleById(id) ?? {};
    const [imports] = name === "client" ? parse(transformResult?.code ?? "") : [[]];
    // Vite also lists the files that a module is made of, as that behind `?raw` or `?url`.
    const { deps = imports, dynamicDeps = [] } = transformResult ?? {};
    if (transformResult && deps.length + dynamicDeps.length === 0) return [];
    const lazy = imports.flatMap((each) => (each.type === "dynamic" && each.specifier) || []);
    const isLazy = (url: string): boolean => lazy.some((each) => decodeURI(each).includes(url));
    return [...importedModules].flatMap((each) => (each.id === null || isLazy(each.url) ? [] : each.id));
  };
}

function needOf(id: string, old: Entry, current: Entry): Need {
  const differs = (key: keyof Entry): boolean => String(old[key]) !== String(current[key]);
  if (!isAppliedSheet(id)) {
    // Vite tells the page of an edit to a module, which may take it without a reload.
    if ((["text", "error", "scriptId", "sheets"] as const).some(differs)) return "reload";
    return differs("url") ? "styles" : "nothing";
  }
  if (current.classes?.some((name) => old.classes?.includes(name) === false)) return "reload";
  return differs("text") || differs("error") ? "styles" : "nothing";
}
