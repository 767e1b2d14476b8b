import { mkdirSync, renameSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { createEngine, defineComponent, NotRegistered, TemplateDoesNotExist } from "djsx";
import { h } from "preact";
import { beforeEach, expect, test, vi } from "vitest";
import { writeFiles } from "../support/project.js";
import { folderWith } from "./folders.js";

const disk = vi.hoisted(() => ({ calls: [], hasFrozenClock: false }));

// The real file system, with its calls counted, and on request with the coarse times of FAT or of a network share.
vi.mock("node:fs", async (original) => {
  const fs = await original();
  const now = Date.now() + 60_000;
  const spied = Object.entries(fs)
    .filter(([name]) => name.endsWith("Sync"))
    .map(([name, run]) => [
      name,
      (...args) => {
        disk.calls.push(`${name} ${args[0]}`);
        const result = run(...args);
        const isFrozen = name === "statSync" && disk.hasFrozenClock && result;
        return isFrozen ? Object.assign(result, { mtimeMs: now, ctimeMs: now }) : result;
      },
    ]);
  return { ...fs, ...Object.fromEntries(spied) };
});

beforeEach(() => {
  disk.hasFrozenClock = false;
});

const SITE = {
  "templates/page.html": '{% extends "base.html" %}{% block a %}{% include "part.html" %}{% endblock %}',
  "templates/base.html": "base-1 {% block a %}{% endblock %}",
  "templates/part.html": '{% load cache %}{% cache 500 x %}part-1 {% component "outer" / %}{% endcache %}',
  "components/card.html": "card-1",
  "components/card.css": "/* css-1 */",
  "components/card.js": "// js-1",
  "elsewhere/outer.html": 'outer-1 {% component "card" / %}',
};

function open(settings = { development: true }, root = folderWith(SITE)) {
  const at = (path) => join(root, path);
  const engine = createEngine({
    dirs: [at("overrides"), at("templates")],
    componentDirs: [at("components")],
    ...settings,
  });
  const Outer = defineComponent({ templateFile: pathToFileURL(at("elsewhere/outer.html")), cache: { enabled: true } });
  engine.register("outer", Outer);
  const page = () => engine.renderTemplate("page.html", {}, { deps: "append" });
  page();
  return { engine, root, at, page, Outer, write: (files) => writeFiles(root, files) };
}

const SAVES = {
  "in place": (path, text) => writeFileSync(path, text),
  "by rename": (path, text) => {
    writeFileSync(`${path}~`, text);
    renameSync(`${path}~`, path);
  },
  "within one tick of the clock": (path, text) => writeFileSync(path, text),
};

test.each(Object.keys(SAVES))("each file saved %s shows on the next render, through parents and caches", (way) => {
  disk.hasFrozenClock = way.includes("clock");
  const { at, page } = open();
  for (const [path, text] of Object.entries(SITE).slice(1)) {
    for (const version of [2, 3, 1]) {
      const edited = text.replace("-1", `-${version}`);
      SAVES[way](at(path), edited);
      expect(page()).toContain(/\w+-\d/.exec(edited)[0]);
    }
  }
});

test("a change shows in TSX and in a template given as a string", () => {
  const { engine, write, Outer } = open();
  const both = () => [
    engine.render(h(Outer), { deps: "ignore" }),
    engine.renderString('{% component "card" / %}', {}, { deps: "ignore" }),
  ];
  both();
  write({ "components/card.html": "new" });
  expect(both()).toEqual(["outer-1 new", "new"]);
});

test("added files show, and removed ones go", () => {
  const { engine, at, page, write } = open();
  write({ "overrides/base.html": "override" });
  expect(page()).toBe("override");
  rmSync(at("overrides"), { recursive: true });
  expect(page()).toContain("base-1");

  rmSync(at("components/card.css"));
  expect(page()).not.toContain("css-1");
  write({ "components/card.css": "/* back */" });
  expect(page()).toContain("/* back */");

  const badge = () => engine.renderString('{% component "new/deep/badge" / %}');
  mkdirSync(at("components/new/deep"), { recursive: true });
  expect(badge).toThrow(NotRegistered);
  write({ "components/new/deep/badge.html": "badge" });
  expect(badge()).toBe("badge");
  rmSync(at("components/new"), { recursive: true });
  expect(badge).toThrow(NotRegistered);

  rmSync(at("templates/part.html"));
  expect(page).toThrow(TemplateDoesNotExist);
});

test("an error lasts until it is mended, and no longer", () => {
  const { at, page, write } = open();
  write({ "components/card.html": "{% if %}" });
  expect(page).toThrow("card.html:1");
  write({ "components/card.html": "mended", "components/card/card.html": "twin" });
  expect(page).toThrow("Two components");
  expect(page).toThrow("Two components");
  rmSync(at("components/card"), { recursive: true });
  expect(page()).toContain("mended");
});

test("a deleted module no longer clashes with the template of its name", async () => {
  const folder = folderWith({ "card.html": "template", "card/card.mjs": "export const Card = () => 'module';" });
  const engine = createEngine({ componentDirs: [folder] });
  await expect(engine.discover()).rejects.toThrow("Two components");
  rmSync(join(folder, "card"), { recursive: true });
  engine.reload();
  expect(engine.renderString('{% component "card" / %}')).toBe("template");
});

test("a link that is pointed elsewhere shows its new target", () => {
  const { at, page, write } = open();
  write({ "one.html": "one", "two.html": "two" });
  for (const name of ["one", "two"]) {
    rmSync(at("templates/base.html"));
    symlinkSync(at(`${name}.html`), at("templates/base.html"));
    expect(page()).toBe(name);
  }
});

test("a cache that outlives the process holds no HTML from before an edit", () => {
  const cache = new Map();
  const { root, write } = open({ development: true, cache });
  write({ "components/card.html": "edited while it was down" });
  expect(open({ development: true, cache }, root).page()).toContain("edited while it was down");
});

test("nothing is reloaded while nothing changes", () => {
  const onReload = vi.fn();
  const { page, write } = open({ development: true, extensions: [{ name: "spy", onReload }] });
  page();
  expect(onReload).toHaveBeenCalledTimes(1);
  write({ "components/card.html": "new" });
  page();
  page();
  expect(onReload).toHaveBeenCalledTimes(2);
});

test.each([
  ["in production", {}, () => {}],
  ["once the engine is closed", { development: true }, (engine) => engine.close()],
])("%s a warm render touches no file, until reload()", (_, settings, prepare) => {
  const { engine, page, write } = open(settings);
  const chosen = () => engine.renderTemplate(["absent.html", "components/../base.html"]);
  chosen();
  prepare(engine);
  write({ "components/card.html": "new" });
  disk.calls = [];
  expect(page()).toContain("card-1");
  chosen();
  expect(disk.calls).toEqual([]);
  engine.reload();
  expect(page()).toContain("new");
  expect(disk.calls).not.toEqual([]);
});
