import { isUtf8 } from "node:buffer";
import { basename, dirname, posix, resolve } from "node:path";
import { errors } from "../../tree/index.js";
import { type Bundled, host, kindOf, readBytes } from "../host/index.js";
import { decodeFile, type Watcher } from "../loading/index.js";
import type { Settings } from "../settings/index.js";
import type { Asset, AssetTable } from "./asset-table.js";
import { isServerCode, refusalOf } from "./file-policy.js";
import { rewriteReferences } from "./references.js";

/** A file as browsers get it, or else why they may not. */
export type Published = Partial<Asset> & { readonly refusal?: string; readonly bundled?: Bundled };

const WEB_ADDRESS = /^(?:[a-z][a-z\d+.-]+:|\/)/i;

export function isWebAddress(text: string): boolean {
  return WEB_ADDRESS.test(text);
}

export function languageOf(path: string): "js" | "css" | undefined {
  return /\.[cm]?[jt]sx?$/i.test(path) ? "js" : /\.css$/i.test(path) ? "css" : undefined;
}

function readFile(path: string): Uint8Array {
  try {
    return readBytes(path);
  } catch (error) {
    throw errors.invalidFile(path, `The file cannot be read (${(error as Error).message}). Check its permissions.`);
  }
}

function asCompiled(path: string): string {
  return path.replace(/\.m?tsx?$/, ".js").replace(/\.(?:pcss|postcss|s[ac]ss|less|styl)$/, ".css");
}

/** Gives files on disk their URLs, along with the files that they refer to. */
export class PublicFiles {
  readonly #published = new Map<string, Published>();
  readonly #unfinished: string[] = [];

  constructor(
    readonly table: AssetTable,
    readonly settings: Settings,
    readonly watcher: Watcher | undefined,
  ) {}

  exists(path: string): boolean {
    this.watcher?.note(path);
    return kindOf(path) === "file";
  }

  /** What the bundler made of a source file, with the URLs that this engine gives. */
  bundled(path: string): Bundled | undefined {
    const bundled = host()?.bundled?.(path);
    if (bundled === undefined) return undefined;
    const toUrl = (address: string): string => (isWebAddress(address) ? address : this.table.prefix + address);
    const { url, preloads, styles } = bundled;
    return { ...bundled, url: url && toUrl(url), preloads: preloads?.map(toUrl), styles: styles?.map(toUrl) };
  }

  /** The file must lie within one of `folders`. */
  publish(path: string, folders: readonly string[]): Published {
    const refusal = refusalOf(path, folders, this.settings, host()?.bundled?.(path) && asCompiled);
    if (refusal !== undefined) return { refusal };
    if (this.#unfinished.includes(path)) {
      const circle = [...this.#unfinished, path].map((each) => basename(each)).join(" → ");
      throw errors.invalidFile(
        path,
        `Files that import each other (${circle}) cannot have hashed URLs. Break the circle.`,
      );
    }
    this.#unfinished.push(path);
    try {
      const published = this.#published.get(path) ?? this.#read(path, folders);
      this.#published.set(path, published);
      return published;
    } finally {
      this.#unfinished.pop();
    }
  }

  /** Code from the file at `path`, with its relative references turned into URLs. */
  link(code: string, language: "js" | "css", path: string, folders: readonly string[]): string {
    return rewriteReferences(code, language, (reference) => {
      const output = posix.normalize(reference);
      if (host()?.outputs?.has(output)) return this.table.prefix + output;
      const target = resolve(dirname(path), reference);
      const isPossible = target !== path && (language === "js" || languageOf(target) !== "js");
      return isPossible && this.exists(target) ? this.publish(target, folders).url : undefined;
    });
  }

  #read(path: string, folders: readonly string[]): Published {
    this.watcher?.note(path);
    // A compiled client script is bundled only to be a component's own. Anything else gets the file itself.
    const bundled = /\.m?js$/.test(path) ? undefined : this.bundled(path);
    if (bundled?.text !== undefined) {
      const name = asCompiled(path);
      return { ...this.table.add(name, this.link(bundled.text, languageOf(name) ?? "css", path, folders)), bundled };
    }
    if (bundled !== undefined) return { url: bundled.url ?? bundled.styles?.[0], bundled };
    const bytes = readFile(path);
    const language = languageOf(path);
    if (language === undefined) return this.table.add(path, bytes);
    const code = decodeFile(bytes, path, this.settings.encoding);
    if (language === "js" && isServerCode(code))
      return { refusal: "imports djsx or Node's modules, so it is the server's code. Name the browser's file" };
    const linked = this.link(code, language, path, folders);
    // The very bytes where possible, so that an `integrity` attribute holds.
    return this.table.add(path, linked === code && isUtf8(bytes) ? bytes : linked);
  }
}
