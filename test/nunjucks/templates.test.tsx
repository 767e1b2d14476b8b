import { rmSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { createEngine, defineComponent, Template } from "djsx";
import { connectNunjucks } from "djsx/nunjucks";
import { expect, onTestFinished, test } from "vitest";
import { temporaryFolder, writeFiles } from "../support/project.js";
import { connected, failureOf } from "./support.js";

const templates = {
  "ui/card.njk": `{% from "./macros.njk" import heading %}<div>{{ heading(title) }}{% slot "body" default %}empty{% endslot %}{% for n in [1, 2] %}{% slot "foot" n=n %}f{{ n }}{% endslot %}{% endfor %}</div>`,
  "ui/macros.njk": `{% macro heading(text) %}<h2>{{ text | upper }}{{ title }}</h2>{% endmacro %}`,
  "wrap.njk": `{% component "card" title="w" %}{% slot "inner" default required / %}{% endcomponent %}`,
  "asks.njk": `{% if component_vars.is_filled.a %}{{ component_vars.slots.a() }}{% else %}none{% endif %}`,
  "kinds.njk": `{{ kind === "a" }} {{ "yes" if blank else "no" }} {{ n + 1 }} {{ user }}`,
  "bad.njk": "one\n{{ a + }}",
  "page.njk": `{% extends "base.njk" %}{% block b %}{{ user | lower }}{% endblock %}`,
  "base.njk": "<{% block b %}{% endblock %}>",
};
const Card = defineComponent({ templateFile: "ui/card.njk" });
const fromFile = (name) => ({ templateFile: `${name}.njk` });
const setUp = (settings = {}) =>
  connected(
    { card: Card, wrap: fromFile("wrap"), asks: fromFile("asks"), kinds: fromFile("kinds"), bad: fromFile("bad") },
    {},
    { templates, ...settings },
  );

function folderWith(files) {
  const folder = temporaryFolder("nunjucks");
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFiles(folder, files);
  return folder;
}

test("a .njk component takes fills from TSX, Django and Nunjucks", () => {
  const { engine, env } = setUp();
  const source = `{% component "card" title="t" %}{% fill "body" %}{{ user }}{% endfill %}{% fill "foot" data="d" fallback="f" %}{{ d.n }}{{ f }}{% endfill %}{% endcomponent %}`;
  const expected = "<div><h2>T</h2>&lt;1f12f2</div>";
  expect(
    engine.render(
      <Card title="t" slots={{ foot: ({ data, fallback }) => [data.n, fallback] }}>
        {"<"}
      </Card>,
    ),
  ).toBe(expected);
  expect(engine.renderString(source, { user: "<" })).toBe(expected);
  expect(env.renderString(source, { user: "<" })).toBe(expected);
});

test.each([
  [`{% component "card" title="t" / %}`, "<div><h2>T</h2>emptyf1f2</div>"],
  [`{% component "wrap" %}x{% endcomponent %}`, "<div><h2>W</h2>xf1f2</div>"],
  [`{% component "asks" / %} {% component "asks" %}{% fill "a" %}<i>{% endfill %}{% endcomponent %}`, "none <i>"],
  [`{% component "kinds" kind="a" blank="" n=1.0 / %}`, "true no 2 Ann"],
  [`{% component "kinds" n=1 only / %}`, "false no 2 "],
  [`{% include "page.njk" with user="Bo" %}`, "<bo>"],
])("%s", (source, expected) => {
  expect(setUp().engine.renderString(source, { user: "Ann" })).toBe(expected);
});

test("a .njk file is a page for the engine, for TSX and for the environment", () => {
  const { engine, env } = setUp();
  const context = { user: "Ann" };
  expect(engine.renderTemplate("page.njk", context)).toBe("<ann>");
  expect(engine.render(<Template name="page.njk" context={context} />)).toBe("<ann>");
  expect(env.render("page.njk", context)).toBe("<ann>");
});

test("an isolated .njk component sees only its own data", () => {
  const { env } = setUp({ contextBehavior: "isolated" });
  expect(env.renderString(`{% component "kinds" n=1 / %}`, { user: "Ann" })).toBe("false no 2 ");
});

test("mistakes are explained", () => {
  const { engine } = setUp();
  expect(failureOf(() => engine.renderString(`{% component "bad" / %}`))).toMatchObject({
    name: "TemplateSyntaxError",
    location: { name: "bad.njk", line: 2, column: 8 },
  });
  expect(failureOf(() => engine.renderString(`{% component "wrap" / %}`))).toMatchObject({
    code: "slot",
    location: { name: "wrap.njk", column: 33 },
  });
  expect(() => engine.renderString(`{% extends "base.njk" %}`)).toThrow(/cannot extend the Nunjucks/);
  expect(() => createEngine({ templates }).render(<Card />)).toThrow(/connectNunjucks/);
});

test("a component outside the engine's folders imports the files beside it, and none above", () => {
  const folder = folderWith({ "ui/a.njk": "{% include name %}", "ui/b.njk": "B", "secret.njk": "S" });
  const { engine } = connected();
  const A = defineComponent({ templateFile: pathToFileURL(join(folder, "ui/a.njk")) });
  expect(engine.render(<A name="./b.njk" />)).toBe("B");
  expect(() => engine.render(<A name="../secret.njk" />)).toThrow(/No template/);
});

test("a .njk file in a component folder is a component, and edits show in development", () => {
  const folder = folderWith({
    "tag.njk": `<b>{% include "_text.njk" %}</b>`,
    "tag.css": "b{}",
    "_text.njk": "{{ text | upper }}",
  });
  const engine = createEngine({ componentDirs: [folder], development: true });
  connectNunjucks(engine);
  const render = () => engine.renderString(`{% component "tag" text="a" / %}`, {}, { deps: "append" });
  expect(render()).toMatch(/^<b>A<\/b><style[^>]*>b\{\}/);
  writeFiles(folder, { "_text.njk": "{{ text }}!" });
  expect(render()).toMatch(/^<b>a!<\/b>/);
});

test("a cached .njk component varies with the page's variables that it reads, and no others", () => {
  let renders = 0;
  const getTemplateData = () => ({ count: ++renders });
  const { engine } = connected(
    { hello: { templateFile: "hello.njk", cache: { enabled: true }, getTemplateData } },
    {},
    { templates: { "hello.njk": "{{ user }}{{ count }}" } },
  );
  const render = (user, other) => engine.renderString(`{% component "hello" / %}`, { user, other });
  expect([render("a", 1), render("a", 2), render("b", 2)]).toEqual(["a1", "a1", "b2"]);
});

test("a cached component never shows another's Nunjucks fill", () => {
  const { env } = connected({
    cached: { template: `{% slot "default" default / %}`, cache: { enabled: true, includeSlots: true } },
    echo: "{{ n }}",
  });
  const source = `{% for n in [1, 2] %}{% component "cached" %}{{ n }}{% endcomponent %}{% component "cached" %}{% component "echo" n=n / %}{% endcomponent %}{% endfor %}`;
  expect(env.renderString(source, {})).toBe("1122");
});
