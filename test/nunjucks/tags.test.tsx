import { createEngine, defineComponent, Slot, useInject } from "djsx";
import { connectNunjucks } from "djsx/nunjucks";
import express from "express";
import nunjucks from "nunjucks";
import { describe, expect, onTestFinished, test } from "vitest";
import { connected, failureOf, memoryLoader } from "./support.js";

const COMPONENTS = {
  box: `[{{ title }}|{% slot "body" default %}empty{% endslot %}|{% slot "foot" %}no foot{% endslot %}]`,
  rows: `{% for row in rows %}{% slot "row" row=row %}<{{ row }}>{% endslot %}{% endfor %}`,
  inputs: { render: (props, { args }) => JSON.stringify([args, props]).replaceAll('"', "") },
  theme: () => useInject("theme", { color: "none" }).color,
  dark: `{% provide "theme" color="dark" %}{% slot "default" default / %}{% endprovide %}`,
  family: { render: (_, self) => self.ancestors.map(({ name }) => name).join() },
  outer: "({{ user }})",
  tsx: {
    render: () => (
      <b>
        <Slot default />
        <Slot name="item" data={{ n: 7 }} />
      </b>
    ),
  },
  broken: {
    render: () => {
      throw new RangeError("bad");
    },
  },
};
const VIEWS = {
  "macros.html": `{% macro boxed(title) %}{% component "box" title=title %}{{ caller() }}{% endcomponent %}{% endmacro %}
    {% macro listed(rows) %}{% component "rows" rows=rows %}{% fill "row" data="d" %}{{ d.row }}/{{ rows | length }} {% endfill %}{% endcomponent %}{% endmacro %}`,
  "base.html": `{% component "box" %}{% block content %}base{% endblock %}{% endcomponent %}`,
  "part.html": `{{ user }}{% component "theme" / %}`,
  "row.html": "{{ d.row }}{{ x }}",
};
const scoped = (body, options = 'data="d"') =>
  `{% component "rows" rows=[1, 2] %}{% fill "row" ${options} %}${body}{% endfill %}{% endcomponent %}`;

