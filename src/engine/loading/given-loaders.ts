import { isAbsolute, posix } from "node:path";
import { andThen, errors, type MaybePromise } from "../../tree/index.js";
import { isObject } from "../check-options.js";
import { decodeText } from "./decode.js";
import { listFiles, readText, staysInside } from "./files.js";
import { fromCallback } from "./from-callback.js";
import type { CallbackLoader, LoadedSource, TemplateLoader } from "./loaders.js";

/** With what Nunjucks's loaders have beside `getSource`. */
type GivenLoader = (TemplateLoader | CallbackLoader) & {
  readonly searchPaths?: readonly string[];
  on?(event: "update", listener: () => void): unknown;
};

const NOT_A_FILE = new Set<unknown>(["EISDIR", "ENOTDIR", "ENAMETOOLONG"]);

// One listener for each loader, so that a loader keeps none of its engines alive.
const updateCounts = new WeakMap<GivenLoader, { count: number }>();

function updatesOf(loader: GivenLoader): { readonly count: number } {
  let updates = updateCounts.get(loader);
  if (updates === undefined) {
    const counter = { count: 0 };
    loader.on?.("update", () => counter.count++);
    updateCounts.set(loader, counter);
    updates = counter;
  }
  return updates;
}

/** Nunjucks compares paths by prefix, which lets `../views-private/x` out of `views`, and `pkg/../../x` out of a package. */
function isAllowed(name: string, folders: readonly string[]): boolean {
  const climbs = posix.normalize(name.replaceAll("\\", "/")).split("/")[0] === "..";
  return !climbs && !name.includes("\0") && folders.every((folder) => staysInside(folder, name));
}

function ask(loader: GivenLoader, name: string): MaybePromise<LoadedSource | null | undefined> {
  if (loader.async) return fromCallback((callback) => loader.getSource(name, callback));
  try {
    return loader.getSource(name);
  } catch (error) {
    if (isObject(error) && NOT_A_FILE.has(error.code)) return undefined;
    throw error;
  }
}

function textOf({ src: given, path }: LoadedSource, name: string, encoding: string | undefined): string {
  const wrapped: unknown = given;
  const src = isObject(wrapped) && wrapped.type === "string" ? wrapped.obj : wrapped;
  if (isObject(src) && src.type === "code") {
    throw errors.invalidValue(
      `A loader gave '${name}' as precompiled Nunjucks. Give that loader to the environment of connectNunjucks instead.`,
    );
  }
  if (typeof src !== "string")
    throw errors.invalidValue(`A loader's answer for '${name}' has no text. It must be { src: "…" }, or null.`);
  // Nunjucks reads every file as UTF-8, whatever it holds, and keeps a byte-order mark.
  const reread =
    src.includes("\ufffd") && path !== undefined && isAbsolute(path) ? readText(path, encoding) : undefined;
  return reread ?? decodeText(Buffer.from(src), name);
}

function guarded(loader: GivenLoader, encoding: string | undefined): TemplateLoader {
  const folders = (): readonly string[] => (Array.isArray(loader.searchPaths) ? loader.searchPaths : []);
  return {
    getSource(name) {
      if (!isAllowed(name, folders())) return undefined;
      return andThen(ask(loader, name), (loaded) =>
        loaded
          ? { src: textOf(loaded, name, encoding), path: loaded.path || undefined, noCache: loaded.noCache }
          : undefined,
      );
    },
    names: () => loader.names?.() ?? folders().flatMap((folder) => listFiles(folder)),
  };
}

/** The loaders of the `loaders` setting, ours or Nunjucks's, all made to behave as ours. */
export class GivenLoaders {
  readonly all: readonly TemplateLoader[];
  readonly #updates: readonly { readonly count: number }[];
  #seen = 0;

  constructor(loaders: readonly (TemplateLoader | CallbackLoader)[], encoding: string | undefined) {
    this.all = loaders.map((loader) => guarded(loader, encoding));
    this.#updates = loaders.map(updatesOf);
    this.takeUpdates();
  }

  /** Whether a loader has emitted `update` since this was last asked. */
  takeUpdates(): boolean {
    const before = this.#seen;
    this.#seen = 0;
    for (const { count } of this.#updates) this.#seen += count;
    return this.#seen !== before;
  }
}
