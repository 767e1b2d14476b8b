import { listFiles, readFrom, staysInside } from "./files.js";
import type { TemplateLoader } from "./loaders.js";
import type { Watcher } from "./watcher.js";

export function folderLoader(folder: string, encoding: string | undefined, watcher?: Watcher): TemplateLoader {
  return {
    getSource: (name) => (staysInside(folder, name) ? readFrom(folder, name, encoding, watcher) : undefined),
    names: () => listFiles(folder),
  };
}
