import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createEngine, defineComponent } from "djsx";
import { h } from "preact";
import { expect, test, vi } from "vitest";
import { folderWith } from "./folders.js";

vi.mock("node:fs", async (original) => {
  const fs = await original<typeof import("node:fs")>();
  return { ...fs, readdirSync: vi.fn(fs.readdirSync) };
});

const FILES = { "pages/home.html": "", "cotton/card.html": "", "ui/logo.svg": "" };
const Broken = defineComponent({ name: "broken", templateFile: "pages/hoem.html" });

test.each([
  ["template", (engine, name) => engine.renderTemplate(name)],
  ["include", (engine, name) => engine.renderString("{% include name %}", { name })],
  ["parent", (engine, name) => engine.renderString("{% extends name %}", { name })],
  ["component", (engine, name) => engine.renderString('{% component "dynamic" is=name / %}', { name })],
  ["Cotton component", (engine, name) => engine.renderString('<c-component :is="name" />', { name })],
  ["component's file", (engine) => engine.render(h(Broken))],
])("in production, a missing %s lists the folders only once", (_, render) => {
  const root = folderWith(FILES);
  const engine = createEngine({ dirs: [root], componentDirs: [join(root, "ui")], cotton: true, development: false });
  expect(() => render(engine, "first")).toThrow(/^.*No /);
  vi.mocked(readdirSync).mockClear();
  for (const name of ["first", "second"]) expect(() => render(engine, name)).toThrow(/^.*No /);
  expect(readdirSync).not.toHaveBeenCalled();
  engine.reload();
  expect(readdirSync).toHaveBeenCalled();
});

test.each([false, true])(
  "a template that was missing is found once it is there, with development %s",
  (development) => {
    const root = folderWith(FILES);
    const engine = createEngine({ dirs: [root], development });
    expect(() => engine.renderTemplate("pages/about.html")).toThrow("No template");
    writeFileSync(join(root, "pages/about.html"), "About");
    expect(engine.renderTemplate("pages/about.html")).toBe("About");
    if (!development) engine.reload();
    expect(() => engine.renderTemplate("pages/abuot.html")).toThrow("Did you mean 'pages/about.html'?");
  },
);

test("the nearest of many like names is suggested", () => {
  const templates = Object.fromEntries(Array.from({ length: 3000 }, (_, index) => [`pages/news-${index}.html`, ""]));
  expect(() => createEngine({ templates }).renderTemplate("pages/nesw-2871.html")).toThrow("'pages/news-2871.html'?");
});

test("a very long name pushes no template out of the cache", () => {
  const getSource = vi.fn((name) => (name.length === 1 ? { src: name } : undefined));
  const engine = createEngine({ loaders: [{ getSource }], templateCacheSize: 10 });
  for (const name of "abcdefghi") engine.renderTemplate(name);
  expect(engine.renderTemplate(["x".repeat(2000), "a"])).toBe("a");
  getSource.mockClear();
  for (const name of "abcdefghi") engine.renderTemplate(name);
  expect(getSource).not.toHaveBeenCalled();
});
