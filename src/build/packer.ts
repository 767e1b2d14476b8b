import { isUtf8 } from "node:buffer";
import { readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { FACTORY_PARAMETERS } from "../django/index.js";
import {
  assetName,
  decodeFile,
  glob,
  hashOf,
  isGlob,
  isServerModule,
  kindOf,
  languageOf,
  realPath,
  rewriteReferences,
  twinOf,
  walkFiles,
} from "../engine/index.js";
import { CLIENT_SCRIPT } from "./browser-files.js";
import type { ClientEntries } from "./client-entries.js";
import { missingFile } from "./missing-file.js";
import type { Content, Parcel } from "./runtime.js";

/** The files in a folder and below, through links too. Hidden ones are left out. */
export function filesBelow(folder: string): string[] {
  return [...walkFiles(folder)].map((name) => join(folder, name));
}

function hasSource(compiled: string): boolean {
  return ["ts", "tsx"].some((ending) => kindOf(compiled.replace(/js$/, ending)) === "file");
}

export function toContent(bytes: Uint8Array): Content {
  return isUtf8(bytes) ? Buffer.from(bytes).toString() : [Buffer.from(bytes).toString("base64")];
}

/** Gathers files and compiled templates, and writes them as a module. */
export class Packer {
  /** The paths on disk of all that it holds, or that went into it. */
  readonly inputs = new Set<string>();
  /** The paths in the bundle of its images and fonts, by the names in their URLs. */
  readonly assets = new Map<string, string>();
  readonly #files: Record<string, Content> = {};
  readonly #links: Record<string, string> = {};
  readonly #named: [string, string][] = [];
  readonly #code = new Map<string, string>();
  readonly #toBuilt: (path: string) => string;
  readonly #entries: ClientEntries;
  readonly #encoding: string | undefined;
  /** What this one holds is not packed again. */
  readonly #base: Packer | undefined;

  constructor(toBuilt: (path: string) => string, entries: ClientEntries, encoding: string | undefined, base?: Packer) {
    this.#toBuilt = toBuilt;
    this.#entries = entries;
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
    this.#files[built] = toContent(bytes);
    const real = realPath(path);
    // A link is not served if it leads out of its folder, in a bundle as on disk.
    if (real !== join(realPath(dirname(path)), path.slice(dirname(path).length)))
      this.#links[built] = this.#toBuilt(real);
    return bytes;
  }

  /** A component's file, with those that it refers to. `isPublic` says that any page may ask for it. */
  addComponentFile(path: string, isPublic = false): void {
    this.#entries.addFile(path, isPublic);
    const bytes = this.addAsItIs(path);
    if (bytes === undefined || CLIENT_SCRIPT.test(path)) return;
    const language = languageOf(path);
    // The bundle has a module itself. Discovery only needs to see that it is one.
    if (isServerModule(path)) this.#files[this.#toBuilt(path)] = "export {};";
    else if (language === undefined) this.assets.set(assetName(path, hashOf(bytes)), this.#toBuilt(path));
    else
      rewriteReferences(decodeFile(bytes, path, this.#encoding), language, (name) => {
        const target = resolve(dirname(path), name);
        if (kindOf(target) === "file") this.addComponentFile(target);
        // No bundler sees a plain script. The client build checks the sheets.
        else if (/(?<!\.client)\.m?js$/.test(path) && /\.m?js$/.test(name) && !hasSource(target))
          throw missingFile(name, [path]);
        return undefined;
      });
  }

  /** The files beside a module that a name or pattern in it stands for. */
  addNamed(name: string, module: string, isOwnScript = false): string[] {
    const path = [name, twinOf(name)]
      .map((each) => resolve(dirname(module), each))
      .find((each) => kindOf(each) === "file");
    const found = path !== undefined ? [path] : isGlob(name) ? glob(name, dirname(module)) : [];
    const paths = found.filter((each) => !isServerModule(each));
    if (paths.length > 0) this.#named.push([name.replace(/.*[\\/]/, ""), this.#toBuilt(module)]);
    for (const each of [name, ...paths]) this.#entries.addName(each, isOwnScript);
    for (const each of paths) this.addComponentFile(each);
    return paths;
  }

  /** A statement that hands all of it to the bundle's run time. */
  toCode(): string {
    const parcel: Parcel = { files: this.#files, links: this.#links, named: this.#named };
    const factories = [...this.#code].map(([key, code]) => `"${key}"(${FACTORY_PARAMETERS.join(", ")}) {\n${code}\n}`);
    return `unpack(${JSON.stringify(parcel)}, {\n${factories.join(",\n")}\n});\n`;
  }
}