describe.each(["sync", "async"])("in a %s render, Nunjucks has", (mode) => {
  test.each([
    ["a component with no body", `{% component "box" title="T" / %}`, "[T|empty|no foot]"],
    ["a blank body", `{% component "box" %}\n {% endcomponent %}`, "[|empty|no foot]"],
    ["a default fill", `{% component "box" %}<i>{{ "<" }}</i>{% endcomponent %}`, "[|<i>&lt;</i>|no foot]"],
    [
      "named fills",
      `{% component "box" %} {% fill "foot" %}F{% endfill %} {% fill "body" / %} {% endcomponent %}`,
      "[||F]",
    ],
    [
      "a skipped fill",
      `{% component "box" %}{% if no %}{% fill "foot" %}F{% endfill %}{% endif %}{% endcomponent %}`,
      "[|empty|no foot]",
    ],
    [
      "fills from a loop",
      `{% component "box" %}{% for n in ["body", "foot"] %}{% fill n %}{{ loop.index }}{% endfill %}{% endfor %}{% endcomponent %}`,
      "[|1|2]",
    ],
    ["a fill from a value", `{% component "box" %}{% fill "foot" body="<" / %}{% endcomponent %}`, "[|empty|&lt;]"],
    [
      "expressions",
      `{% component "inputs", 1, 6 / 2, a=[1 + 1], b={c: "x" | upper} d=8 / 4 / %}`,
      "[[1,3],{a:[2],b:{c:X},d:2}]",
    ],
    [
      "quoted keys and spreads",
      `{% component "inputs" "data-id"=1 a=0, ...{a: 2, b: 3}, ...missing, b=4 / %}`,
      "[[],{data-id:1,a:2,b:4}]",
    ],
    ["a name from a variable", `{% set n = "theme" %}{% component n / %}`, "none"],
    [
      "whitespace control",
      ` {%- component "box" -%} x {%- endcomponent -%} {%- component "theme" / -%} `,
      "[|x|no foot]none",
    ],
    [
      "provide",
      `{% provide "theme" color="red" %}{% component "theme" / %}{% endprovide %}{% component "theme" / %}`,
      "rednone",
    ],
    ["provide around a slot", `{% component "dark" %}{% component "theme" / %}{% endcomponent %}`, "dark"],
    [
      "provide around an include",
      `{% provide "theme" color="red" %}{% include "part.html" %}{% endprovide %}`,
      "Annred",
    ],
    [
      "the component chain",
      `{% component "dark" %}{% component "box" %}{% component "family" / %}{% endcomponent %}{% endcomponent %}`,
      "[|box,dark|no foot]",
    ],
    ["the page's variables, but with only", `{% component "outer" / %}{% component "outer" only / %}`, "(Ann)()"],
    [
      "TSX slots",
      `{% component "tsx" %}{% fill "default" %}D{% endfill %}{% fill "item" data="d" %}{{ d.n }}{% endfill %}{% endcomponent %}`,
      "<b>D7</b>",
    ],
    ["slot data and the fallback", scoped("{{ d.row }}{{ f }}", 'data="d" fallback="f"'), "1<1>2<2>"],
    [
      "loop variables as they were",
      `{% for x in ["a", "b"] %}{% set y = x | upper %}${scoped("{{ x }}{{ y }}{{ loop.index }}{{ d.row }} ")}{% endfor %}`,
      "aA11 aA12 bB21 bB22 ",
    ],
    ["a scoped fill in another", scoped(scoped("{{ d.row }}{{ e.row }} ", 'data="e"')), "11 12 21 22 "],
    ["an include in a scoped fill", `{% for x in ["a"] %}${scoped('{% include "row.html" %}')}{% endfor %}`, "1a2a"],
    ["a scoped fill in a set", `{% set s %}${scoped("{{ d.row }}")}{% endset %}{{ s | safe }}{{ s | safe }}`, "1212"],
    [
      "a scoped fill in an imported macro",
      `{% import "macros.html" as m %}{{ m.listed([5]) }}{{ m.listed([6, 7]) }}`,
      "5/1 6/2 7/2 ",
    ],
    [
      "caller() in a body",
      `{% from "macros.html" import boxed %}{% for x in [1, 2] %}{% call boxed(x) %}{{ x }}{% endcall %}{% endfor %}`,
      "[1|1|no foot][2|2|no foot]",
    ],
    [
      "blocks in a body",
      `{% extends "base.html" %}{% block content %}{% component "dark" %}{{ super() }}!{% endcomponent %}${scoped("{{ d.row }}")}{% endblock %}`,
      "[|base!12|no foot]",
    ],
    [
      "a captured component as a prop",
      `{% set t %}<i>{% component "theme" / %}</i>{% endset %}{% component "box" title=t | safe / %}`,
      "[<i>none</i>|empty|no foot]",
    ],
    [
      "a captured component deep in a prop",
      `{% set t %}{% component "theme" / %}{% endset %}{% component "rows" rows=[t | safe] / %}`,
      "<none>",
    ],
    [
      "error_fallback",
      `{% component "error_fallback" fallback="Sorry" %}{% component "broken" / %}{% endcomponent %}`,
      "Sorry",
    ],
    ["an optional include", `a{% include "none.njk" ignore missing %}b`, "ab"],
  ])("%s", async (_, source, expected) => {
    const { env, later } = connected(COMPONENTS, VIEWS);
    const context = { user: "Ann" };
    expect(mode === "sync" ? env.renderString(source, context) : await later(source, context)).toBe(expected);
  });
});

