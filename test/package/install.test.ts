import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { blocksOf } from "../docs/markdown.js";
import { promisedOutput } from "../docs/modules.js";
import { installFromGit, installTarball } from "../support/package.js";
import { ROOT, run, temporaryFolder, writeFiles } from "../support/project.js";

const blocks = blocksOf(readFileSync(join(ROOT, "README.md"), "utf8"));
const example = blocks.find(({ language }) => language === "tsx").code;
const tsconfig = blocks.find(({ title }) => title === "tsconfig.json").code;

// A library's declarations can name only the types that djsx exports.
const LIBRARY = `import { defineComponent, slot } from "djsx";
import type { Form } from "djsx/forms";
export const refused = (form: Form<{ a: string }>) => (form.isValid ? undefined : { form });
export const Generic = defineComponent({ render: <T,>({ row, show }: { row: T; show(row: T): string }) => show(row) });
export const Loose = defineComponent({ template: "", defaults: { size: 1 } });
export const List = defineComponent({
  slots: { row: slot<{ id: number }>() },
  getTemplateData: ({ title }: { title: string }) => ({ heading: title }),
  render: ({ heading }) => heading,
});
export const Child = defineComponent({ extends: List, defaults: { title: "a" } });
// @ts-expect-error
export const wrong = <List title={1} />;
`;

describe.each([
  ["a tarball", installTarball],
  ["a git URL", installFromGit],
])("installed into an empty folder from %s", (_, install) => {
  const folder = temporaryFolder("install");
  beforeAll(async () => {
    await install(folder, ["preact", "tsx", "typescript"]);
    writeFiles(folder, { "hello.tsx": example, "library.tsx": LIBRARY, "tsconfig.json": tsconfig });
  }, 600_000);
  afterAll(() => rmSync(folder, { recursive: true }));

  test("the README's first example runs as printed", async () => {
    const printed = await run(join(folder, "node_modules/.bin/tsx"), ["hello.tsx"], folder);
    expect(printed).toBe(`${promisedOutput(example).join("\n")}\n`);
  });

  test("the types check, and a library of components can emit its own", async () => {
    const options = ["--strict", "--module", "nodenext", "--declaration", "--outDir", "out"];
    await run(join(folder, "node_modules/.bin/tsc"), options, folder);
    expect(readFileSync(join(folder, "out/library.d.ts"), "utf8")).toContain("title: string");
  });
});
