import type { CodeStore } from "../../django/index.js";
import type { ModuleImporter } from "../discovery/index.js";
import type { Engine } from "../engine.js";
import type { CoreOptions } from "../settings/index.js";

/** The files that a build has put into a bundle, under paths that are on no disk. */
export interface BuiltFiles {
  covers(path: string): boolean;
  /** Gives a file's bytes, by its path. */
  readonly files: Map<string, () => Uint8Array>;
  /** The names in each folder. */
  readonly folders: Map<string, Set<string>>;
  /** Where the paths that were symbolic links led. */
  readonly links: Map<string, string>;
}

/** What a bundler made of a file for browsers. A script may have imported CSS. */
export interface Bundled {
  readonly text: string;
  readonly css?: string | undefined;
}

/** What a build plugin gives the engines of a process: while it builds, in its development server, or in the bundle. */
export interface Host {
  readonly built?: BuiltFiles;
  readonly code?: CodeStore;
  bundled?(path: string): Bundled | undefined;
  readonly importModule?: ModuleImporter;
  /** The source of a module that was compiled to another place. */
  sourceOf?(path: string): string | undefined;
  adapt?<Options extends CoreOptions>(options: Options): Options;
  onEngine?(engine: Engine): void;
  /** Hears of each path that is read or looked for. */
  onRead?(path: string): void;
  onError?(error: unknown): void;
  /** Goes up when modules are evaluated again, after which they may register their components again. */
  readonly edition?: number;
  /** The script that reloads a page. */
  readonly clientUrl?: string;
}

/** It is global, as the plugin and the app may each have a copy of djsx. */
export const HOST: unique symbol = Symbol.for("djsx.host");

export function host(): Host | undefined {
  return (globalThis as { [HOST]?: Host })[HOST];
}
