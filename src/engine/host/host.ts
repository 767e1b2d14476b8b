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

/**
 * What a bundler made of a source file for browsers. Each address is a name among the host's `outputs`, or else a URL
 * that starts with a slash or a scheme.
 */
export interface Bundled {
  /** The code of a classic script, or a sheet's CSS. */
  readonly text?: string | undefined;
  /** The address of an ES module. */
  readonly url?: string | undefined;
  /** Names a module's callbacks, if it has any. */
  readonly scriptId?: string | undefined;
  /** The chunks that a module imports. */
  readonly preloads?: readonly string[] | undefined;
  /** The sheets to link: those that a script or a server module imports, or a sheet itself if it has no `text`. */
  readonly styles?: readonly string[] | undefined;
  /** Stands for a sheet's text in the label of its scope, which then outlasts an edit. */
  readonly identity?: string | undefined;
}

/** What a build plugin gives the engines of a process: while it builds, in its development server, or in the bundle. */
export interface Host {
  readonly built?: BuiltFiles;
  readonly code?: CodeStore;
  /** `undefined` for a file that goes to browsers as it is. */
  bundled?(path: string): Bundled | undefined;
  /** The files of the client build, by name. Each engine serves them under its prefix. */
  readonly outputs?: ReadonlyMap<string, () => Uint8Array>;
  /** The prefix that the build knew, and has written into the URLs of imported images. */
  readonly outputPrefix?: string | undefined;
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

/** Gives the process's engines another host until the work is done. */
export async function withHost<Result>(temporary: Host, work: () => Result | Promise<Result>): Promise<Result> {
  const earlier = host();
  Object.assign(globalThis, { [HOST]: temporary });
  try {
    return await work();
  } finally {
    Object.assign(globalThis, { [HOST]: earlier });
  }
}
