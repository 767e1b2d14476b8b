import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { createChecker } from "./compiler.js";

const folder = join(import.meta.dirname, "cases");
const names = readdirSync(folder);

// Here the directive also says what the error must read like, so the compiler must not see it.
const DIRECTIVE = /@ts-expect-error (.*)/;

let errorsOf: ReturnType<typeof createChecker>;
beforeAll(() => {
  const paths = names.map((name) => join(folder, name));
  errorsOf = createChecker(paths, (text) => text.replaceAll("@ts-expect-error", ""));
});

test.each(names)("%s has exactly the compile errors that it marks", (name) => {
  const path = join(folder, name);
  const errors = errorsOf(path);
  const lines = readFileSync(path, "utf8").split("\n");
  const problems = lines.flatMap((code, index) => {
    const wanted = DIRECTIVE.exec(lines[index - 1] ?? "")?.[1];
    const found = errors.get(index + 1);
    const isRight = wanted === undefined ? found === undefined : found?.includes(wanted);
    return isRight ? [] : [`${name}:${index + 1}: ${code.trim()}\n${found ?? "No error."}`];
  });
  expect(problems).toEqual([]);
});
