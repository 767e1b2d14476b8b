import { statSync } from "node:fs";
import { join, resolve } from "node:path";
import { type Engine, listFiles } from "../engine/index.js";
import { errors } from "../tree/index.js";
import { ownUnits } from "./own-units.js";

/** Other files in a template folder count only where a template names them. */
const TEMPLATE = /\.(html?|xhtml|djhtml|django|dj|tpl|txt|md|eml|csv|xml|svg|rss|atom|kml|ics)$/i;
const COMPONENT_TEMPLATE = /\.html$/;

function filesIn(folder: string, pattern: RegExp): string[] {
  const names = listFiles(folder, Number.POSITIVE_INFINITY).filter((name) => pattern.test(name));
  return names.sort().map((name) => join(folder, name));
}

/** The absolute paths of the templates in the given files and folders, or else in the engine's folders. */
export function templateFiles(engine: Engine, paths: readonly string[]): string[] {
  const given = paths.flatMap((path) => {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (stats === undefined) throw errors.invalidFile(path, "There is no such file or folder.");
    return stats.isDirectory()
      ? filesIn(resolve(path), TEMPLATE)
      : [resolve(path)].filter((file) => !file.endsWith(".njk"));
  });
  if (paths.length > 0) return [...new Set(given)];
  const all = ownUnits(engine).flatMap(({ settings: { dirs, componentDirs } }) => [
    ...dirs.flatMap((folder) => filesIn(folder, TEMPLATE)),
    ...componentDirs.flatMap((folder) => filesIn(folder, COMPONENT_TEMPLATE)),
  ]);
  return [...new Set(all)];
}
