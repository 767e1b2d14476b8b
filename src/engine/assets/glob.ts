import { resolve } from "node:path";
import { listFiles } from "../loading/index.js";
import { matcherOf, splitGlob } from "./glob-pattern.js";

export function isGlob(text: string): boolean {
  return splitGlob(text) !== undefined;
}

/** The absolute paths of the files that a pattern matches from a folder, in order. */
export function glob(pattern: string, folder: string): string[] {
  const [base, rest] = splitGlob(pattern) ?? ["", pattern];
  const start = resolve(folder, base);
  const matches = matcherOf(rest);
  const names = listFiles(start, Number.POSITIVE_INFINITY).filter((name) => matches(name));
  return names.sort().map((name) => resolve(start, name));
}
