import { readFileSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { ROOT, temporaryFolder, writeFiles } from "../support/project.js";
import { createChecker } from "../types/compiler.js";
import { blocksOf, PAGES } from "./markdown.js";
import { modulesOf } from "./modules.js";

test("every example compiles under strict TypeScript", { timeout: 300_000 }, () => {
  const folder = temporaryFolder("example-types");
  onTestFinished(() => rmSync(folder, { recursive: true }));
  symlinkSync(join(ROOT, "node_modules"), join(folder, "node_modules"));
  const files = { "package.json": JSON.stringify({ type: "module" }) };
  for (const page of PAGES) {
    const blocks = blocksOf(readFileSync(join(ROOT, page), "utf8"));
    for (const { title, code } of blocks) if (title !== undefined) files[`${page}/${title}`] = code;
    for (const { file, code } of modulesOf(blocks)) files[`${page}/${file}`] = code;
  }
  writeFiles(folder, files);

  const names = Object.keys(files).filter((name) => /\.tsx?$/.test(name));
  const errorsOf = createChecker(names.map((name) => join(folder, name)));
  const errors = names.flatMap((name) =>
    [...errorsOf(join(folder, name))].map(([line, message]) => `${name}:${line}: ${message}`),
  );
  expect(errors).toEqual([]);
});
