import { createTag, type Delivery, loaderScript, loadToJson, needsOf, type Tag, type Tags } from "../../deps/index.js";
import { createLocator, readPrefix } from "../../django/index.js";
import { catalogued, catalogueSize } from "../../jsx/index.js";
import { type Definition, definitionOf } from "../../tree/index.js";
import type { Extensions } from "../extensions.js";
import type { Registry } from "../registry.js";
import type { Settings } from "../settings.js";
import type { Templates } from "../templates.js";
import { type Asset, AssetTable } from "./asset-table.js";
import { type CodeSources, type ComponentCode, loadComponentCode } from "./component-code.js";
import { dependencyHooks } from "./dependency-hooks.js";
import { FolderFiles } from "./folder-files.js";
import { PublicFiles } from "./public-files.js";

/** The files that an engine has for browsers. `engine.handle` serves them. */
export interface AssetStore {
  /** The `assetPrefix` setting, with a slash at its end. */
  readonly prefix: string;
  /** For a page that djsx does not render, or that has no component JS, and into which fragments come. */
  readonly loaderUrl: string;
  /** The asset at a URL's path. Nothing need have been rendered. */
  find(pathname: string): Asset | undefined;
  /** The assets of all components that this process has defined, and the files in the component folders. */
  list(): Asset[];
  /** The URL of an image, font or style sheet in the component folders, such as `"card/logo.svg"`. */
  url(path: string): string | undefined;
}

/** What a store needs of its engine. */
export interface AssetHost {
  readonly templates: Templates;
  readonly registries: readonly Registry[];
}

const ASSET_NAME = /^([\w-]*)\.\w+(?:\.[\w-]+)?$/;

/** All that one engine has read for browsers. A reload makes a new one. */
export class LoadedAssets implements Delivery {
  readonly loader: Tag;
  readonly adjust: Delivery["adjust"];
  readonly folderFiles: FolderFiles;
  readonly table: AssetTable;
  readonly #pathPrefix: string;
  readonly #host: AssetHost;
  readonly #sources: CodeSources;
  readonly #components = new WeakMap<Definition, ComponentCode>();
  /** How many of the process's components have been looked at. */
  #seen = 0;

  constructor(settings: Settings, host: AssetHost, extensions: Extensions) {
    const { templates } = host;
    const { componentDirs, watcher } = templates;
    const prefix = readPrefix("assetPrefix", settings.assetPrefix ?? "/djsx/");
    this.table = new AssetTable(prefix);
    const files = new PublicFiles(this.table, settings, watcher);
    const loader = createTag({ tag: "script", attributes: {}, content: loaderScript(prefix) });
    this.loader = { ...loader, url: this.table.add("loader.js", loader.content as string).url };
    this.adjust = dependencyHooks(extensions.all);
    this.folderFiles = new FolderFiles(componentDirs, files);
    this.#pathPrefix = new URL(prefix, "http://localhost").pathname;
    this.#host = host;
    this.#sources = { files, componentDirs, templates, extensions, staticUrl: createLocator(settings.staticUrl) };
  }

  allow(loadJson: string): void {
    this.table.allow(loadJson, false);
  }

  codeOf(definition: Definition, name: string): ComponentCode {
    let code = this.#components.get(definition);
    if (code === undefined) {
      code = loadComponentCode(definition, name, this.#sources);
      this.#components.set(definition, code);
    }
    return code;
  }

  find(pathname: string): Asset | undefined {
    if (!pathname.startsWith(this.#pathPrefix)) return undefined;
    const name = pathname.slice(this.#pathPrefix.length);
    const stem = ASSET_NAME.exec(name)?.[1];
    if (stem !== undefined && this.table.get(name) === undefined) {
      const steps = [...this.#componentSteps(this.#seen), ...this.#fileSteps(stem)];
      this.#seen = catalogueSize();
      for (const step of steps) {
        try {
          step();
        } catch {
          // One broken component must not take the others' files with it. Its own render reports the error.
        }
      }
    }
    return this.table.get(name);
  }

  list(): Asset[] {
    for (const step of [...this.#componentSteps(0), ...this.#fileSteps()]) step();
    return this.table.all();
  }

  #fileSteps(stem?: string): (() => unknown)[] {
    return this.folderFiles.names(stem).map((name) => () => this.folderFiles.url(name));
  }

  #componentSteps(skipped: number): (() => void)[] {
    const registered = new Map(
      this.#host.registries.flatMap((registry) =>
        Object.entries(registry.all()).map(([name, component]) => [definitionOf(component), name] as const),
      ),
    );
    return catalogued(skipped).map((definition) => () => {
      const { assets } = this.codeOf(definition, definition.name ?? registered.get(definition) ?? "anonymous");
      const tags = needsOf(assets === undefined ? [] : [assets]);
      this.#allowAll(tags);
      if (this.adjust !== undefined) this.#allowAll(this.adjust(tags, "fragment"));
    });
  }

  #allowAll({ scripts, styles }: Tags): void {
    for (const tag of [...scripts, ...styles]) {
      const address = tag.attributes.src ?? tag.attributes.href;
      if (tag.url === undefined && !String(address).startsWith(this.table.prefix))
        this.table.allow(loadToJson(tag), true);
    }
  }
}

/** The public face of whatever `current` gives. */
export function createAssetStore(current: () => LoadedAssets): AssetStore {
  return {
    get prefix() {
      return current().table.prefix;
    },
    get loaderUrl() {
      return current().loader.url as string;
    },
    find: (pathname) => current().find(pathname),
    list: () => current().list(),
    url: (path) => current().folderFiles.url(path),
  };
}
