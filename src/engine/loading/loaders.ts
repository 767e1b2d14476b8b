import type { MaybePromise } from "../../tree/index.js";
import { listFiles, readFrom, staysInside } from "./files.js";
import type { Watcher } from "./watcher.js";

/** A template's text, and the path that errors show for it. */
export interface LoadedSource {
  readonly src: string;
  readonly path?: string;
  /** Has the loader asked again each time the template is used. */
  readonly noCache?: boolean;
}

/** A source of templates, such as a database. Nunjucks's own loaders are of this kind. */
export interface TemplateLoader {
  readonly async?: false | undefined;
  /** Gives nothing for a name that it does not have. A promise needs an async render. */
  getSource(name: string): MaybePromise<LoadedSource | null | undefined>;
  /** The names that it has, from which errors suggest the nearest. */
  names?(): Iterable<string>;
}

/** A loader in the async style of Nunjucks. It needs an async render, unless it calls back at once. */
export interface CallbackLoader {
  readonly async: true;
  getSource(name: string, callback: (error: unknown, source?: LoadedSource | null) => void): void;
  names?(): Iterable<string>;
}

export function objectLoader(templates: Readonly<Record<string, string>>): TemplateLoader {
  return {
    getSource: (name) => (Object.hasOwn(templates, name) ? { src: templates[name] as string } : undefined),
    names: () => Object.keys(templates),
  };
}

export function folderLoader(folder: string, encoding: string | undefined, watcher?: Watcher): TemplateLoader {
  return {
    getSource: (name) => (staysInside(folder, name) ? readFrom(folder, name, encoding, watcher) : undefined),
    names: () => listFiles(folder),
  };
}
