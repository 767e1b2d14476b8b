import { createEngine, defineComponent, Library, slot } from "djsx";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { gate, readerOf, textOf, withSwaps } from "../stream/support.js";
import { failure, pause, render } from "./render.js";

const call = (name, body) => `{% component "${name}" %}${body}{% endcomponent %}`;
const fill = (name, body) => `{% fill "${name}" %}${body}{% endfill %}`;
const card = '[{% slot "body" default %}empty{% endslot %}|{% slot "a" %}old{% endslot %}]';

describe("a generated body", () => {
  // Each N becomes a number of its own. `count.N` and its like note the call, and the page shows (N) for it.
  const LEAVES = [
    "{{ count.N }}",
    "{% firstof count.N %}",
    "{% firstof count.N as vN %}{{ vN }}",
    "{% mark count.N %}",
    "text",
  ];
  const WRAPPERS = [
    "{% if yes.N %}(N)A{% endif %}",
    "{% for i in list.N %}{% if forloop.first %}(N){% endif %}A{% endfor %}",
    "{% with w=count.N %}{{ w }}A{% endwith %}",
    "{% firstof count.N as sN %}{% if sN %}{{ sN }}A{% endif %}",
    "{% spaceless %}A{% endspaceless %}",
    "{% autoescape off %}A{% endautoescape %}",
    '{% provide "p" a=1 %}A{% endprovide %}',
    "{% wrap %}A{% endwrap %}",
    "{% cache 60 cN serial.N %}A{% endcache %}",
    "{% defer %}A{% enddefer %}",
    "{% block bN %}A{% endblock %}",
    "{% partialdef pN %}A{% endpartialdef %}{% partial pN %}",
    "INCLUDE",
    "INCLUDE BY VARIABLE",
  ];
  const CALLS = ["once", "twice", "never", "late", "tsx"].flatMap((name) => [
    call(name, "A"),
    call(name, `{% if always %}${fill("a", "A")}{% endif %}`),
    `<c-${name}>A</c-${name}>`,
    `<c-${name}>{% if always %}<c-slot name="a">A</c-slot>{% endif %}{{ count.N }}</c-${name}>`,
    `<c-file.${name}>A<c-slot name="a">{{ count.N }}</c-slot></c-file.${name}>`,
  ]);
  const { body } = fc.letrec((tie) => ({
    body: fc.array(
      fc.oneof(
        { maxDepth: 4, depthSize: "large" },
        fc.constantFrom(...LEAVES),
        fc.tuple(fc.constantFrom(...WRAPPERS), tie("body")),
        fc.tuple(fc.constantFrom(...WRAPPERS), tie("body")),
        fc.tuple(fc.constantFrom(...CALLS), tie("body")),
      ),
      { minLength: 1, maxLength: 2 },
    ),
  }));

  function templatesOf(page) {
    const templates = {};
    let count = 0;
    const write = (item) => {
      const [shape, inner = []] = typeof item === "string" ? [item] : item;
      const number = count++;
      const content = inner.map(write).join("");
      if (!shape.startsWith("INCLUDE")) return shape.replaceAll("N", number).replace("A", () => content);
      templates[`t${number}`] = `{% load cache %}${content}`;
      return shape === "INCLUDE" ? `{% include "t${number}" %}` : `{% include names.t${number} %}`;
    };
    const source = `{% load cache %}${write(page)}`;
    return { ...templates, source };
  }

  function setUp(templates, give) {
    const slots = '{% slot "default" / %}{% slot "a" / %}';
    const shown = { once: 1, twice: 2, never: 0, late: 1, tsx: 1 };
    const files = Object.entries(shown).map(([name, times]) => [
      `cotton/file/${name}.html`,
      "{{ slot }}{{ a }}".repeat(times),
    ]);
    const library = new Library()
      .simpleTag("mark", ({ args }) => give(args[0]))
      .simpleBlockTag("wrap", ({ content }) => give(content));
    const engine = createEngine({
      cotton: true,
      builtins: [library],
      templates: { ...templates, ...Object.fromEntries(files) },
    });
    for (const name of ["once", "twice", "never"])
      engine.register(name, defineComponent({ template: slots.repeat(shown[name]) }));
    engine.register("late", defineComponent({ template: slots, getTemplateData: give }));
    engine.register("tsx", ({ children, slots }) => [children, slots?.a?.()]);
    const calls = [];
    const serials = {};
    const each = (make) => Object.fromEntries(Array.from({ length: 300 }, (_, number) => [number, () => make(number)]));
    const counting = (result) => each((number) => calls.push(number) && give(result(number)));
    const context = {
      always: true,
      count: counting((number) => `(${number})`),
      yes: counting(() => true),
      list: counting(() => [1, 2]),
      // Each showing of a cache tag has an entry of its own.
      serial: each((number) => (serials[number] = (serials[number] ?? 0) + 1)),
      names: Object.fromEntries(Object.keys(templates).map((name) => [name, name])),
    };
    const reset = () => {
      for (const number in serials) delete serials[number];
    };
    return { engine, context, calls, reset };
  }

  const later = (value) => pause().then(() => value);
  const WAYS = {
    sync: [(value) => value, ({ engine, context }) => engine.renderTemplate("source", context)],
    async: [later, ({ engine, context }) => engine.renderTemplateAsync("source", context)],
    streamed: [
      later,
      async ({ engine, context }) => withSwaps(await textOf(await engine.renderTemplateStream("source", context))),
    ],
  };
  const numbersIn = (html) => [...html.matchAll(/\((\d+)\)/g)].map(([, number]) => Number(number));

  test.each(Object.keys(WAYS))("calls a function once for each time that it is shown: %s", async (way) => {
    const [give, renderPage] = WAYS[way];
    const holds = fc.asyncProperty(fc.tuple(fc.constantFrom(...CALLS), body), async (page) => {
      const templates = templatesOf(page);
      const all = Object.values(templates).join("");
      const setup = setUp(templates, give);
      const shown = numbersIn(await renderPage(setup));
      // To learn a name that is a variable, a call evaluates the tags around the include, even if it never shows them.
      const mayBeEarly = all.includes("include names") && all.includes("never");
      const counts = (number) => !mayBeEarly || !new RegExp(`(yes|list|w=count)\\.${number} |as s${number} `).test(all);
      expect(setup.calls.filter(counts).sort(), all).toEqual(shown.filter(counts).sort());
      setup.reset();
      expect(numbersIn(await renderPage(setup)), `from the cache: ${all}`).toEqual(shown);
    });
    await fc.assert(holds, { seed: 22, numRuns: Number(process.env.DJSX_RUNS ?? 400) });
  });
});

