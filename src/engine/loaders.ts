import type { MaybePromise } from "../tree/index.js";
import { listFiles, readFrom, staysInside } from "./files.js";

/** A template's text, and the path that errors show for it. */
export interface LoadedSource {
  readonly src: string;
  readonly path?: string;
}

/** A source of templates, such as a database. */
export interface TemplateLoader {
  /** Gives nothing for a name that it does not have. A promise needs an async render. */
  getSource(name: string): MaybePromise<LoadedSource | null | undefined>;
  /** The names that it has, from which errors suggest the nearest. */
  names?(): Iterable<string>;
}

export function objectLoader(templates: Readonly<Record<string, string>>): TemplateLoader {
  return {
    getSource: (name) => (Object.hasOwn(templates, name) ? { src: templates[name] as string } : undefined),
    names: () => Object.keys(templates),
  };
}

export function folderLoader(folder: string, encoding: string | undefined): TemplateLoader {
  return {
    getSource: (name) => (staysInside(folder, name) ? readFrom(folder, name, encoding) : undefined),
    names: () => listFiles(folder),
  };
}
