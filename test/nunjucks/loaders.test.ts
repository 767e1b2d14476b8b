import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createEngine, defineComponent } from "djsx";
import { connectNunjucks } from "djsx/nunjucks";
import nunjucks from "nunjucks";
import { afterAll, expect, test } from "vitest";
import { temporaryFolder, writeFiles } from "../support/project.js";

const root = temporaryFolder("loaders");
const views = join(root, "views");
writeFiles(root, {
  "views/base.html": "\ufeff<{% block b %}{% endblock %}>",
  "views/sub/page.html": '\ufeff{% extends "../base.html" %}{% block b %}{{ a|upper }}{% endblock %}',
  "views-private/secret.html": "secret",
});
writeFileSync(join(views, "wide.html"), Buffer.from("\ufeffé{{ a }}", "utf16le"));
writeFileSync(join(views, "latin.html"), Buffer.from("é{{ a }}", "latin1"));
afterAll(() => rmSync(root, { recursive: true }));

const onFiles = (settings = {}) => createEngine({ loaders: [new nunjucks.FileSystemLoader(views)], ...settings });

test("the file loader feeds the engine, in any encoding and without the byte-order mark", () => {
  expect(onFiles().renderTemplate("sub/page.html", { a: "x" })).toBe("<X>");
  expect(onFiles().renderTemplate("wide.html", { a: 1 })).toBe("é1");
  expect(onFiles({ encoding: "windows-1252" }).renderTemplate("latin.html", { a: 1 })).toBe("é1");
  expect(() => onFiles().renderTemplate("bse.html")).toThrow(/Did you mean 'base.html'/);
});

test.each([
  "../views-private/secret.html",
  "sub/../../views-private/secret.html",
  join(root, "views-private/secret.html"),
  "sub",
])("the file loader does not give %s", (name) => {
  expect(() => onFiles().renderTemplate(name)).toThrow(expect.objectContaining({ name: "TemplateDoesNotExist" }));
});

test("the package loader gives a package's files, and none outside", () => {
  const engine = createEngine({ loaders: [new nunjucks.NodeResolveLoader()] });
  expect(engine.renderTemplate("nunjucks/LICENSE")).toContain("Copyright");
  expect(() => engine.renderTemplate("nunjucks/../../LICENSE")).toThrow(/No template/);
});

const SOURCES = {
  page: '{% extends "base" %}{% block b %}{% include "part.njk" %}{% endblock %}',
  base: "<{% block b %}{% endblock %}>",
  "part.njk": '{% include "a.njk" %}',
  "a.njk": "{{ a | upper }}",
};

function callingBack(schedule) {
  const Loader = nunjucks.Loader.extend({
    async: true,
    getSource(name, done) {
      schedule(() =>
        name === "down"
          ? done(new Error("no connection"))
          : done(null, SOURCES[name] ? { src: SOURCES[name], path: name } : null),
      );
    },
  });
  const engine = createEngine({ loaders: [new Loader()] });
  connectNunjucks(engine);
  return engine;
}

test("an async loader needs an async render, and its failures reach the caller", async () => {
  expect(() => callingBack(setImmediate).renderTemplate("page")).toThrow(/renderTemplateAsync/);
  const engine = callingBack(setImmediate);
  expect(await engine.renderTemplateAsync("page", { a: "x" })).toBe("<X>");
  await expect(engine.renderTemplateAsync("down")).rejects.toThrow(/no connection/);
  await expect(engine.renderTemplateAsync("other")).rejects.toThrow(/No template 'other'/);
});

test("an async loader that calls back at once works in a sync render", () => {
  expect(callingBack((work) => work()).renderTemplate("page", { a: "x" })).toBe("<X>");
});

test.each([
  [false, false, ["1", "1"]],
  [true, false, ["1", "2"]],
  [true, true, ["1", "2"]],
])("with noCache %s and async %s, two renders give %j", async (noCache, async, expected) => {
  let version = 0;
  const read = () => ({ src: `${++version}`, path: "a", noCache });
  const getSource = async ? (_, done) => setImmediate(done, null, read()) : read;
  const engine = createEngine({ templates: { page: '{% include "a" %}' }, loaders: [{ async, getSource }] });
  expect([await engine.renderTemplateAsync("page"), await engine.renderTemplateAsync("page")]).toEqual(expected);
});

test("a loader's update event reloads templates and components in all its engines", () => {
  let src = "old";
  const loader = Object.assign(new nunjucks.Loader(), { getSource: (path) => ({ src, path }) });
  const engines = [1, 2].map(() => createEngine({ loaders: [loader] }));
  for (const engine of engines) engine.register("a", defineComponent({ templateFile: "from-loader.html" }));
  const render = () => engines.map((engine) => engine.renderString('{% include "b" %} {% component "a" / %}'));
  expect(render()).toEqual(["old old", "old old"]);
  src = "new";
  expect(render()).toEqual(["old old", "old old"]);
  loader.emit("update", "b");
  expect(render()).toEqual(["new new", "new new"]);
  expect(loader.listenerCount("update")).toBe(1);
});

test("precompiled templates belong to the environment", () => {
  const source = nunjucks.precompileString("{{ a | upper }}", { name: "a.njk", wrapper: ([{ template }]) => template });
  const loader = new nunjucks.PrecompiledLoader({ "a.njk": new Function(source)() });
  expect(() => createEngine({ loaders: [loader] }).renderTemplate("a.njk")).toThrow(/environment of connectNunjucks/);
  expect(connectNunjucks(createEngine(), new nunjucks.Environment(loader)).render("a.njk", { a: "x" })).toBe("X");
});

test("an answer without text is an error", () => {
  expect(() => createEngine({ loaders: [{ getSource: () => "text" }] }).renderTemplate("a")).toThrow(/must be \{ src/);
});
