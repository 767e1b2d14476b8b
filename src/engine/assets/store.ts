import { createTag, type Delivery, loaderScript, loadToJson, needsOf, type Tag, type Tags } from "../../deps/index.js";
import { createLocator, readPrefix } from "../../django/index.js";
import { type Definition, followDefinitions, type Recording } from "../../tree/index.js";
import type { Extensions } from "../extensions/index.js";
import { type Bundled, host } from "../host/index.js";
import type { EngineUnit } from "../kits/index.js";
import type { Templates } from "../loading/index.js";
import type { Settings } from "../settings/index.js";
import { type Asset, AssetTable } from "./asset-table.js";
import { type CodeSources, type ComponentCode, loadComponentCode, loadModuleStyles } from "./component-code.js";
import { dependencyHooks } from "./dependency-hooks.js";
import { embedStyles } from "./embedded-css.js";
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
export interface AssetServices {
  readonly templates: Templates;
  unitOf(definition: Definition): EngineUnit | undefined;
  registered(): Map<Definition, string>;
}

const ASSET_NAME = /^([\w-]*)\.\w+(?:\.[\w-]+)?$/;
// The hash comes first, as escaping leaves it alone and it is quick to search for.
const HASH_AND_STEM = /\.([\da-f]{16})(?<=([\w-]{0,60})\.\w{16})/g;

/** One broken file must not take the others with it. A render that needs it reports the error. */
function ignoringErrors(work: () => unknown): void {
  try {
    work();
  } catch {}
}

/** All that one engine has read for browsers. A reload makes a new one. */
export class LoadedAssets implements Delivery {
  readonly loader: Tag;
  readonly adjust: Delivery["adjust"];
  readonly folderFiles: FolderFiles;
  readonly table: AssetTable;
  readonly #pathPrefix: string;
  readonly #services: AssetServices;
  readonly #sources: CodeSources;
  readonly #components = new WeakMap<Definition, ComponentCode>();
  readonly #moduleStyles = new Map<string, ComponentCode["assets"]>();
  readonly #hashesByRecording = new WeakMap<Recording, string>();
  readonly #takeDefined = followDefinitions();

  constructor(settings: Settings, services: AssetServices, extensions: Extensions) {
    const { templates } = services;
    const { componentDirs, watcher } = templates;
    const prefix = readPrefix(settings.assetPrefix ?? "/djsx/");
    this.table = new AssetTable(prefix);
    const files = new PublicFiles(this.table, settings, watcher);
    const loader = createTag({ tag: "script", attributes: {}, content: loaderScript(prefix) });
    this.loader = { ...loader, url: this.table.add("loader.js", loader.content as string).url };
    this.adjust = dependencyHooks(extensions.all);
    this.folderFiles = new FolderFiles(templates, files);
    this.#pathPrefix = new URL(prefix, "http://localhost").pathname;
    this.#services = services;
    this.#sources = { files, componentDirs, templates, extensions, staticUrl: createLocator(settings.staticUrl) };
  }

  allow(loadJson: string): void {
    this.table.allow(loadJson);
  }

  embed(styles: readonly Tag[]): Tag[] {
    return embedStyles(styles, (pathname) => this.find(pathname));
  }

  codeOf(definition: Definition, name: string): ComponentCode {
    let code = this.#components.get(definition);
    if (code === undefined) {
      const unit = this.#services.unitOf(definition);
      const own = unit?.kit && { templates: unit.templates, componentDirs: unit.templates.componentDirs };
      code = loadComponentCode(definition, name, { ...this.#sources, ...own });
      this.#components.set(definition, code);
    }
    return code;
  }

  stylesOf(module: string): ComponentCode["assets"] {
    if (!this.#moduleStyles.has(module)) this.#moduleStyles.set(module, loadModuleStyles(module, this.#sources));
    return this.#moduleStyles.get(module);
  }

  /** What the bundler made of a source file, with this engine's URLs. */
  bundled(path: string): Bundled | undefined {
    return this.#sources.files.bundled(path);
  }

  find(pathname: string): Asset | undefined {
    const { outputs, outputPrefix = "" } = host() ?? {};
    const output = pathname.slice(outputPrefix.length);
    if (pathname.startsWith(outputPrefix) && outputs?.has(output)) return this.table.get(output);
    if (!pathname.startsWith(this.#pathPrefix)) return undefined;
    const name = pathname.slice(this.#pathPrefix.length);
    const stem = ASSET_NAME.exec(name)?.[1];
    if (stem !== undefined && this.table.get(name) === undefined) {
      this.#addDefined();
      this.#addFolderFiles(stem);
    }
    return this.table.get(name);
  }

  list(): Asset[] {
    for (const [definition, name] of this.#services.registered()) this.#add(definition, name);
    this.#addDefined();
    for (const file of this.folderFiles.names()) this.folderFiles.url(file);
    return this.table.all();
  }

  /** The style sheets of `list`, without those that fail. */
  sheets(): Asset[] {
    this.#addDefined();
    for (const file of this.folderFiles.names())
      if (file.endsWith(".css")) ignoringErrors(() => this.folderFiles.url(file));
    return this.table.all().filter(({ name }) => name.endsWith(".css"));
  }

  /** The hashes of this engine's files whose URLs are in a recording. A release that has changed one finds fewer. */
  hashesIn(recording: Recording): string {
    let hashes = this.#hashesByRecording.get(recording);
    if (hashes === undefined) {
      const text = recording.html + JSON.stringify(recording.assets.filter(({ kind }) => kind !== "component"));
      const stems = new Map([...text.matchAll(HASH_AND_STEM)].map(([, hash = "", stem = ""]) => [hash, stem]));
      for (const stem of stems.values()) this.#addFolderFiles(stem);
      const outputs = stems.size === 0 ? "" : [...(host()?.outputs?.keys() ?? [])].join();
      hashes = [...stems.keys()].filter((hash) => this.folderFiles.hashes.has(hash) || outputs.includes(hash)).join();
      this.#hashesByRecording.set(recording, hashes);
    }
    return hashes;
  }

  #addFolderFiles(stem: string): void {
    for (const file of this.folderFiles.names(stem)) ignoringErrors(() => this.folderFiles.url(file));
  }

  /** Adds the components that the process has defined since the last call. Some may be meant for another engine. */
  #addDefined(): void {
    const definitions = this.#takeDefined().filter(({ js, css, media, island }) => js ?? css ?? media ?? island);
    if (definitions.length === 0) return;
    const registered = this.#services.registered();
    for (const definition of definitions) ignoringErrors(() => this.#add(definition, registered.get(definition)));
  }

  #add(definition: Definition, registeredName = "anonymous"): void {
    const { assets } = this.codeOf(definition, definition.name ?? registeredName);
    if (assets === undefined) return;
    const tags = needsOf([assets]);
    this.#allowAll(tags, definition);
    if (this.adjust !== undefined) this.#allowAll(this.adjust(tags, "fragment"), definition);
  }

  #allowAll({ scripts, styles }: Tags, owner: Definition): void {
    for (const tag of [...scripts, ...styles]) {
      const address = tag.attributes.src ?? tag.attributes.href;
      if (tag.url === undefined && !String(address).startsWith(this.table.prefix))
        this.table.allow(loadToJson(tag), owner);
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
