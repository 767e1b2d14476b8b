import { existsSync } from "node:fs";
import { basename, dirname, isAbsolute, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { type ErrorPayload, normalizePath, type ViteDevServer } from "vite";
import {
  type Bundled,
  type CoreOptions,
  type Engine,
  type Extension,
  type Host,
  nameWithin,
  pathsOfModule,
  readText,
} from "../../../engine/index.js";
import { formatExcerpt, type TemplateError } from "../../../tree/index.js";
import { STYLE } from "../../browser-files.js";
import { type DevFiles, isForBrowsers } from "./files.js";
import type { StylesMessage } from "./page-script.js";
import { sheetsOfEngine, swapsBetween } from "./style-swaps.js";

/** Milliseconds. An editor may save in several steps, and Vite's watcher hides those that follow within 50. */
const PAUSE = 60;
/** Leaves out the files that an editor makes while it saves. */
const PLAIN_NAME = /^[^.#].*\.[a-z\d]+$/i;

/** It may be of another copy of djsx, so it is told by its fields. */
function toOverlay(error: unknown): ErrorPayload {
  const { message = String(error), reason = message, stack = "", location } = error as Partial<TemplateError>;
  const place = location && {
    id: location.name,
    loc: { file: location.name, line: location.line, column: location.column },
    frame: formatExcerpt(location),
  };
  return { type: "error", err: { plugin: "djsx", message: reason, stack: location ? "" : stack, ...place } };
}

/** Joins the engines of a process to Vite's development server, and keeps them and the open pages up to date. */
export class DevHost implements Host {
  edition = 0;
  readonly clientUrl: string;
  readonly outputs: DevFiles["outputs"];
  /** Resolves when all edits so far are taken in. They are taken one batch after another. */
  settled: Promise<unknown> = Promise.resolve();
  #filesReady: Promise<unknown> | undefined;
  readonly #server: ViteDevServer;
  readonly #read = new Set<string>();
  readonly #folders = new Set<string>();
  readonly #kits = new Set<string>();
  /** The paths of the next batch, and whether each is new. */
  readonly #changed = new Map<string, boolean>();
  /** The paths of the next batch that Vite has tied to a server's module, as by `import.meta.glob`. */
  readonly #forModules = new Set<string>();
  #engines: WeakRef<Engine>[] = [];
  /** The error that a page should show when it connects. */
  #overlay: ErrorPayload | undefined;
  /** An open page may show an error, which any edit may mend. */
  #hasFailed = false;
  #lastUpdate = Number.NEGATIVE_INFINITY;

  constructor(
    server: ViteDevServer,
    readonly files: DevFiles,
  ) {
    this.#server = server;
    this.outputs = files.outputs;
    this.clientUrl = `${files.prefix}client.js`;
    server.watcher.on("all", (event, path) => event.endsWith("Dir") || this.#note(resolve(path), event === "add"));
    server.ws.on("djsx:connected", ({ age }: { age: number }, client) => {
      // It was still loading when the others were told.
      if (performance.now() - age < this.#lastUpdate) client.send({ type: "full-reload" });
      else if (this.#overlay !== undefined) {
        client.send(this.#overlay);
        this.#overlay = undefined;
      }
    });
  }

  /** Resolves when the browser files of the project, and of each engine so far, can be looked up. */
  get filesReady(): Promise<unknown> {
    this.#filesReady ??= this.files.addBelow(this.#server.config.root);
    return this.#filesReady;
  }

  get encoding(): string | undefined {
    return this.#liveEngines().at(-1)?.project.settings.encoding;
  }

  importModule = async (url: string): Promise<unknown> => {
    try {
      const exported = await this.#server.ssrLoadModule(fileURLToPath(url));
      await this.filesReady;
      return exported;
    } catch (error) {
      // Vite would keep the failure until the module is edited, but its cause may be elsewhere, such as in a database.
      const { moduleGraph } = this.#server.environments.ssr;
      for (const node of moduleGraph.idToModuleMap.values()) if (node.ssrError) moduleGraph.invalidateModule(node);
      this.edition++;
      this.#hasFailed = true;
      throw error;
    }
  };

  bundled = (path: string): Bundled | undefined => {
    // A file from outside all the folders, such as a package's, is there for the next render.
    if (isForBrowsers(path) && isAbsolute(path) && !this.files.asked.has(normalizePath(path))) {
      this.files.asked.add(normalizePath(path));
      this.#allow(path);
      this.#addFiles(() => this.files.add([path])).then(() => this.#reloadPages());
    }
    return this.files.bundled(path);
  };

  adapt = <Options extends CoreOptions>(options: Options): Options => {
    const client = { tag: "script", attributes: { src: this.clientUrl } } as const;
    const reloading: Extension = {
      name: "vite",
      onDependencies: ({ scripts, strategy }) => void (strategy === "document" && scripts.push(client)),
    };
    return {
      development: true,
      ...options,
      // A CDN has only what was collected for a release.
      assetPrefix: options.assetPrefix?.replace(/^(?:https?:)?\/\/[^/]*\/?/i, "/"),
      extensions: [...(options.extensions ?? []), reloading],
    };
  };

  onEngine = (engine: Engine): void => {
    this.#engines = [...this.#engines.filter((each) => each.deref()), new WeakRef(engine)];
    const { services, settings } = engine.project;
    const { all } = services.units;
    this.#takeFolders(
      all.flatMap((unit) => [...unit.templates.folders, ...unit.settings.localeDirs]),
      this.#folders,
    );
    // A kit's components may have their files beside its modules.
    this.#takeFolders(
      all.flatMap(({ kit }) => pathsOfModule(kit && [kit.module]).map(dirname)),
      this.#kits,
    );
    // Files were read before their encoding was known.
    if (settings.encoding !== undefined) this.#addFiles(() => this.files.update([], false));
  };

  onRead = (path: string): void => {
    if (this.#read.size < this.#read.add(path).size && !this.#isInRoot(path) && !this.isInFolder(path))
      if (existsSync(path)) this.#server.watcher.add(path);
  };

  onError = (error: unknown): void => {
    const { cause } = (error ?? {}) as { cause?: { status?: unknown; name?: unknown } };
    // A redirect, a 404 or a client that has left is no fault.
    if (typeof cause?.status === "number" || [error, cause].some((each) => (each as Error)?.name === "AbortError"))
      return;
    this.#hasFailed = true;
    this.#overlay = toOverlay(error);
    this.#server.ws.send(this.#overlay);
  };

  isInFolder(path: string): boolean {
    return nameWithin([...this.#folders], path) !== undefined;
  }

  noteModuleEdit(path: string): void {
    this.#forModules.add(resolve(path));
  }

  #liveEngines(): Engine[] {
    return this.#engines.flatMap((each) => each.deref() ?? []);
  }

  /** Whether it is among the files that were listed at the start. */
  #isInRoot(path: string): boolean {
    return nameWithin([this.#server.config.root], path)?.includes("node_modules") === false;
  }

  /** Whether a server's module has a sheet's text, as by `?inline`, or that of a sheet which imports it. */
  #isInServerCode(path: string): boolean {
    const nodes = new Set(this.#server.environments.ssr.moduleGraph.getModulesByFile(normalizePath(path)));
    for (const { id, importers } of nodes) {
      if (/[?&](?:inline|raw)\b/.test(id ?? "")) return true;
      for (const importer of importers) if (STYLE.test(importer.file ?? "")) nodes.add(importer);
    }
    return false;
  }

  /** Serves the browser files of those that are outside the root and not yet `known`. */
  #takeFolders(folders: readonly string[], known: Set<string>): void {
    for (const folder of folders) {
      if (known.size === known.add(folder).size || this.#isInRoot(folder)) continue;
      this.#allow(folder);
      this.#addFiles(() => this.files.addBelow(folder));
    }
  }

  #allow(path: string): void {
    this.#server.config.server.fs.allow.push(normalizePath(path));
    this.#server.watcher.add(path);
  }

  #addFiles(add: () => Promise<unknown>): Promise<unknown> {
    this.#filesReady = this.filesReady
      .then(add)
      .then(() => this.#reloadEngines())
      .catch(this.onError);
    return this.#filesReady;
  }

  #reloadEngines(): void {
    for (const engine of this.#liveEngines()) engine.reload();
  }

  #reloadPages(): void {
    this.#lastUpdate = performance.now();
    this.#server.ws.send({ type: "full-reload" });
  }

  #note(path: string, isNew: boolean): void {
    // Vite runs an edited module again on the next request, which may come before the batch is taken.
    this.edition++;
    if (this.#changed.size === 0) {
      const take = async (): Promise<void> => {
        await Promise.all([sleep(PAUSE), this.filesReady]);
        const batch = new Map(this.#changed);
        this.#changed.clear();
        await this.#takeIn(batch);
      };
      this.settled = this.settled.then(take).catch(this.onError);
    }
    this.#changed.set(path, isNew || this.#changed.get(path) === true);
  }

  async #takeIn(batch: ReadonlyMap<string, boolean>): Promise<void> {
    const { client, ssr } = this.#server.environments;
    const paths = [...batch.keys()];
    const added = paths.filter((path) => batch.get(path) && PLAIN_NAME.test(basename(path)) && existsSync(path));
    const isModule = (path: string): boolean =>
      this.#forModules.delete(path) || ssr.moduleGraph.getModulesByFile(normalizePath(path)) !== undefined;
    const isUsed = (path: string): boolean =>
      isModule(path) || this.#read.has(path) || (added.includes(path) && this.isInFolder(path));
    const used = paths.filter(isUsed);
    const sheets = paths.filter((path) => STYLE.test(path));
    const hasOnlySheets = used.every((path) => sheets.includes(path) && !this.#isInServerCode(path));
    const engines = this.#liveEngines();
    const before = hasOnlySheets && sheets.length > 0 ? engines.map(sheetsOfEngine) : undefined;
    for (const path of paths)
      for (const { moduleGraph } of [client, ssr]) moduleGraph.onFileChange(normalizePath(path));
    this.edition++;
    const need = await this.files.update(paths, added.length > 0);
    if (need === "nothing" && used.length + sheets.length === 0) return;
    const hadFailed = this.#hasFailed;
    this.#hasFailed = false;
    this.#overlay = undefined;
    this.#reloadEngines();
    if (before === undefined || need === "reload" || hadFailed) return this.#reloadAll(used);
    const found = engines.map((engine, index) => swapsBetween(before[index] as never, sheetsOfEngine(engine)));
    // A sheet that is read but gives no asset is a template, as in {% include "mail.css" %}.
    const isTemplate =
      found.flat().length === 0 && used.some((path) => need !== "nothing" || this.files.bundled(path) === undefined);
    if (found.includes(undefined) || isTemplate) return this.#reloadAll(used);
    const message: StylesMessage = {
      swaps: found.flatMap((swaps) => swaps ?? []),
      saved: sheets.map((path) => encodeURI(basename(path))),
    };
    this.#lastUpdate = performance.now();
    this.#server.ws.send("djsx:styles", message);
  }

  async #reloadAll(paths: readonly string[]): Promise<void> {
    const engines = this.#liveEngines();
    for (const engine of engines) if (engine.project.components.hasDiscovered) await engine.discover();
    const { templates } = engines.at(-1)?.project.services ?? {};
    // A mistake shows over the open page, which so keeps the script that will reload it.
    for (const path of paths.filter((each) => each.endsWith(".html"))) {
      const text = readText(path, templates?.encoding);
      if (text !== undefined) templates?.compile(text, path, nameWithin(templates.folders, path));
    }
    this.#reloadPages();
  }
}
