// How a plugin tells the server that a module is an island's.
import { ISLAND_FILE, markIsland } from "../islands/index.js";

/** With an island's path after it, the id of its entry in the client build. */
export const ISLAND_ID = "djsx:island:";

/** Statements for the end of a server's module, if it is an island's. Engines look its entry up by `key`. */
export function islandMark(path: string, key = path): string {
  if (!ISLAND_FILE.test(path)) return "";
  return `\nimport * as __djsxIsland from ${JSON.stringify(path)};
import { markIsland as __djsxMarkIsland } from "djsx";
__djsxMarkIsland(__djsxIsland, ${JSON.stringify(key)});\n`;
}

/**
 * An engine lists the files of the components that are defined, and a build has run only the modules that its config
 * reaches. While the result is held, it stands for the island at `path`, whose script depends on nothing else.
 */
export function standInFor(path: string): object {
  const component = (): null => null;
  markIsland({ default: component }, path);
  return component;
}
