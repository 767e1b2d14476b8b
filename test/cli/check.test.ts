import { existsSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createEngine } from "djsx";
import fc from "fast-check";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { folderWith } from "../engine/folders.js";
import { ROOT, temporaryFolder, writeFiles } from "../support/project.js";
import { djsx, withPackages } from "./djsx.js";

const PROJECT = {
  "templates/base.html":
    "{% block title %}{% endblock %}{% block content %}{% block inner %}{% endblock %}{% endblock %}",
  "templates/middle.html": '{% extends "base.html" %}{% block content %}{% block side %}{% endblock %}{% endblock %}',
  "templates/open.html": "{% extends layout %}",
  "templates/rows.html": "{% partialdef row %}{% endpartialdef %}",
  "components/card.html": '{% slot "body" default / %}{% slot "footer" / %}',
  "components/panel.html": '{% slot "head" required / %}{% if x %}{% slot "rare" required / %}{% endif %}',
  "components/box.html": '{% slot "main" default required / %}',
  "components/foreign.njk": "{% set a = f(1) %}",
  "components/logo/logo.svg": "<svg />",
  "components/day.js": `import { defineComponent } from "djsx";
    export const Day = defineComponent({ template: '{% slot "title" / %}', getTemplateData: ({ timeslot }) => ({ timeslot }) });`,
  "components/icon.html": "<i></i>",
  "components/any.html": "{% slot name / %}",
  "components/asks.html": "{% if component_vars.slots.extra %}{{ component_vars.slots.extra }}{% endif %}",
  "components/_frame.html": '{% slot "top" required / %}{% block b %}{% slot "gone" required / %}{% endblock %}',
  "components/_more.html": '{% slot "more" / %}',
  "components/child.html": '{% extends "_frame.html" %}{% block b %}{% include "./_more.html" %}{% endblock %}',
  "components/typed.ts": `
    import { defineComponent, slot } from "djsx";
    import * as v from "valibot";
    import { z } from "zod";
    const render = (): never => { throw new Error("rendered"); };
    const shape = { title: z.string(), size: z.number().default(1), on: z.date().optional(), attrs: z.any().optional() };
    export const Zod = defineComponent({ props: z.object(shape), render });
    export const Loose = defineComponent({ props: z.looseObject(shape), render });
    export const Defaulted = defineComponent({ props: z.object(shape), defaults: { title: "x" }, render });
    export const Valibot = defineComponent({ props: v.object({ title: v.string(), size: v.optional(v.number()) }), render });
    const either = z.object({ a: z.any().optional(), b: z.any().optional() }).refine((p) => p.a || p.b, { path: ["a"] });
    export const Either = defineComponent({ props: either, render });
    export const Declared = defineComponent({ slots: { row: slot({ required: true }), foot: slot() }, render });
    export const Undeclared = defineComponent({ render });
    export const Reads = defineComponent({ template: "{{ x }}", getTemplateData: (_, self) => ({ x: self.slots.x }) });`,
};

const use = (head, body) =>
  body === undefined ? `{% component ${head} / %}` : `{% component ${head} %}${body}{% endcomponent %}`;
const fill = (name) => `{% fill "${name}" %}x{% endfill %}`;
const block = (name, body = "") => `{% block ${name} %}${body}{% endblock %}`;

