// What tells one version of a kit from another, and is the same wherever it is installed.
import { join } from "node:path";
import { Library } from "../../django/index.js";
import { definitionOf, definitionSource, outlineOf } from "../../tree/index.js";
import { hashOf } from "../assets/index.js";
import { readBytes } from "../host/index.js";
import { listFiles } from "../loading/index.js";
import type { Kit } from "./kit.js";

function codeOf({ filters, tags }: Library): unknown {
  return [[...tags.keys()], [...filters].map(([name, { onString, apply }]) => name + String(onString ?? apply))];
}

function digestOf({ components, settings }: Kit): string {
  const { dirs, componentDirs, localeDirs, builtins, libraries, ...plain } = settings;
  const files = [...dirs, ...componentDirs, ...localeDirs].flatMap((folder) =>
    listFiles(folder, Number.POSITIVE_INFINITY).map((name) => name + hashOf(readBytes(join(folder, name)))),
  );
  const listed = Object.entries(components).map(([name, each]) => name + definitionSource(definitionOf(each)));
  const code = [...builtins, ...Object.values(libraries)].filter((each) => each instanceof Library).map(codeOf);
  return hashOf(outlineOf([plain, files, listed, code]));
}

const versions = new WeakMap<Kit, string>();

/** The files are read once, as a reload drops all cached HTML anyway. */
export function versionOf(kit: Kit): string {
  if (!versions.has(kit)) versions.set(kit, digestOf(kit));
  return versions.get(kit) as string;
}
