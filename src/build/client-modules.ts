// How a client script that is an ES module gets its `$onComponent`.
import { readFileSync } from "node:fs";
import { relative, sep } from "node:path";
import { checksum } from "../deps/index.js";

/** The name by which instances find a module's callbacks. `undefined` if its source registers none. */
export function scriptIdOf(root: string, path: string): string | undefined {
  const source = readFileSync(path, "utf8");
  return source.includes("$onComponent") ? checksum(relative(root, path).replaceAll(sep, "/") + source) : undefined;
}

/**
 * Code for the end of the module, where it moves no line. deps/loader/instances.ts reads what it leaves.
 * If two releases of the module meet in one page, the callbacks of the first are kept.
 */
export function callbackBinding(scriptId: string | undefined): string {
  if (scriptId === undefined) return "";
  return `
function $onComponent(callback) {
  const known = ((globalThis.djsxModules ??= {})["${scriptId}"] ??= [[], import.meta.url]);
  if (known[1] === import.meta.url) known[0].push(callback);
  queueMicrotask(() => dispatchEvent(new Event("djsx:module")));
}
`;
}

/** The warning for any other module that names it. */
export function notOwnScript(path: string): string {
  return `${path} names $onComponent, which among modules only a component's own script has. Pass it in from there.`;
}
