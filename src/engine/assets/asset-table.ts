import { createHash } from "node:crypto";
import { parse } from "node:path";
import { allowingScript, checksum } from "../../deps/index.js";
import { ownText, RecentMap } from "../../tree/index.js";
import { host } from "../host/index.js";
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

const RECENT_BYTES = 4_000_000;
const BYTES_PER_ENTRY = 1000;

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

/** The name in a file's URL. A client build gives its images the same, so that each has one URL. */
export function assetName(fileName: string, hash: string): string {
  const extension = parse(fileName)
    .ext.toLowerCase()
    .replace(/[^\w.]/g, "-");
  return `${stemOf(fileName)}.${hash}${extension}`;
}

/** The assets that have a URL so far, by name. Each stays as long as one of its owners, such as a component, is in use. */
export class AssetTable {
  readonly #assets = new Map<string, WeakRef<Asset>>();
  readonly #byOwner = new WeakMap<object, Set<Asset>>();
  readonly #whenCollected = new FinalizationRegistry<string>((name) => {
    if (this.#assets.get(name)?.deref() === undefined) this.#assets.delete(name);
  });
  /** A browser asks after the render has ended, when a component that was defined for that render may be gone. */
  readonly #recent = new RecentMap<string, Asset>(RECENT_BYTES, (_, { body }) => BYTES_PER_ENTRY + body.length);

  constructor(readonly prefix: string) {}

  add(fileName: string, content: string | Uint8Array, owner: object = this): Asset {
    return this.#keep(
      this.#create((hash) => assetName(fileName, hash), content),
      owner,
    );
  }

  /** Adds the script that the loader asks for before it gives the page's nonce to this entry of a manifest. */
  allow(loadJson: string, owner?: object): void {
    const name = `allow.${checksum(loadJson)}.js`;
    const asset = this.#recent.ensure(name, () => this.#create(() => name, allowingScript(loadJson)));
    if (owner !== undefined) this.#keep(asset, owner);
  }

  get(name: string): Asset | undefined {
    return this.#assets.get(name)?.deref() ?? this.#recent.get(name) ?? this.#output(name);
  }

  all(): Asset[] {
    const names = new Set([...this.#assets.keys(), ...(host()?.outputs?.keys() ?? [])]);
    return [...names].sort().flatMap((name) => this.get(name) ?? []);
  }

  /** A file of the client build, which has its name already. */
  #output(name: string): Asset | undefined {
    const body = host()?.outputs?.get(name)?.();
    const created = body && this.#create(() => name, body);
    return created && this.#keep(created, this);
  }

  #keep(created: Asset, owner: object): Asset {
    const asset = this.#assets.get(created.name)?.deref() ?? created;
    if (asset === created) {
      this.#assets.set(asset.name, new WeakRef(asset));
      this.#whenCollected.register(asset, asset.name);
    }
    this.#byOwner.set(owner, (this.#byOwner.get(owner) ?? new Set<Asset>()).add(asset));
    if (owner !== this) this.#recent.set(asset.name, asset);
    return asset;
  }

  #create(nameFor: (hash: string) => string, content: string | Uint8Array): Asset {
    const body = typeof content === "string" ? new TextEncoder().encode(content) : content;
    const hash = hashOf(body);
    const name = ownText(nameFor(hash));
    return { url: this.prefix + name, name, contentType: contentTypeOf(name), hash, body };
  }
}
