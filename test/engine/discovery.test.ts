import { symlinkSync } from "node:fs";
import { join, relative } from "node:path";
import { AlreadyRegistered, createEngine, defineComponent } from "djsx";
import { expect, onTestFinished, test, vi } from "vitest";
import { folderWith } from "./folders.js";

const IMPORT = 'import { defineComponent } from "djsx";\n';
const define = (options, as = "default") => `${IMPORT}export ${as} defineComponent(${JSON.stringify(options)});`;
const load = (url) => import(/* @vite-ignore */ url);
const namesIn = (engine) =>
  Object.keys(engine.registry.all())
    .filter((name) => !["dynamic", "error_fallback"].includes(name))
    .sort();
const show = (engine, name, deps = "ignore") => engine.renderString(`{% component "${name}" / %}`, {}, { deps });

function open(files, settings = {}) {
  const folder = folderWith(files);
  return { folder, engine: createEngine({ componentDirs: [folder], ...settings }) };
}

test("an .html file is a component at once, with the CSS and JS of its name", () => {
  const { engine } = open({
    "card.html": "<p>{{ title }}{% slot 'body' default / %}</p>",
    "card.css": "p { color: red }",
    "card.js": "console.log('card')",
    "other.css": "b { color: blue }",
  });
  const html = engine.renderString('{% component "card" title="A" %}B{% endcomponent %}', {}, { deps: "append" });
  expect(html).toMatch(/^<p[^>]*>AB<\/p>/);
  expect(html).toContain("p { color: red }");
  expect(html).toContain("console.log('card')");
  expect(html).not.toContain("blue");
});

test("a component is named for its path, and private files and tests are skipped", async () => {
  const fails = "export const x = 1; throw new Error('imported');";
  const plain = ["a", "b/b", "c/index", "forms/input", "forms/date/date", "index", "cafe\u0301"];
  const skipped = ["_x", "_private/x", ".hidden/x", "b/_row", "x.test", "x.spec", "tests/x", "node_modules/x"];
  const { engine } = open({
    ...Object.fromEntries([...plain, ...skipped].map((name) => [`${name}.html`, ""])),
    ...Object.fromEntries([...skipped, "x.d", "x.stories", "x.client"].map((name) => [`${name}.ts`, fails])),
    "browser.js": "document.title = 'no exports here'",
  });
  expect(await engine.discover(load)).toEqual([]);
  expect(namesIn(engine)).toEqual(["a", "b", "c", "café", "forms/date", "forms/input", "index"]);
});

test("discover registers what the modules export, once each", async () => {
  const { engine, folder } = open({
    "a.ts": define({ name: "own_name", template: "A" }),
    "forms/b.ts": define({ template: "B" }),
    "c.ts": `${define({ template: "C" }, "const HTMLUserCard =")} export function Helper() {} export const n = 1;`,
    "d.js": "export default function Plain() { return 'D'; }",
    "e-f.js": "export function EF() { return 'EF'; }",
    "model.js": "export class Model {}",
    "helper.js": "export default function helper() {}",
    "index.ts": 'export { default as Again } from "./forms/b.ts"; export * from "./c.ts";',
  });
  expect((await engine.discover(load)).map((path) => relative(folder, path))).toHaveLength(8);
  await engine.discover(load);
  expect(namesIn(engine).map((name) => [name, show(engine, name)])).toEqual([
    ["d", "D"],
    ["e-f", "EF"],
    ["forms/b", "B"],
    ["html_user_card", "C"],
    ["own_name", "A"],
  ]);
});

test("a module's files are found beside it, then in the folders, and its template is no component itself", async () => {
  const { engine } = open({
    "card/card.ts": define({ templateFile: "card.html", cssFile: "shared/all.css", jsFile: "card.js" }),
    "card/card.html": '{% include "./_row.html" %}',
    "card/_row.html": "beside",
    "card/card.js": "console.log('beside')",
    "card.js": "console.log('in the folder')",
    "shared/all.css": "p { margin: 0 }",
    "table/component.ts": define({ name: "table", templateFile: "table.html" }),
    "table/table.html": "table",
    "note.ts": "export const helper = 1;",
    "note.html": "note",
  });
  await engine.discover(load);
  expect(namesIn(engine)).toEqual(["card", "note", "table"]);
  expect(show(engine, "card")).toBe("beside");
  expect(show(engine, "card", "append")).toContain("p { margin: 0 }");
  expect(show(engine, "card", "append")).toContain("console.log('beside')");
});