describe("fills", () => {
  const templates = {
    fills: fill("a", "F{{ x }}"),
    nested: '{% if yes %}{% include "fills" with x=2 %}{% endif %}',
    child: `{% extends "base" %}{% block k %}${fill("a", "E")}{% endblock %}`,
    base: "{% block k %}{% endblock %}",
    partials: `text{% partialdef p %}${fill("a", "P")}{% endpartialdef %}`,
    blank: " ",
    text: "T",
    broken: "{% if %}",
  };
  const unless = new Library().tag("unless", ({ args }, parser) => {
    const [test, body] = [parser.expression(args[0]), parser.body("endunless")];
    return { render: (context) => void (context.resolve(test) || context.render(body)) };
  });
  const setup = {
    components: { card, named: '{% slot "a" %}old{% endslot %}', leaf: "L" },
    templates,
    builtins: [unless],
    context: { yes: true, name: "fills", all: ["blank", "fills"] },
  };

  test.each([
    ['{% include "fills" %}', "F"],
    ['{% include "nested" %}', "F2"],
    ['{% include "child" %}', "E"],
    ['{% include "partials#p" %}', "P"],
    ["{% include name %}", "F"],
    ["{% for each in all %}{% include each %}{% endfor %}", "F"],
    [`{% partialdef p %}${fill("a", "P")}{% endpartialdef %}{% partial p %}`, "P"],
    [`{% firstof "s" as x %}${fill("a", "{{ x }}")}`, "s"],
    ['{% firstof "s" as x %}{% include name %}', "Fs"],
    ['{% unless no %}{% include "fills" %}{% endunless %}{% unless yes %}{% include "fills" %}{% endunless %}', "F"],
    ["{% load cache %}{% cache 60 k %}{% include name %}{% endcache %}", "F"],
    [`{% defer %}${fill("a", "D")}{% enddefer %}`, "D"],
    [`{% autoescape off %}${fill("a", '{{ "<"|add:name }}')}{% endautoescape %}`, "<fills"],
    [`{{ no }}{% if no %}x{% endif %}{% include "blank" %}${fill("a", "A")}`, "A"],
    [`{% if no %}{% include "missing" %}{% endif %}${fill("a", "A")}`, "A"],
  ])("are found in %s", async (body, html) => {
    expect(await render(call("card", body), setup)).toBe(`[empty|${html}]`);
  });

  test("are found through an async loader", async () => {
    const loaders = [{ getSource: async (name) => templates[name] && { src: templates[name] } }];
    const engine = createEngine({ loaders });
    engine.register("card", defineComponent({ template: card }));
    const source = call("card", '{% include "nested" %}') + call("card", '{% include "text" %}');
    expect(await engine.renderStringAsync(source, { yes: true })).toBe("[empty|F2][T|old]");
  });

  test.each([
    [call("card", `{{ name }}${fill("a", "A")}`), /content beside its fills/],
    [call("card", '{% include "text" %}{% include name %}'), /content beside its fills/],
    [call("card", '{% include "fills" %}{% include "fills" %}'), /filled twice/],
    [call("card", `{% include no %}${fill("a", "A")}`), /The name is missing/],
    [call("named", '{% include "filsl" %}'), /No template 'filsl'/],
    [call("named", '{% include "broken" %}'), /ends too early/],
    [call("card", "{% unless no %}{% include name %}{% endunless %}"), /give the {% include %} of a fill a fixed name/],
  ])("fail aloud in %s", async (source, reason) => {
    expect((await failure(source, setup)).reason).toMatch(reason);
  });
});

