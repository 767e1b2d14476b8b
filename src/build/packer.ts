import { isUtf8 } from "node:buffer";
import { readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { FACTORY_PARAMETERS } from "../django/index.js";
import {
  type Bundled,
  decodeFile,
  glob,
  isGlob,
  isServerModule,
  kindOf,
  languageOf,
  realPath,
  rewriteReferences,
  walkFiles,
} from "../engine/index.js";
import { type BrowserPipeline, CLIENT_SCRIPT, processFile, STYLE } from "./browser-files.js";
import type { Parcel } from "./runtime.js";

/** The files in a folder and below, through links too. Hidden ones are left out. */
export function filesBelow(folder: string): string[] {
  return [...walkFiles(folder)].map((name) => join(folder, name));
}

/** Gathers files and compiled templates, and writes them as a module. */
export class Packer {
  /** The paths on disk of all that it holds, or that went into it. */
  readonly inputs = new Set<string>();
  readonly #files: Record<string, string | [string]> = {};
  readonly #links: Record<string, string> = {};
  readonly #bundled: Record<string, Bundled> = {};
  readonly #named: [string, string][] = [];
  readonly #code = new Map<string, string>();
  readonly #toBuilt: (path: string) => string;
  readonly #pipeline: BrowserPipeline;
  readonly #encoding: string | undefined;
  /** What this one holds is not packed again. */
  readonly #base: Packer | undefined;

  constructor(
    toBuilt: (path: string) => string,
    pipeline: BrowserPipeline,
    encoding: string | undefined,
    base?: Packer,
  ) {
    this.#toBuilt = toBuilt;
    this.#pipeline = pipeline;
    this.#encoding = encoding;
    this.#base = base;
  }

  get isEmpty(): boolean {
    return this.inputs.size + this.#code.size + this.#named.length === 0;
  }

  add = (key: string, code: string): void => {
    if (this.#base === undefined || !this.#base.#code.has(key)) this.#code.set(key, code);
  };

  /** Gives its bytes, unless it is packed already. */
  addAsItIs(path: string): Buffer | undefined {
    const built = this.#toBuilt(path);
    if (built in this.#files || (this.#base !== undefined && built in this.#base.#files)) return undefined;
    const bytes = readFileSync(path);
    this.inputs.add(path);
    this.#files[built] = isUtf8(bytes) ? bytes.toString() : [bytes.toString("base64")];
    const real = realPath(path);
    // A link is not served if it leads out of its folder, in a bundle as on disk.
    if (real !== join(realPath(dirname(path)), path.slice(dirname(path).length)))
      this.#links[built] = this.#toBuilt(real);
    return bytes;
  }

  /** A component's file, with those that it refers to. */
  async addComponentFile(path: string): Promise<void> {
    const bytes = this.addAsItIs(path);
    if (bytes === undefined) return;
    const isModule = isServerModule(path);
    // The bundle has the module itself. Discovery only needs to see that it is one.
    if (isModule) this.#files[this.#toBuilt(path)] = "export {};";
    const language = languageOf(path);
    const isCode = !isModule && (language !== undefined || STYLE.test(path));
    const text = isCode ? decodeFile(bytes, path, this.#encoding) : "";
    const processed = await processFile(path, text, this.#pipeline);
    if (processed !== undefined) {
      this.#bundled[this.#toBuilt(path)] = { text: processed.text };
      for (const input of processed.inputs) this.inputs.add(input);
    }
    if (CLIENT_SCRIPT.test(path) || isModule || (language ?? processed) === undefined) return;
    const referred: string[] = [];
    rewriteReferences(
      processed?.text ?? text,
      language ?? "css",
      (name) => void referred.push(resolve(dirname(path), name)),
    );
    for (const each of referred) if (kindOf(each) === "file") await this.addComponentFile(each);
  }

  /** The files beside a module that a name or pattern in it stands for. */
  async addNamed(name: string, module: string): Promise<string[]> {
    const path = resolve(dirname(module), name);
    const found = kindOf(path) === "file" ? [path] : isGlob(name) ? glob(name, dirname(module)) : [];
    const paths = found.filter((each) => !isServerModule(each));
    if (paths.length > 0) this.#named.push([name.replace(/.*[\\/]/, ""), this.#toBuilt(module)]);
    for (const each of paths) await this.addComponentFile(each);
    return paths;
  }

  /** A statement that hands all of it to the bundle's run time. */
  toCode(): string {
    const parcel: Parcel = { files: this.#files, links: this.#links, bundled: this.#bundled, named: this.#named };
    const factories = [...this.#code].map(([key, code]) => `"${key}"(${FACTORY_PARAMETERS.join(", ")}) {\n${code}\n}`);
    return `unpack(${JSON.stringify(parcel)}, {\n${factories.join(",\n")}\n});\n`;
  }
}