// Each » marks where a problem is reported. After the source come the problems' codes, with the nearest name.
const CASES = [
  ["{{ a|»uper }}\n{{ b|»lowr|»titel }}", "unknown-filter upper", "unknown-filter lower", "unknown-filter title"],
  ["{% »lorm %}{% if a %}{{ b »c }}{% endif %}", "unknown-tag lorem", "syntax"],
  ["{% »iff a %}{% else %}{% endif %}{{ a|»uper }}", "unknown-tag if", "unknown-filter upper"],
  ["{% if a %}{% »for x %}{% empty %}{% endfor %}{% endif %}{% »url %}", "syntax", "syntax"],
  ["{% if a %}{% »if %}{% else %}{% endif %}{% else %}{% endif %}", "syntax"],
  ["{% if a %}{% for a in b %}{% »endif %}", "syntax endfor"],
  ["{% with a=1 %}{% »edwith %}", "unknown-tag endwith"],
  ["{% with a=1 %}{% »if a %}{{ a|»uper }}", "syntax", "unknown-filter upper"],
  ["{% »endif %}{{ »}}", "syntax", "syntax"],
  [
    '{% »load theirs %}{% slot a %}{% component "nope" %}{% endcomponent %}{% querystring a=1 without "b" %}',
    "unknown-library",
  ],
  ["{% »load humanise static %}{% static 'a' %}{{ a|intcomma }}{% own %}{% endown %}", "unknown-library humanize"],
  ["{{ a|»intcomma }}", "unknown-filter"],
  [`${"{% if a %}".repeat(200)}{% »if a %}${"{% endif %}".repeat(201)}`, "limit"],
  ["{% comment %}{% nope %}{% endcomment %}{% verbatim %}{% nope %}{% endverbatim %}{# {% nope %} #}"],

  ['{% include »"bsae.html" %}{% include name %}{% include "x"|add:y %}', "template-not-found base.html"],
  ['{% include "rows.html#row" %}{% include »"rows.html#rwo" %}', "template-not-found rows.html#row"],
  ["{% partial »rwo %}{% partial row %}{% partialdef row %}{% endpartialdef %}", "syntax row"],
  [`{% extends »"bsae.html" %}${block("any")}`, "template-not-found base.html"],
  [`{% extends "middle.html" %}${block("title", block("own"))}${block("side")}${block("inner")}`],
  [`{% extends "middle.html" %}${block("»contnet")}${block("»sied")}`, "unknown-block content", "unknown-block side"],
  [`{% extends "open.html" %}${block("any")}`],

  [use('"»crad"'), "not-registered card"],
  [use('"card" a="{% component \'»crad\' / %}"'), "not-registered card"],
  [use('"dynamic" is=name', fill("any"))],
  [use('"dynamic" is="»crad"'), "not-registered card"],
  [use('"dynamic" is="card"', '{% fill »"foter" / %}'), "slot footer"],
  [use('"card"', `${fill("default")}{% if a %}{% fill »"foter" / %}{% endif %}{% fill name / %}`), "slot footer"],
  [use('"card"', use('"panel"', fill("head")))],
  [use('"card"', `${fill("footer")}{% fill »"footer" / %}`), "slot"],
  [use('"card"', `{% if a %}${fill("footer")}{% else %}${fill("footer")}{% endif %}`)],
  [use('"card"', `{% »component card %}${fill("other")}{% endcomponent %}`), "syntax"],
  [`{% »component "card" %}text${fill("footer")}{% endcomponent %}`, "slot"],
  ['{% »component "icon" %}text{% endcomponent %}', "slot"],
  [use('"icon"', " {# note #} {% comment %}a{% endcomment %} ")],
  ['{% »component "panel" / %}', "slot"],
  [use('"panel"', '{% fill »"haed" / %}'), "slot head"],
  [use('"panel"', `{% if a %}${fill("head")}{% endif %}`)],
  [use('"panel"', "{% for name in names %}{% fill name=name / %}{% endfor %}")],
  [use('"panel"', '{% include "rows.html" %}')],
  [`${use('"box"', "{{ a }}")}${use('"box"', fill("main"))}{% »component "box" %} {% endcomponent %}`, "slot"],
  [`${use('"foreign"', fill("any"))}{% include "foreign.njk" %}`],
  [use('"child"', fill("top") + fill("more"))],
  ['{% »component "child" %}{% fill »"mroe" / %}{% endcomponent %}', "slot", "slot more"],
  [["any", "undeclared", "reads"].map((name) => use(`"${name}"`, fill("x"))).join("") + use('"asks"', fill("extra"))],
  ['{% »component "declared" %}{% fill »"fot" / %}{% endcomponent %}', "slot", "slot foot"],

  [use('"day"', '{% fill »"titel" / %}'), "slot title"],
  [
    '{% load static %}{% static "logo/logo.svg" %}{% static "css/any.css" %}{% static "»logo/lgoo.svg" %}',
    "invalid-value logo/logo.svg",
  ],
  ["{# @ts-expect-error: soon #}\n{{ a|uper }}\n{{ a|»uper }}{# @ts-expect-error #}", "unknown-filter upper"],

  [use('"zod" title="a" attrs:class="b" on=day')],
  ['{% »component "zod" »sise=1 / %}', "invalid-input", "invalid-input size"],
  [use('"zod" »titel="a"'), "invalid-input title"],
  [use('"zod" ...props »sise=1'), "invalid-input size"],
  [use('"loose" title="a" other=1') + use('"defaulted"') + use('"either" b=1')],
  ['{% »component "valibot" »sise=1 / %}', "invalid-input", "invalid-input size"],
];

