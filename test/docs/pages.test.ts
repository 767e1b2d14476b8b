import { existsSync, readFileSync, rmSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { createEngine } from "djsx";
import { afterAll, beforeAll, expect, test } from "vitest";
import { installBuild, ROOT, temporaryFolder, writeFiles } from "../support/project.js";
import { anchorsOf, blocksOf, PAGES, relativeLinksOf } from "./markdown.js";
import { modulesOf, runModule } from "./modules.js";

const PROJECT = {
  "package.json": JSON.stringify({ type: "module" }),
  "tsconfig.json": JSON.stringify({ compilerOptions: { jsx: "react-jsx", jsxImportSource: "preact" } }),
};

const workspace = temporaryFolder("docs");
beforeAll(() => installBuild(workspace));
afterAll(() => rmSync(workspace, { recursive: true }));

/** A template that compiles may still fail to render, as it is given no data and no components. */
function compileError(source) {
  let isCompiled = false;
  const onTemplateCompiled = () => {
    isCompiled = true;
  };
  try {
    createEngine({ extensions: [{ name: "watch", onTemplateCompiled }] }).renderString(source);
  } catch (error) {
    if (!isCompiled) return error.message;
  }
}

function isBroken(link, page) {
  const [path, anchor] = link.split("#");
  const target = join(ROOT, path === "" ? page : join(dirname(page), path));
  return !existsSync(target) || (anchor !== undefined && !anchorsOf(readFileSync(target, "utf8")).includes(anchor));
}

test.each(PAGES)("%s has examples that run as printed, and links that resolve", { timeout: 300_000 }, async (page) => {
  const text = readFileSync(join(ROOT, page), "utf8");
  const blocks = blocksOf(text);
  const folder = join(workspace, basename(page, ".md"));
  const files = blocks.filter(({ title }) => title !== undefined).map(({ title, code }) => [title, code]);
  expect.soft([...new Set(files.map(([title]) => title))], "each file is shown once").toHaveLength(files.length);
  writeFiles(folder, { ...PROJECT, ...Object.fromEntries(files) });

  const brokenLinks = relativeLinksOf(text).filter((link) => isBroken(link, page));
  expect.soft(brokenLinks, "broken links").toEqual([]);
  for (const { language, title, code, line } of blocks)
    if (language === "django" && title === undefined)
      expect.soft(compileError(code), `${page}:${line}`).toBeUndefined();
  for (const module of modulesOf(blocks)) {
    const { promised, printed } = await runModule(module, folder);
    expect.soft(printed, page).toEqual(promised);
  }
});