test("a compiled module is never sent to the browser as its own script", async () => {
  const { engine } = open({ "card.js": define({ template: "x", jsFile: "card.js" }) });
  await engine.discover(load);
  expect(() => show(engine, "card")).toThrow(/its own compiled module.*'card\.client\.js'/);
});

test("of a source file and its compiled form, the source counts", async () => {
  const { engine } = open({ "a.js": define({ template: "old" }), "a.ts": define({ template: "new" }) });
  await engine.discover(load);
  expect(show(engine, "a")).toBe("new");
});

test.each([
  [{ "card.html": "", "card/card.html": "" }, "card/card.html", "card.html"],
  [{ "a.ts": define({ name: "card" }), "b.ts": define({ name: "card" }) }, "a.ts", "b.ts"],
  [{ "card.ts": define({ template: "" }), "card.html": "" }, "card.ts", "card.html"],
])("a clash of names gives both files: %#", async (files, first, second) => {
  const folder = folderWith(files);
  const error = await (async () => createEngine({ componentDirs: [folder] }).discover(load))().catch((error) => error);
  expect(error).toBeInstanceOf(AlreadyRegistered);
  expect(error.message).toContain(`'card': ${join(folder, first)} and ${join(folder, second)}.`);
});

test("a clash with a name from code gives the file", async () => {
  expect(() => open({ "dynamic.html": "" })).toThrow(/built in or registered in code.*dynamic\.html/);
  const { engine } = open({ "card.ts": define({ template: "" }) });
  engine.register("card", defineComponent({ template: "" }));
  await expect(engine.discover(load)).rejects.toThrow(/registered in code.*card\.ts/);
});

test("a module that fails is named, with the cause", async () => {
  const { engine } = open({ "bad.js": "export const a = 1; throw new RangeError('no database');" });
  const error = await engine.discover(load).catch((error) => error);
  expect(error.message).toMatch(/bad\.js: This module cannot be imported[\s\S]*no database/);
  expect(error.cause).toBeInstanceOf(RangeError);
});

test("packages give their components", () => {
  const folder = folderWith({
    "node_modules/@acme/ui/package.json": '{ "exports": {}, "djsx": { "components": "dist/ui" } }',
    "node_modules/@acme/ui/dist/ui/acme/button.html": "button",
    "node_modules/icons/package.json": "{}",
    "node_modules/icons/components/icon.html": "icon",
    "node_modules/empty/package.json": "{}",
  });
  const cwd = vi.spyOn(process, "cwd").mockReturnValue(folder);
  onTestFinished(() => cwd.mockRestore());
  const engine = createEngine({ componentPackages: ["@acme/ui", "icons"] });
  expect([show(engine, "acme/button"), show(engine, "icon")]).toEqual(["button", "icon"]);
  expect(engine.componentDirs.map((path) => relative(folder, path))).toEqual([
    "node_modules/@acme/ui/dist/ui",
    "node_modules/icons/components",
  ]);
  expect(() => createEngine({ componentPackages: ["absent"] })).toThrow("'absent', which is not installed");
  expect(() => createEngine({ componentPackages: ["empty"] })).toThrow("'empty', which has no folder");
});

test("componentFiles lists by suffix, and follows links but not in circles", () => {
  const outside = folderWith({ "linked.css": "" });
  const { engine, folder } = open({ "a/a.css": "", "a/a.html": "", "_b.css": "" });
  symlinkSync(outside, join(folder, "more"));
  symlinkSync(folder, join(folder, "a/loop"));
  expect(engine.componentFiles(".css")).toEqual(
    ["a/a.css", "more/linked.css"].map((name) => ({ name, path: join(folder, name) })),
  );
  expect(engine.componentFiles()).toHaveLength(3);
});
