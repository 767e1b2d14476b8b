import { isUtf8 } from "node:buffer";
import { readFileSync, writeFileSync } from "node:fs";
import { getBOMEncoding } from "@exodus/bytes/encoding-lite.js";
import { upgradeSyntax } from "../../django/index.js";
import { openEngine } from "../config.js";
import { count, print, shortPath } from "../output.js";
import { templateFiles } from "../template-files.js";
import { command } from "../usage.js";

/** A file's text and the way back to bytes, so that its encoding and line endings stay as they are. */
function readLosslessly(path: string): [text: string, encode: (text: string) => Buffer] {
  const bytes = readFileSync(path);
  const mark = bytes.length % 2 === 0 ? getBOMEncoding(bytes) : null;
  if (mark === "utf-16be") return [bytes.swap16().toString("utf16le"), (text) => Buffer.from(text, "utf16le").swap16()];
  const encoding = mark === "utf-16le" ? "utf16le" : isUtf8(bytes) ? "utf8" : "latin1";
  return [bytes.toString(encoding), (text) => Buffer.from(text, encoding)];
}

function printChanges(path: string, before: string, after: string): void {
  const lines = after.split("\n");
  before.split("\n").forEach((line, index) => {
    if (line !== lines[index])
      print(`${shortPath(path)}:${index + 1}\n  - ${line.trim()}\n  + ${lines[index]?.trim()}`);
  });
}

export const upgrade = command({
  name: "upgrade",
  description: "Rewrite the older tag syntax of django-components",
  args: ["[PATH...]"],
  options: { "dry-run": { type: "boolean", description: "Show the changes, but make none" } },
  async run({ args, options }) {
    const files = templateFiles(await openEngine(options), args);
    let changed = 0;
    for (const path of files) {
      const [before, encode] = readLosslessly(path);
      const after = upgradeSyntax(before);
      if (after === before) continue;
      changed++;
      printChanges(path, before, after);
      if (!options["dry-run"]) writeFileSync(path, encode(after));
    }
    print(`${options["dry-run"] ? "Would change" : "Changed"} ${changed} of ${count(files.length, "template")}.`);
  },
});