test("a body's includes and loops have the variables at the slot", async () => {
  const list = defineComponent({
    template: '{% slot "default" / %}{% slot "a" %}!{% endslot %}',
    getTemplateData: () => ({ rows: [1, 2], rowTemplate: "row" }),
  });
  const setup = { components: { list }, templates: { row: "{{ row }}" }, context: { rows: [9] }, strict: true };
  for (const name of ['"row"', "rowTemplate"])
    expect(await render(call("list", `{% for row in rows %}{% include ${name} %}{% endfor %}`), setup)).toBe("12!");
});

test.each([
  '{% include "fails" %}',
  "{% include name %}",
  '{% include "missing" %}',
  "{% block b %}{{ fail }}{% endblock %}",
])("error_fallback catches a failure in %s", async (body) => {
  const context = { name: "fails", fail: () => JSON.parse("{") };
  const source = `{% component "error_fallback" fallback="sorry" %}${body}{% endcomponent %}`;
  expect(await render(source, { templates: { fails: "{{ fail }}" }, context })).toBe("sorry");
});

test("a block that may give fills is no content for a component that has no default slot", async () => {
  const named = defineComponent({ slots: { a: slot() }, template: '{% slot "a" %}old{% endslot %}' });
  expect(await render(call("named", " {% block b %}{% endblock %} "), { components: { named } })).toBe("old");
});

