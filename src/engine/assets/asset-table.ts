import { createHash } from "node:crypto";
import { parse } from "node:path";
import { allowingScript, checksum } from "../../deps/index.js";
import { RecentMap } from "../../tree/index.js";
import { contentTypeOf } from "./content-types.js";

/** A file for browsers. Its URL changes whenever its content does. */
export interface Asset {
  readonly url: string;
  /** The part of the URL after the prefix. */
  readonly name: string;
  readonly contentType: string;
  /** Of the content. */
  readonly hash: string;
  readonly body: Uint8Array;
}

// An onDependencies hook may make up new tags at every render.
const MOST_ALLOWED_IN_RENDERS = 1000;

export function hashOf(content: string | Uint8Array): string {
  return createHash("sha256").update(content).digest("hex").slice(0, 16);
}

/** A file's name without its extension, in letters that no URL or file system changes. */
export function stemOf(fileName: string): string {
  return parse(fileName)
    .name.normalize("NFC")
    .replace(/[^\w-]+/g, "-")
    .slice(0, 60);
}

/** The assets that have a URL so far, by name. */
export class AssetTable {
  readonly #assets = new Map<string, Asset>();
  readonly #allowedInRenders = new RecentMap<string, Asset>(MOST_ALLOWED_IN_RENDERS);

  constructor(readonly prefix: string) {}

  add(fileName: string, content: string | Uint8Array): Asset {
    const extension = parse(fileName)
      .ext.toLowerCase()
      .replace(/[^\w.]/g, "-");
    const asset = this.#create((hash) => `${stemOf(fileName)}.${hash}${extension}`, content);
    this.#assets.set(asset.name, asset);
    return asset;
  }

  /** Adds the script that the loader asks for before it gives the page's nonce to this entry of a manifest. */
  allow(loadJson: string, isLasting: boolean): void {
    const name = `allow.${checksum(loadJson)}.js`;
    if (this.#assets.has(name) || (!isLasting && this.#allowedInRenders.get(name))) return;
    (isLasting ? this.#assets : this.#allowedInRenders).set(
      name,
      this.#create(() => name, allowingScript(loadJson)),
    );
  }

  get(name: string): Asset | undefined {
    return this.#assets.get(name) ?? this.#allowedInRenders.get(name);
  }

  all(): Asset[] {
    return [...this.#assets.values()].sort((a, b) => (a.name < b.name ? -1 : 1));
  }

  #create(nameFor: (hash: string) => string, content: string | Uint8Array): Asset {
    const body = typeof content === "string" ? new TextEncoder().encode(content) : content;
    const hash = hashOf(body);
    const name = nameFor(hash);
    return { url: this.prefix + name, name, contentType: contentTypeOf(name), hash, body };
  }
}
