import { setTimeout as sleep } from "node:timers/promises";
import { createEngine, defineComponent, Library, safe } from "djsx";
import { describe, expect, test } from "vitest";
import { errorOf, fails } from "../render.js";

const templates = { badge: "[{{ label }}{{ outer }}{{ csrf_token }}]" };
const context = { tag: "<i>", mark: safe("<b>"), outer: "o", csrf_token: "T", list: [1, 2] };

/** `give` makes each tag's result, so that one table serves for sync and async tags. */
function libraryWith(give) {
  return new Library()
    .filter("wrap", (value, mark = "*") => `${mark}${value}${mark}`)
    .filter("kind", (value, argument) => `${typeof value} ${typeof argument}`)
    .filter("twice", (text) => text + text, { text: true, isSafe: true, argument: "none" })
    .filter("zone", (_value, _argument, { timeZone, autoescape }) => `${timeZone} ${autoescape}`)
    .simpleTag("call", ({ args, kwargs }) => give(safe(JSON.stringify([args, kwargs]))))
    .simpleTag("echo", ({ args }) => give(args[0]))
    .simpleTag("read", ({ args, context }) => give(context.get(args[0])))
    .simpleTag("node", ({ args }) => give(<em>{args[0]}</em>))
    .simpleBlockTag("quote", ({ content }) => give(safe(`<q>${content}</q>`)))
    .simpleBlockTag("size", ({ content }) => give(String(content).length), { endTag: "done" })
    .inclusionTag("badge", ["nowhere", "badge"], ({ args }) => give({ label: args[0] }))
    .templateTag(
      "rich",
      ({ args, kwargs, flags, body, context }) => {
        if (body) context.render(body, { variables: kwargs });
        return give(safe(JSON.stringify([args, [...flags]])));
      },
      { endTag: "endrich", flags: ["loud"] },
    )
    .tag("repeat", (token, parser) => {
      const times = parser.expression(token.args[0]);
      const body = parser.body("otherwise", "endrepeat");
      const otherwise = body.end.name === "otherwise" ? parser.body("endrepeat") : undefined;
      return {
        render(context) {
          const count = context.resolve(times);
          for (let turn = 1; turn <= count; turn++) context.render(body, { variables: { turn } });
          if (count === 0 && otherwise) context.render(otherwise);
        },
      };
    })
    .tag("source", (_token, parser) => {
      const { text } = parser.body("endsource");
      return { render: () => give(text) };
    });
}

const cases = [
  ['{{ tag|wrap }} {{ mark|wrap:"_" }}', "*&lt;i&gt;* _&lt;b&gt;_"],
  ['{{ mark|kind:"a" }}, {{ 2.0|kind }}', "string string, number undefined"],
  ["{{ mark|twice }}{{ tag|twice }}{{ 1|twice }}", "<b><b>&lt;i&gt;&lt;i&gt;11"],
  ["{% autoescape off %}{{ 1|zone }}{% endautoescape %}", "UTC false"],
  ['{% call "a b" 2.0 list|length k=None x=nope %}', '[["a b",2,2],{"k":null,"x":""}]'],
  ["{% echo tag %}{% echo mark %}{% autoescape off %}{% echo tag %}{% endautoescape %}", "&lt;i&gt;<b><i>"],
  ["{% echo tag as v %}({{ v }}){% if v %}{% echo v|length as n %}{% endif %}{{ n }}", "(&lt;i&gt;)3"],
  ['{% for v in list %}{% read "v" %}{% echo v as last %}{{ last }}{% endfor %}{{ last }}', "1122"],
  ["{% node tag %}", "<em>&lt;i></em>"],
  ["{% quote %}{{ tag }}{% quote %}{% echo 1 %}{% endquote %}{% endquote %}", "<q>&lt;i&gt;<q>1</q></q>"],
  ["{% size as n %}{% echo 'abc' %}{% done %}{{ n|add:1 }}", "4"],
  ["{% badge tag %}", "[&lt;i&gt;T]"],
  ['{% rich [1, *list] {"a": outer} loud / %}', '[[[1,1,2],{"a":"o"}],["loud"]]'],
  ['{% rich who="{{ outer }}!" %}{{ who }}{% endrich %}', "o![[],[]]"],
  ["{% repeat 2 %}{% echo turn %}{% endrepeat %}{% repeat 0 %}x{% otherwise %}none{% endrepeat %}", "12none"],
  ["{% source %} {{ tag }}{%endsource %}", " {{ tag }}"],
  ["{% filter upper %}{% echo 'a' %}{% endfilter %}", "A"],
];

