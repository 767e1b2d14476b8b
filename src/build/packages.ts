// The project's packages that Node cannot load by itself, as they were written for a bundler.
import { dirname, join, sep } from "node:path";
import { findUp } from "../cli/index.js";
import { kindOf, listFiles, readCode, realPath } from "../engine/index.js";
import { ISLAND_FILE } from "../islands/index.js";

interface Manifest {
  readonly dependencies?: Readonly<Record<string, string>>;
  readonly devDependencies?: Readonly<Record<string, string>>;
  readonly peerDependencies?: Readonly<Record<string, string>>;
  readonly browser?: string | Readonly<Record<string, unknown>>;
}

interface ComponentPackage {
  readonly name: string;
  readonly folder: string;
  readonly files: readonly string[];
  readonly usesDjsx: boolean;
}

export interface BundledPackage {
  readonly name: string;
  readonly folder: string;
  readonly islands: readonly string[];
}

const IMPORTS_FILE = /\b(?:import|from)\s*["'][^"'\n]+\.(?:css|s[ac]ss|less|avif|gif|jpe?g|png|svg|webp|woff2?)["'?]/;

/** The package.json that holds for a folder. */
export function manifestAt(folder: string): Manifest {
  const path = findUp("package.json", folder);
  return path === undefined ? {} : JSON.parse(readCode(path));
}

/** The root of the workspace that a folder is in. Its packages may use what that root has installed. */
function workspaceAround(folder: string): string[] {
  const manifest = findUp("package.json", folder);
  if (manifest === undefined) return [];
  const own = dirname(manifest);
  if (readCode(manifest).includes('"workspaces"') || kindOf(join(own, "pnpm-workspace.yaml")) === "file") return [own];
  return dirname(own) === own ? [] : workspaceAround(dirname(own));
}

/** The packages of components that the `own` packages use, also through a linked package or another of their kind. */
function componentPackages(own: readonly string[]): ComponentPackage[] {
  const found: ComponentPackage[] = [];
  const users = new Set(own);
  for (const user of users) {
    const { dependencies, devDependencies, peerDependencies } = manifestAt(user);
    for (const name of Object.keys({ ...dependencies, ...(own.includes(user) ? devDependencies : peerDependencies) })) {
      const path = name === "djsx" ? undefined : findUp(`node_modules/${name}/package.json`, user);
      if (path === undefined) continue;
      const folder = dirname(realPath(path));
      const manifest = manifestAt(folder);
      const needs = { ...manifest.dependencies, ...manifest.peerDependencies };
      const hasComponents = "djsx" in needs || "preact" in needs;
      const isLinked = !folder.split(sep).includes("node_modules");
      if (users.has(folder) || !(hasComponents || isLinked)) continue;
      users.add(folder);
      if (!hasComponents) continue;
      const files = listFiles(folder, Number.POSITIVE_INFINITY).map((file) => join(folder, file));
      found.push({ name, folder, files, usesDjsx: "djsx" in needs });
    }
  }
  return found;
}

/** The files of a project's own dependencies that use djsx. */
export function filesOfKits(root: string): string[] {
  return componentPackages([root]).flatMap(({ files, usesDjsx }) => (usesDjsx ? files : []));
}

/** Those packages of components that have islands, or that import sheets or images. */
export function bundledPackages(root: string): BundledPackage[] {
  const importsFile = (file: string): boolean => /(?<!\.client)\.m?js$/.test(file) && IMPORTS_FILE.test(readCode(file));
  return componentPackages([root, ...workspaceAround(root)]).flatMap(({ name, folder, files, usesDjsx }) => {
    const islands = usesDjsx ? files.filter((file) => ISLAND_FILE.test(file)) : [];
    return islands.length > 0 || files.some(importsFile) ? { name, folder, islands } : [];
  });
}