describe("a mistake in a Nunjucks template names its place", () => {
  test.each([
    [`{% component "bx" / %}`, "NotRegistered", /Did you mean 'box'/],
    [`{% component box / %}`, "TemplateSyntaxError", /needs a name first/],
    [`{% component "box" %}`, "TemplateSyntaxError", /Add \{% endcomponent %\}/],
    [`{% component "box" data-id=1 / %}`, "TemplateSyntaxError", /needs quotes/],
    [`{% component "box", ..."text" / %}`, "TemplateError", /Only an object/],
    [`{% component "box" %}x{% fill "foot" / %}{% endcomponent %}`, "TemplateSyntaxError", /beside its fills/],
    [
      `{% component "box" %}{% fill "foot" / %}{% fill "foot" / %}{% endcomponent %}`,
      "TemplateSyntaxError",
      /filled twice/,
    ],
    [
      `{% component "box" %}{% fill "foot" dta="d" / %}{% endcomponent %}`,
      "TemplateSyntaxError",
      /Did you mean 'data'/,
    ],
    [
      `{% component "box" %}{% fill "foot" body="a" %}b{% endfill %}{% endcomponent %}`,
      "TemplateSyntaxError",
      /both body=/,
    ],
    [scoped("{{ caller() }}"), "TemplateSyntaxError", /too late to call caller/],
    [`{% fill "foot" / %}`, "TemplateSyntaxError", /belongs in the body/],
    [`{% slot "foot" / %}`, "TemplateSyntaxError", /slot/],
    [`{% provide "a" "b" / %}`, "TemplateSyntaxError", /takes one name/],
    [`{% component "broken" / %}`, "TemplateError", /RangeError: bad/],
    [`{% set t %}{% component "box" / %}{% endset %}{% component "box" title=t / %}`, "TemplateError", /Add '\| safe'/],
    [`{% nonsense %}`, "TemplateSyntaxError", /unknown block tag/],
  ])("%s", (source, name, reason) => {
    const { env } = connected(COMPONENTS, {
      "page.html": `{% include "inner.html" %}`,
      "inner.html": `one\n${source}`,
    });
    const error = failureOf(() => env.render("page.html"));
    expect(error).toMatchObject({ name, location: { name: "inner.html", line: 2, sourceLine: source } });
    expect(error.reason).toMatch(reason);
  });
});

test.each([
  [`{% set t %}{% component "box" / %}{% endset %}{{ t }}`, /Add '\| safe'/],
  [`{% set t %}{% component "box" / %}{% endset %}{{ t | truncate(60, true) | safe }}`, /escaped or cut/],
  [`{% include "none.html" %}`, /No template 'none.html'/],
  [scoped("{{ missing() }}"), /Unable to call `missing`/],
  [scoped('{% include "none.html" %}'), /No template 'none.html'/],
  [`{% component "box" `, /block end|end of file/],
])("%s fails, and prints nothing odd", (source, message) => {
  expect(() => connected(COMPONENTS).env.renderString(source, {})).toThrow(message);
});

test("what a function throws in Nunjucks stays the cause", () => {
  const thrown = new RangeError("bad");
  let error = failureOf(() =>
    connected().env.renderString("{{ f() }}", {
      f: () => {
        throw thrown;
      },
    }),
  );
  while (error.cause) error = error.cause;
  expect(error).toBe(thrown);
});

test("JS and CSS from includes, macros and fills go once into the page, in its order", () => {
  const styled = (name) => ({ template: `{% slot "default" default / %}`, css: `.${name}{}`, js: `start("${name}")` });
  const { env } = connected(
    { a: styled("a"), b: styled("b"), c: styled("c") },
    { "b.html": `{% component "b" / %}`, "m.html": `{% macro c() %}{% component "c" / %}{% endmacro %}` },
  );
  const html = env.renderString(
    `{% import "m.html" as m %}<head></head><body>{% component "a" %}{% include "b.html" %}{% endcomponent %}{{ m.c() }}{{ m.c() }}</body>`,
    {},
  );
  expect(html.split("</head>")[0].match(/\.[abc]\{\}/g)).toEqual([".a{}", ".b{}", ".c{}"]);
  expect(html.split("<body>")[1].match(/start\("\w"\)/g)).toEqual(['start("a")', 'start("b")', 'start("c")']);
});

