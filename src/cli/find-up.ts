import { dirname, join } from "node:path";
import { kindOf } from "../engine/index.js";

/** The nearest file of this name, in a folder or above. */
export function findUp(name: string, folder: string): string | undefined {
  const path = join(folder, name);
  if (kindOf(path) === "file") return path;
  return dirname(folder) === folder ? undefined : findUp(name, dirname(folder));
}
