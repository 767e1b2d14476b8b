import { isAbsolute, join, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import type { ErrorPayload, ViteDevServer } from "vite";
import {
  type CoreOptions,
  type Engine,
  type Extension,
  type Host,
  kindOf,
  listFiles,
  nameWithin,
  readText,
} from "../engine/index.js";
import { formatExcerpt, type TemplateError } from "../tree/index.js";
import { type BrowserPipeline, CLIENT_SCRIPT, type Processed, processFile, STYLE } from "./browser-files.js";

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

/** Joins the engines of a process to Vite's development server. */
export class DevHost implements Host {
  edition = 0;
  readonly clientUrl: string;
  /** Kept once the files for browsers are processed. An engine needs them at once. */
  readonly started: Promise<unknown>;
  /** Changes are taken one after another. */
  #queue: Promise<unknown>;
  readonly #server: ViteDevServer;
  readonly #pipeline: BrowserPipeline;
  readonly #processed = new Map<string, Processed | Error>();
  readonly #read = new Set<string>();
  readonly #folders = new Set<string>();
  #engines: WeakRef<Engine>[] = [];
  /** The error that a page should show when it connects. */
  #overlay: ErrorPayload | undefined;

  constructor(server: ViteDevServer, pipeline: BrowserPipeline) {
    const { base, root } = server.config;
    this.#server = server;
    this.#pipeline = pipeline;
    this.clientUrl = `${base}@vite/client`;
    this.started = this.#queue = this.#processBelow(root);
    server.watcher.on("all", (_event, path) => {
      this.#queue = this.#queue.then(() => this.#onChange(resolve(path))).catch(this.onError);
    });
    server.ws.on("connection", () => {
      if (this.#overlay !== undefined) server.ws.send(this.#overlay);
      this.#overlay = undefined;
    });
  }

  importModule = (url: string): Promise<unknown> => this.#server.ssrLoadModule(fileURLToPath(url));

  bundled = (path: string): Processed | undefined => {
    const processed = this.#processed.get(path);
    if (processed instanceof Error) throw processed;
    return processed;
  };

  adapt = <Options extends CoreOptions>(options: Options): Options => {
    const client = { tag: "script", attributes: { type: "module", src: this.clientUrl } } as const;
    const reloading: Extension = {
      name: "vite",
      onDependencies: ({ scripts, strategy }) => void (strategy === "document" && scripts.push(client)),
    };
    return { development: true, ...options, extensions: [...(options.extensions ?? []), reloading] };
  };

  onEngine = (engine: Engine): void => {
    this.#engines = [...this.#engines.filter((each) => each.deref()), new WeakRef(engine)];
    for (const folder of engine.project.services.templates.folders) {
      if (this.#folders.has(folder)) continue;
      this.#folders.add(folder);
      if (nameWithin([this.#server.config.root], folder) !== undefined) continue;
      this.#server.watcher.add(folder);
      this.#queue = this.#queue.then(() => this.#processBelow(folder)).then(() => engine.reload());
    }
  };

  onRead = (path: string): void => void this.#read.add(path);

  onError = (error: unknown): void => {
    const { cause } = (error ?? {}) as { cause?: { status?: unknown; name?: unknown } };
    // A redirect, a 404 or a client that has left is no fault.
    if (typeof cause?.status === "number" || [error, cause].some((each) => (each as Error)?.name === "AbortError"))
      return;
    this.#overlay = toOverlay(error);
    this.#server.ws.send(this.#overlay);
  };

  async #processBelow(folder: string): Promise<void> {
    const { root, publicDir, build } = this.#server.config;
    const skipped = [publicDir, resolve(root, build.outDir)].filter(Boolean).map((each) => each + sep);
    const paths = listFiles(folder, Number.POSITIVE_INFINITY).map((name) => join(folder, name));
    for (const path of paths) if (!skipped.some((each) => path.startsWith(each))) await this.#process(path);
  }

  /** A failure is kept for the render that needs the file. */
  async #process(path: string): Promise<void> {
    if (!CLIENT_SCRIPT.test(path) && !STYLE.test(path)) return;
    const encoding = this.#engines.at(-1)?.deref()?.project.settings.encoding;
    const process = async (): Promise<Processed | undefined> =>
      processFile(path, readText(path, encoding) ?? "", this.#pipeline);
    const processed = kindOf(path) === "file" ? await process().catch((error: Error) => error) : undefined;
    if (processed === undefined) this.#processed.delete(path);
    else this.#processed.set(path, processed);
  }

  async #onChange(path: string): Promise<void> {
    const { moduleGraph } = this.#server.environments.ssr;
    const id = path.replaceAll(sep, "/");
    const users = [...this.#processed].flatMap(([user, result]) =>
      result instanceof Error || result.inputs.some((input) => isAbsolute(input) && resolve(input) === path)
        ? user
        : [],
    );
    for (const each of new Set([path, ...users])) await this.#process(each);
    const isModule = moduleGraph.getModulesByFile(id) !== undefined;
    const isInFolder = nameWithin([...this.#folders], path) !== undefined;
    if (!isModule && !isInFolder && !this.#read.has(path) && !users.some((user) => this.#read.has(user))) return;
    moduleGraph.onFileChange(id);
    this.edition++;
    this.#overlay = undefined;
    const engines = this.#engines.flatMap((each) => each.deref() ?? []);
    for (const engine of engines) {
      engine.reload();
      if (engine.project.components.hasDiscovered) await engine.discover();
    }
    const { templates } = engines.at(-1)?.project.services ?? {};
    const text = path.endsWith(".html") ? readText(path, templates?.encoding) : undefined;
    // A mistake shows over the open page, which so keeps the script that will reload it.
    if (text !== undefined) templates?.compile(text, path, nameWithin(templates.folders, path));
    this.#server.ws.send({ type: "full-reload" });
  }
}
