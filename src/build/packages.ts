// The project's packages that Node cannot load by itself, as they were written for a bundler.
import { dirname, join } from "node:path";
import { kindOf, listFiles, readCode, realPath } from "../engine/index.js";
import { ISLAND_FILE } from "../islands/index.js";

interface Manifest {
  readonly dependencies?: Readonly<Record<string, string>>;
  readonly devDependencies?: Readonly<Record<string, string>>;
  readonly peerDependencies?: Readonly<Record<string, string>>;
  readonly browser?: string | Readonly<Record<string, unknown>>;
}

export interface BundledPackage {
  readonly name: string;
  readonly folder: string;
  readonly islands: readonly string[];
}

const IMPORTS_FILE = /\b(?:import|from)\s*["'][^"'\n]+\.(?:css|s[ac]ss|less|avif|gif|jpe?g|png|svg|webp|woff2?)["'?]/;

/** The path of a file in `folder`, or in the nearest folder above it. */
function findAbove(name: string, folder: string): string | undefined {
  const path = join(folder, name);
  if (kindOf(path) === "file") return path;
  return dirname(folder) === folder ? undefined : findAbove(name, dirname(folder));
}

/** The package.json that holds for a folder. */
export function manifestAt(folder: string): Manifest {
  const path = findAbove("package.json", folder);
  return path === undefined ? {} : JSON.parse(readCode(path));
}

/** Those packages of components that have islands, or that import sheets or images. A kit may use another kit. */
export function bundledPackages(root: string): BundledPackage[] {
  const found: BundledPackage[] = [];
  const users = new Set([root]);
  for (const user of users) {
    const { dependencies, devDependencies, peerDependencies } = manifestAt(user);
    for (const name of Object.keys({ ...dependencies, ...(user === root ? devDependencies : peerDependencies) })) {
      const path = name === "djsx" ? undefined : findAbove(`node_modules/${name}/package.json`, user);
      if (path === undefined) continue;
      const folder = dirname(realPath(path));
      const own = manifestAt(folder);
      const needs = { ...own.dependencies, ...own.peerDependencies };
      if (!("djsx" in needs || "preact" in needs) || users.size === users.add(folder).size) continue;
      const files = listFiles(folder, Number.POSITIVE_INFINITY).map((file) => join(folder, file));
      const islands = "djsx" in needs ? files.filter((file) => ISLAND_FILE.test(file)) : [];
      const importsFile = (file: string): boolean =>
        /(?<!\.client)\.m?js$/.test(file) && IMPORTS_FILE.test(readCode(file));
      if (islands.length > 0 || files.some(importsFile)) found.push({ name, folder, islands });
    }
  }
  return found;
}