describe("in Cotton's syntax", () => {
  const templates = {
    "cotton/box.html": "[{{ title }}|{{ slot }}]",
    "cotton/two.html": "{{ slot }}{{ slot }}",
    "cotton/maybe.html": "{% if show %}{{ slot }}{% endif %}",
    layout: '<c-box><c-slot name="title">site</c-slot>{% block main %}{% endblock %}</c-box>',
    row: "{{ row }}",
  };
  const tick = new Library().tag("tick", () => {
    const key = {};
    return { render: ({ state }) => state.set(key, (state.get(key) ?? 0) + 1).get(key) };
  });
  const setup = { cotton: true, templates, builtins: [tick], components: { card } };

  test.each([
    ['{% for i in "abc" %}<c-box>{% tick %}</c-box>{% endfor %}', "[|1][|2][|3]"],
    ['{% for i in "abc" %}<c-two>{% cycle "p" "q" "r" %}</c-two>{% endfor %}', "ppqqrr"],
    ['{% for i in "ab" %}<c-box><c-card>{% tick %}</c-card></c-box>{% endfor %}', "[|[1|old]][|[2|old]]"],
    [
      '{% for i in "ab" %}<c-box>{% if i %}<c-slot name="title">{% tick %}</c-slot>{% endif %}</c-box>{% endfor %}',
      "[1|][2|]",
    ],
    ['{% for i in "101" %}<c-maybe :show="i|add:0">{% tick %}</c-maybe>{% endfor %}', "12"],
    ['{% cycle "p" "q" "r" as z %}<c-box>{% cycle z %}</c-box>{% cycle z %}', "p[|q]r"],
    ['<c-box>{% firstof "s" as z %}<c-slot name="title">{{ z }}</c-slot>{{ z }}</c-box>', "[s|s]"],
    ['{% extends "layout" %}{% block main %}<c-slot name="title">page</c-slot>text{% endblock %}', "[page|text]"],
  ])("%s", async (source, html) => expect(await render(source, setup)).toBe(html));

  test("a page that gives a slot from its block keeps its read-once messages", () => {
    const messages = ["Saved"];
    const library = new Library().simpleTag("messages", () => messages.splice(0));
    const engine = createEngine({ cotton: true, templates, builtins: [library] });
    const page =
      '{% messages as all %}<c-slot name="title">page</c-slot>{% for row in all %}{% include name %}{% endfor %}';
    expect(engine.renderString(`{% extends "layout" %}{% block main %}${page}{% endblock %}`, { name: "row" })).toBe(
      "[page|Saved]",
    );
  });

  test.each(['"row"', "name"])("a layout streams before the rows that include %s are there", async (name) => {
    const rows = gate();
    const page = `{% extends "layout" %}{% block main %}<ul>{% for row in rows %}{% include ${name} %}{% endfor %}{% endblock %}`;
    const engine = createEngine({ cotton: true, templates });
    const reader = readerOf(await engine.renderStringStream(page, { rows: rows.promise, name: "row" }));
    expect(await reader.until("<ul>")).toBe("[site|<ul>");
    rows.open([1, 2]);
    expect(await reader.rest()).toBe("12]");
  });
});

describe("what can be read only once", () => {
  const engine = createEngine({
    cotton: true,
    templates: {
      "row.html": "({{ x }})",
      "cotton/box.html": "{{ title }}|{{ slot }}",
      "cotton/after.html": "{{ slot }}{% if not slot %}none{% endif %}",
      "cotton/either.html": "{% if short %}{{ slot|upper }}{% else %}{{ slot }}{% endif %}",
      "cotton/named.html": '<c-vars a="1" />{{ top_part }}{{ top_part|length }}',
    },
  });
  engine.register("card", defineComponent({ template: card }));

  test.each([
    [call("card", "{% for x in rows %}{% include name %}{% endfor %}"), "[(a)(b)|old]"],
    [
      '<c-box>{% for x in rows %}{% if forloop.first %}<c-slot name="title">T</c-slot>{% endif %}{{ x }}{% endfor %}</c-box>',
      "T|ab",
    ],
    [call("card", `{% if rows %}${fill("a", "{% for x in rows %}{{ x }}{% endfor %}")}{% endif %}`), "[empty|ab]"],
    ["<c-after>{% for x in rows %}{{ x }}{% endfor %}</c-after>", "ab"],
    ['<c-named><c-slot name="top-part">{% for x in rows %}{{ x }}{% endfor %}</c-slot></c-named>', "ab2"],
  ])("%s", async (source, expected) => {
    const context = () => ({ name: "row.html", rows: ["a", "b"].values() });
    expect(engine.renderString(source, context())).toBe(expected);
    expect(await textOf(await engine.renderStringStream(source, context()))).toBe(expected);
  });

  test("a slot still streams if only another branch reads it", async () => {
    const source = "<c-either>early{{ slow }}</c-either>";
    const reader = readerOf(await engine.renderStringStream(source, { slow: gate().promise }));
    expect(await reader.until("early")).toContain("early");
    await reader.cancel();
  });
});
