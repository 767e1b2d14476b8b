// What both plugins do for islands in the client build.
import { relative, resolve } from "node:path";
import { errors } from "../tree/index.js";
import { OWN_FOLDER } from "./project-build.js";

const quote = JSON.stringify;

/** All of djsx but the types of a client script. */
export const SERVER_CODE: RegExp = /^djsx(?:\/(?!client$).*)?$/;

/** The module that a page loads when the island at `path` is due. */
export function islandEntry(path: string, runtime = resolve(OWN_FOLDER, "islands/browser/mount.js")): string {
  return `import { mount } from ${quote(runtime)};
import Island from ${quote(path)};
export default (...args) => mount(Island, ...args);
`;
}

/** What a bundler knows of the client build's modules. */
export interface ClientGraph {
  importsOf(id: string): readonly string[];
  /** A Node module or a part of djsx that a module imports. */
  serverImportOf(id: string): string | undefined;
}

/** Throws for the shortest chain of imports that leads from one of `entries` to code for the server. */
export function refuseServerImports(entries: readonly string[], root: string, graph: ClientGraph): void {
  const chains = new Map(entries.map((entry) => [entry, [entry]]));
  for (const [id, chain] of chains) {
    const name = graph.serverImportOf(id);
    if (name !== undefined) throw errors.serverImport([...chain.map((each) => relative(root, each)), name]);
    for (const next of graph.importsOf(id)) if (!chains.has(next)) chains.set(next, [...chain, next]);
  }
}
