import { existsSync, realpathSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import { errors } from "../../tree/index.js";
import type { Settings } from "../settings/index.js";
import { readCode } from "./files.js";

/** Looked up by folder, as a package's `exports` may hide its package.json. */
function packageRoot(name: string): string {
  const places = createRequire(resolve("package.json")).resolve.paths(name) ?? [];
  const root = places.map((place) => join(place, name)).find((folder) => existsSync(join(folder, "package.json")));
  if (root !== undefined) return realpathSync(root);
  throw errors.invalidSetting(
    "componentPackages",
    `names '${name}', which is not installed for ${process.cwd()}. Install it, or give its folder in 'componentDirs'.`,
  );
}

function packageFolder(name: string): string {
  const root = packageRoot(name);
  const manifest = JSON.parse(readCode(join(root, "package.json")));
  const folder = resolve(root, String(manifest.djsx?.components ?? "components"));
  if (existsSync(folder)) return folder;
  throw errors.invalidSetting(
    "componentPackages",
    `names '${name}', which has no folder ${folder}. Its package.json can name another: "djsx": { "components": "dist/ui" }.`,
  );
}

/** The project's own component folders, and then those of its packages. */
export function componentFolders({ componentDirs, componentPackages }: Settings): string[] {
  return [...new Set([...componentDirs, ...componentPackages.map(packageFolder)])];
}