describe("djsx check", () => {
  const folder = temporaryFolder("check");
  let problems = [];
  beforeAll(async () => {
    const cases = CASES.map(([source], index) => [`templates/case-${index}.html`, source.replaceAll("»", "")]);
    writeFiles(withPackages(folder), { ...PROJECT, ...Object.fromEntries(cases) });
    const { code, out, err } = await djsx(folder, "check --json");
    expect([code, err]).toEqual([1, ""]);
    problems = JSON.parse(out).problems;
  }, 60_000);
  afterAll(() => rmSync(folder, { recursive: true }));

  test.each(CASES.map(([source, ...wanted], index) => [source.slice(0, 120), source, wanted, index]))(
    "on %s",
    (_, source, wanted, index) => {
      const found = problems.filter(({ file }) => file === `templates/case-${index}.html`);
      const lines = source.replaceAll("»", "").split("\n");
      for (const { line, column } of found.toReversed())
        lines[line - 1] = `${lines[line - 1].slice(0, column - 1)}»${lines[line - 1].slice(column - 1)}`;
      expect(found.map(({ code, suggestion }) => [code, suggestion].filter(Boolean).join(" "))).toEqual(wanted);
      expect(lines.join("\n")).toBe(source);
    },
  );

  test("has nothing to say of the components and parents", () => {
    expect(problems.filter(({ file }) => !file.includes("case-"))).toEqual([]);
  });
});

test("check prints the place, the line and the nearest name, and exits with 1", async () => {
  const folder = folderWith({ "templates/a.html": "<p>\n  {{ a|uper }}\n", "templates/b.txt": "fine" });
  expect(await djsx(folder, "check")).toEqual({
    code: 1,
    out: `templates/a.html:2:8: Unknown filter 'uper'. Did you mean 'upper'?
  2 |   {{ a|uper }}
    |        ^

1 problem in 2 templates.
`,
    err: "",
  });
  expect(await djsx(folder, "check templates/b.txt")).toEqual({
    code: 0,
    out: "No problems in 1 template.\n",
    err: "",
  });
});

test("check finds a wrong URL, and sums up a problem that repeats", async () => {
  const right = `{% url "item" 1 %}{% url "item" id=n %}{% url "pair" n "a" %}{% url name %}{% url "maybe" as u %}`;
  const wrong = ['"itme" 1', '"item"', '"item" "x"', '"item" pk=n', '"pair" n "a/b"', '"pair" n slug="a"'];
  const folder = folderWith({
    "djsx.config.js": `import { createEngine } from "djsx";
      export default createEngine({ dirs: ["templates"], urls: { item: "i/<int:id>", pair: "<int:id>/<slug:slug>" } });`,
    "templates/a.html": [right, ...wrong.map((words) => `{% url ${words} %}`)].join("\n"),
    ...Object.fromEntries(Array.from({ length: 30 }, (_, at) => [`templates/b${at}.html`, "{% load theirs %}"])),
  });
  const { out } = await djsx(withPackages(folder), "check");
  expect(out.match(/^templates\/a\.html:\d+/gm)).toEqual(wrong.map((_, at) => `templates/a.html:${at + 2}`));
  expect(out).toContain("No URL is named 'itme'. Did you mean 'item'?");
  expect(out.match(/'theirs'/g)).toHaveLength(1);
  expect(out).toMatch(/The same in 29 more places: templates\/b1\.html:1:4, .*\n\n36 problems in 31 templates/);
});

