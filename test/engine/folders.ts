import { rmSync } from "node:fs";
import { onTestFinished } from "vitest";
import { temporaryFolder, writeFiles } from "../support/project.js";

/** A folder with these files, which lasts for one test. */
export function folderWith(files: Record<string, string>): string {
  const folder = temporaryFolder("project");
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFiles(folder, files);
  return folder;
}
