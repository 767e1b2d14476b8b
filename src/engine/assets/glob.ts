import { resolve } from "node:path";
import picomatch from "picomatch";
import { listFiles } from "../loading/index.js";

export function isGlob(text: string): boolean {
  return picomatch.scan(text).isGlob;
}

/** The absolute paths of the files that a pattern matches from a folder, in order. */
export function glob(pattern: string, folder: string): string[] {
  const { base, glob: rest } = picomatch.scan(pattern);
  const start = resolve(folder, base);
  const matches = picomatch(rest);
  const names = listFiles(start, Number.POSITIVE_INFINITY).filter((name) => matches(name));
  return names.sort().map((name) => resolve(start, name));
}
