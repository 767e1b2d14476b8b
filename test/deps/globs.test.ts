import { relative } from "node:path";
import { expect, it } from "vitest";
import { glob, isGlob } from "../../src/engine/assets/glob.js";
import { folderWith } from "../engine/folders.js";

const NAMES = ["a.css", "a.min.css", "b.css", "[b].css", ".c.css", "1.js", "12.js", "x/a.css", "x/y/a.css", "é ü/a.js"];

it.each([
  ["*.css", ["[b].css", "a.css", "a.min.css", "b.css"]],
  ["./x/**/*.css", ["x/a.css", "x/y/a.css"]],
  ["x/../?.js", ["1.js"]],
  ["é ü/*.{css,js}", ["é ü/a.js"]],
  ["[b].css", ["[b].css", "b.css"]],
  ["[0-9]+.js", ["1.js", "12.js"]],
  ["a?(.min).css", ["a.css", "a.min.css"]],
  ["!(*.min).css", ["[b].css", "a.css", "b.css"]],
  ["[z-a].js", []],
  ["missing/*", []],
])("finds the files for %s, in order", (pattern, expected) => {
  const folder = folderWith(Object.fromEntries(NAMES.map((name) => [name, ""])));
  expect(isGlob(pattern)).toBe(true);
  expect(glob(pattern, folder).map((path) => relative(folder, path))).toEqual(expected);
});

it.each(["a.css", "x/a.css", "a\\*.css", "{a}.css"])("takes %s for a plain path", (path) => {
  expect(isGlob(path)).toBe(false);
});