test.each(cases)("%s", (source, expected) => {
  const engine = createEngine({ templates, builtins: [libraryWith((value) => value)] });
  expect(engine.renderString(source, context)).toBe(expected);
});

describe("async", () => {
  const engine = createEngine({ templates, builtins: [libraryWith((value) => sleep(1, value))] });

  test.each(cases)("%s", async (source, expected) => {
    expect(await engine.renderStringAsync(source, context)).toBe(expected);
  });

  test("a sync render names the tag and the method to call", () => {
    expect(() => engine.renderString("{% echo 1 %}")).toThrow(/The tag 'echo'.*renderStringAsync/);
  });

  test("tags that only print wait side by side", async () => {
    let release = (_value) => {};
    const first = new Promise((resolve) => {
      release = resolve;
    });
    const library = new Library().simpleTag("first", () => first).simpleTag("second", async () => release("a") ?? "b");
    expect(await createEngine({ builtins: [library] }).renderStringAsync("{% first %}{% second %}")).toBe("ab");
  });

  test("a rejection is reported at its tag, with its cause", async () => {
    const cause = new Error("no rate");
    const builtins = [new Library().simpleTag("rate", () => Promise.reject(cause))];
    for (const source of ["\n{% rate %}", "\n{% rate as r %}"])
      await expect(createEngine({ builtins }).renderStringAsync(source)).rejects.toMatchObject({
        cause,
        location: { line: 2 },
      });
  });

  test("a filter may be async where its result is printed", async () => {
    const builtins = [new Library().filter("later", (value) => sleep(1, value), { isSafe: true })];
    expect(await createEngine({ builtins }).renderStringAsync("{{ tag|later }}{{ mark|later }}", context)).toBe(
      "&lt;i&gt;<b>",
    );
  });
});

describe("loading", () => {
  const libraries = { mine: libraryWith((value) => value), other: new Library().filter("wrap", () => "other") };
  const engine = createEngine({ libraries, templates: { ...templates, loaded: "{% load mine %}" } });
  engine.register("own", defineComponent({ template: "{% load mine %}{{ 1|wrap }}" }));

  test.each([
    ["{% load mine other %}{{ 1|wrap }}{% echo 2 %}", "other2"],
    ["{% load other %}{{ 1|wrap }}{% load wrap echo from mine %}{{ 1|wrap }}{% echo 2 %}", "other*1*2"],
    ['{% load rich from mine %}{% rich "%}" / %}', '[["%}"],[]]'],
    ['{% component "own" / %}', "*1*"],
  ])("%s", (source, expected) => {
    expect(engine.renderString(source)).toBe(expected);
  });

  test("a builtin replaces Django's filter of the same name", () => {
    const builtins = [new Library().filter("upper", () => "mine")];
    expect(createEngine({ builtins }).renderString("{{ 1|upper }}")).toBe("mine");
  });

  fails(
    "TemplateSyntaxError",
    {},
    [
      ["{% echo 1 %}", "Add {% load mine %}"],
      ['{% include "loaded" %}{{ 1|twice }}', "Add {% load mine %}"],
      ["{% load wrap from mine %}{% echo 1 %}", "Unknown tag 'echo'"],
      ["{% load min %}", "Did you mean 'mine'?"],
      ["{% load eco from mine %}", "Did you mean 'echo'?"],
      ["{% load mine %}{% call a=1 2 %}", "follows a keyword"],
      ["{% load mine %}{% call a=1 a=2 %}", "given twice"],
      ["{% load mine %}{% size %}", "Add {% done %}"],
      ["{% load mine %}{{ 1|twice:2 }}", "takes no argument"],
    ],
    { libraries },
  );
});

test.each([
  [(library) => library.filter("two words", String), "", "must be one word"],
  [(library) => library.filter("my-filter", String), "", "letters, digits and underscores"],
  [(library) => library.simpleTag("t"), "", "needs a function"],
  [(library) => library.tag("t", () => "text"), "{% t %}", "object with a render method"],
  [(library) => library.simpleTag("t", ({ context }) => context.set("a", 1)), "{% t %}", "setsVariables"],
  [(library) => library.inclusionTag("t", "badge", () => "text"), "{% t %}", "must return an object"],
])("a mistake in a library is explained: %s", (add, source, reason) => {
  const render = () => createEngine({ templates, builtins: [add(new Library())] }).renderString(source);
  expect(errorOf(render).reason).toContain(reason);
});