test("check covers inline templates, components' files, cycles, unreadable files and the config's own", async () => {
  const folder = folderWith({
    "djsx.config.js": `import { createEngine, defineComponent, Library } from "djsx";
      const engine = createEngine({
        dirs: ["site", "theme"], componentDirs: ["ui"], tagFormatter: "shorthand",
        templates: { given: "{{ a|shout }}{% badge / %}{% badeg / %}" },
        builtins: [new Library().filter("shout", String)],
        loaders: [{ getSource: async (name) => (name === "stored.html" ? { src: "{{ a|uper }}" } : null) }],
      });
      engine.register("badge", defineComponent({ template: "b" }));
      export default engine;`,
    "ui/inline.js":
      'import { defineComponent } from "djsx";\nexport default defineComponent({\n  template: `<p>\n    {{ a|uper }}`,\n  cssFile: "lost.css" });',
    "site/base.html": '{% extends "base.html" %}{% block a %}{% include "stored.html" %}{% endblock %}',
    "theme/base.html": "{% block a %}{% endblock %}",
    "site/hen.html": '{% extends "egg.html" %}',
    "site/egg.html": '{% extends "hen.html" %}',
    "site/logo.png": "\0{% nope %}",
  });
  writeFileSync(join(folder, "site/old.html"), Buffer.from("\ncafé au lait", "latin1"));
  const { problems } = JSON.parse((await djsx(withPackages(folder), "check --json")).out);
  expect(problems.map(({ file, line, code }) => `${file}:${line} ${code}`)).toEqual([
    "given:1 unknown-tag",
    "site/egg.html:1 template-not-found",
    "site/hen.html:1 template-not-found",
    "site/old.html:null invalid-file",
    "stored.html:1 unknown-filter",
    "ui/inline.js:null invalid-component",
    "ui/inline.js:4 unknown-filter",
  ]);
});

test("check objects to just the templates that the compiler refuses, and also at the same place", async () => {
  const pairs = ["if a", "for a in b", "with a=1", "comment", "verbatim", "blocktranslate", "spaceless"].map((tag) => [
    `{% ${tag} %}`,
    `{% end${tag.split(" ")[0]} %}`,
  ]);
  const strays = ["{% else %}", "{% empty %}", "{{ a|no }}", "{% if %}", "{% no %}", "{{ }}", "{%", ...pairs.flat()];
  const { nodes } = fc.letrec((tie) => ({
    nodes: fc.array(tie("node"), { maxLength: 3 }).map((all) => all.join("")),
    node: fc.oneof(
      { maxDepth: 3 },
      { weight: 5, arbitrary: fc.constantFrom("x\n", "{{ a }}", '{% html_attrs a="{% if b %}c{% endif %}" %}') },
      {
        weight: 5,
        arbitrary: fc.tuple(fc.constantFrom(...pairs), tie("nodes")).map(([pair, body]) => pair.join(body)),
      },
      { weight: 2, arbitrary: fc.constantFrom(...strays) },
    ),
  }));
  const sources = fc.sample(nodes, { seed: 6, numRuns: 600 }).map((source) => `{% load i18n %}${source}`);
  const folder = folderWith(Object.fromEntries(sources.map((source, index) => [`templates/${index}.html`, source])));
  const { problems } = JSON.parse((await djsx(folder, "check --json")).out);
  const refused = sources.filter((source, index) => {
    const found = problems.filter(({ file }) => file === `templates/${index}.html`);
    const onTemplateCompiled = () => {
      throw "compiled";
    };
    try {
      createEngine({ extensions: [{ name: "stop", onTemplateCompiled }] }).renderString(source);
    } catch ({ location }) {
      if (location === undefined) expect(found, source).toEqual([]);
      else
        expect(found, source).toContainEqual(expect.objectContaining({ line: location.line, column: location.column }));
      return location !== undefined;
    }
    throw new Error("The hook did not run.");
  });
  expect(refused.length).toBeGreaterThan(100);
  expect(refused.length).toBeLessThan(500);
});

test("check does not pass a project in which it found nothing to check", async () => {
  const folder = folderWith({ "views/a.html": "" });
  expect(await djsx(folder, "check")).toMatchObject({ code: 1, err: expect.stringContaining("Found no templates") });
  expect(JSON.parse((await djsx(folder, "check --json")).out).problems).toHaveLength(1);
});

// The kit is a package of its own, which test/kits installs and checks. The Cotton kits' helpers have no templates.
const APPS = readdirSync(join(ROOT, "examples")).filter((name) => !["kit", "cotton-kits"].includes(name));

test.each(APPS)("check has no false alarm on the %s example", async (name) => {
  const example = join(ROOT, "examples", name);
  // The calendar is one folder, with its page beside its component.
  const flat = join(folderWith({ "flat.mjs": 'export default { componentDirs: ["."] };' }), "flat.mjs");
  const outcome = await djsx(example, existsSync(join(example, "components")) ? "check" : `check --config ${flat}`);
  expect(outcome).toEqual({ code: 0, out: expect.stringMatching(/^No problems in [1-9]/), err: "" });
});
