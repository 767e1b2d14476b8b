import { existsSync, mkdirSync, mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { readCode } from "../../engine/index.js";
import { findUp } from "../find-up.js";

/** An editor reads a file again when it is written. */
export function writeIfChanged(path: string, text: string): void {
  if (!existsSync(path) || readFileSync(path, "utf8") !== text) writeFileSync(path, text);
}

/** A folder for generated TypeScript, from which the project's packages are found. It starts with the helpers' types. */
export function makeWorkFolder(root: string): string {
  const manifest = findUp("package.json", root);
  const cache = join(manifest === undefined ? root : dirname(manifest), "node_modules/.cache");
  mkdirSync(cache, { recursive: true });
  const folder = mkdtempSync(join(cache, "djsx-types-"));
  const { type } = manifest === undefined ? { type: "module" } : JSON.parse(readCode(manifest));
  writeFileSync(join(folder, "package.json"), JSON.stringify({ type }));
  const own = dirname(createRequire(import.meta.url).resolve("djsx/package.json"));
  writeFileSync(join(folder, "helpers.ts"), `// @ts-nocheck\n${readFileSync(join(own, "typings/helpers.ts"), "utf8")}`);
  return folder;
}
