// What both plugins do for islands.
import { resolve } from "node:path";
import { OWN_FOLDER } from "./project-build.js";

const quote = JSON.stringify;

/** The module that a page loads when the island at `path` is due. */
export function islandEntry(path: string, runtime = resolve(OWN_FOLDER, "islands/browser/mount.js")): string {
  return `import { mount } from ${quote(runtime)};
import Island from ${quote(path)};
export default (...args) => mount(Island, ...args);
`;
}