describe("async", () => {
  test("components in loops and macros load side by side", async () => {
    let resolve = () => {};
    const promise = new Promise((done) => {
      resolve = done;
    });
    const getTemplateData = async ({ n }) => {
      if (n === 3) resolve();
      await promise;
      return { n };
    };
    const { env, later } = connected({ slow: { template: `{% slot "s" n=n / %}`, getTemplateData } });
    const source = `{% macro m(n) %}{% component "slow" n=n %}{% fill "s" data="d" %}{{ n }}{{ d.n }} {% endfill %}{% endcomponent %}{% endmacro %}{% for n in [1, 2, 3] %}{{ m(n) }}{% endfor %}`;
    expect(await later(source)).toBe("11 22 33 ");
    expect(failureOf(() => env.renderString(source, {})).code).toBe("needs-async");
  });

  test("filters work in arguments and fills, and renders do not mix", async () => {
    const { env, later } = connected(COMPONENTS);
    env.addFilter("slow", (value, done) => setTimeout(done, value % 3, null, value), true);
    const source = `{% component "box" title=n | slow %}{{ n | slow }}${scoped("{{ n | slow }}")}{% endcomponent %}`;
    const numbers = [1, 2, 3, 4, 5];
    expect(await Promise.all(numbers.map((n) => later(source, { n })))).toEqual(
      numbers.map((n) => `[${n}|${n}${n}${n}|no foot]`),
    );
  });

  test("a failure after an async loader reaches the callback", async () => {
    const loader = { async: true, getSource: (path, done) => setTimeout(done, 0, null, { src: "part", path }) };
    const env = connectNunjucks(createEngine(), new nunjucks.Environment(loader));
    const outcome = (source) =>
      new Promise((resolve) => env.renderString(source, {}, (error, html) => resolve(error?.message ?? html)));
    expect(await outcome(`{% include "a" %}!`)).toBe("part!");
    expect(await outcome(`{% import "b" as b %}{{ missing() }}`)).toMatch(/Unable to call `missing`/);
  });
});

test("an environment keeps its filters, globals, tags and delimiters", () => {
  const env = new nunjucks.Environment([], { tags: { blockStart: "<%", blockEnd: "%>" }, trimBlocks: true });
  env.addGlobal("site", "S").addGlobal("user", "nobody");
  env.addFilter("greet", function (word) {
    return `${word} ${this.ctx.user}`;
  });
  const engine = createEngine({
    templates: { "page.njk": `<% component "box" title=site / %>\n{{ "Hi" | greet }} {{ user }}` },
  });
  engine.register("box", defineComponent({ template: "{{ title }}:" }));
  connectNunjucks(engine, env);
  expect(engine.renderTemplate("page.njk", { user: "Ann" })).toBe("S:Hi Ann Ann");
});

test("Jinja compatibility works in tags", () => {
  onTestFinished(nunjucks.installJinjaCompat());
  const source = `{% component "inputs" a=[1, 2, 3][1:] b=True / %}`;
  expect(connected(COMPONENTS).env.renderString(source, {})).toBe("[[],{a:[2,3],b:true}]");
});

test("Express views gain the tags, with render options from their variables", async () => {
  const engine = createEngine();
  engine.register("note", defineComponent({ template: "<p>{{ text }}</p>", css: "p{}" }));
  const env = new nunjucks.Environment(
    memoryLoader({ "page.html": `<head></head>{% component "note" text=text / %}` }),
  );
  const app = express();
  env.express(app);
  connectNunjucks(engine, env, { renderOptions: ({ nonce }) => ({ nonce }) });
  const html = await new Promise((resolve) =>
    app.render("page.html", { text: "<", nonce: "n1" }, (error, page) => resolve(error ?? page)),
  );
  expect(html).toMatch(/^<head><style[^>]* nonce="n1">p\{\}<\/style><\/head><p>&lt;<\/p>$/);
});

test("wrong use is explained", () => {
  const { engine, env } = connected(COMPONENTS, VIEWS);
  expect(() =>
    env.getTemplate("base.html").getExported((error) => {
      throw error;
    }),
  ).toThrow(/only inside a render/);
  expect(() => connectNunjucks(env)).toThrow(/engine as its first/);
  expect(() => connectNunjucks(engine, {})).toThrow(/nunjucks.Environment/);
  expect(() => connectNunjucks(engine, env, { renderOption: () => ({}) })).toThrow(/renderOptions/);
});
