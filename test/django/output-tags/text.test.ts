import { createEngine, safe, TemplateSyntaxError } from "djsx";
import { h } from "preact";
import { describe, expect, test } from "vitest";

const engine = createEngine();
const context = {
  html: "<b>",
  trusted: safe("<i>"),
  zero: 0,
  nothing: null,
  spaced: safe("\x1c<a>\x85\xa0<b>\ufeff<c>"),
  pets: [
    { kind: "cat", name: "Tom" },
    { kind: "cat", name: "Kit" },
    { kind: "dog", name: "Rex" },
    { name: "Blob" },
    { kind: "cat", name: "Leo" },
  ],
};

describe.each<[string, [string, string][]]>([
  [
    "filter",
    [
      ["{% filter upper %}a{{ html }}<{% endfilter %}", "A&LT;B&GT;<"],
      ['{% filter cut:"a b" | upper %}a bc{% endfilter %}', "C"],
      ['{% filter cut:"|safe" %}a|safe{% endfilter %}', "a"],
      ["{% filter force_escape %}<p>{% endfilter %}", "&lt;p&gt;"],
    ],
  ],
  [
    "firstof",
    [
      ["{% firstof zero missing html %}", "&lt;b&gt;"],
      ['{% firstof trusted %}{% firstof zero "<" %}[{% firstof zero %}]', "<i><[]"],
      ["{% firstof html as x %}{{ x }} {{ x|length }}", "&lt;b&gt; 9"],
      ["{% autoescape off %}{% firstof html as x %}{% endautoescape %}{{ x }}", "&lt;b&gt;"],
      ['{% firstof missing|default_if_none:"none" %}', "none"],
    ],
  ],
  [
    "lorem",
    [
      ["{% lorem 3 w %}", "lorem ipsum dolor"],
      ['{% lorem w %} {% lorem "many" w %} [{% lorem 0 p %}]', "lorem lorem []"],
      ["{% lorem -17 w %}", "lorem ipsum"],
    ],
  ],
  [
    "regroup",
    [
      [
        "{% regroup pets by kind as groups %}{% for g in groups %}{{ g.grouper }}:{{ g.list|length }} {% endfor %}",
        "cat:2 dog:1 None:1 cat:1 ",
      ],
      [
        "{% regroup pets by name|length as groups %}{% for size, list in groups %}{{ size }}{{ list.0.name }}{% endfor %}",
        "3Tom4Blob3Leo",
      ],
      [
        "{% regroup pets by kind as groups %}{{ groups.2|safe }}",
        "GroupedResult(grouper=None, list=[{'name': 'Blob'}])",
      ],
      ["{% regroup missing by kind as groups %}{{ groups }}", "[]"],
    ],
  ],
  [
    "spaceless",
    [
      ["{% spaceless %} <p> <b>\n x </b>\n</p> {{ html }} {% endspaceless %}", "<p><b>\n x </b></p> &lt;b&gt;"],
      ["{% spaceless %}{{ spaced }}{% endspaceless %}", "<a><b>\ufeff<c>"],
    ],
  ],
  [
    "templatetag",
    [["{% templatetag openblock %}{% templatetag closevariable %}{% templatetag opencomment %}", "{%}}{#"]],
  ],
  [
    "widthratio",
    [
      ["{% widthratio 1 2 5 %} {% widthratio 1 2 7 %} {% widthratio -1 2 5 %}", "2 4 -2"],
      ['{% widthratio "1.5" "2" "100" %} {% widthratio 1 2 100.9 %}', "75 50"],
      ["{% widthratio 1 zero 5 %}[{% widthratio html 2 5 %}{% widthratio nothing 2 5 %}]", "0[]"],
      ['{% widthratio 1 2 6 as width %}{{ width|add:"px" }}', "3px"],
    ],
  ],
])("%s", (_tag, cases) => {
  test.each(cases)("%s", async (source, expected) => {
    expect(engine.renderString(source, context)).toBe(expected);
    expect(await engine.renderStringAsync(source, context)).toBe(expected);
  });
});

test.each([
  ["{% filter upper | escape %}a{% endfilter %}", "autoescape"],
  ["{% filter safe %}a{% endfilter %}", "autoescape"],
  ["{% firstof %}", "at least one"],
  ["{% lorem w 3 %}", "in that order"],
  ["{% regroup pets on kind as groups %}", "by key as name"],
  ["{% templatetag openblok %}", "Did you mean 'openblock'?"],
  ["{% widthratio 1 2 %}", "value most width"],
  ["{% widthratio 1 2 html %}", "whole number"],
])("%s is a syntax error that says what to write", (source, advice) => {
  expect(() => engine.renderString(source, context)).toThrow(TemplateSyntaxError);
  expect(() => engine.renderString(source, context)).toThrow(advice);
});

test("firstof prints a TSX node in place", () => {
  expect(engine.renderString("{% firstof no icon %}", { icon: h("i", null, "<") })).toBe("<i>&lt;</i>");
});

test("lorem starts with the well-known text and goes on at random", () => {
  expect(engine.renderString("{% lorem 2 p %}")).toMatch(/^<p>Lorem ipsum .* laborum\.<\/p>\n\n<p>[A-Z].*[.?]<\/p>$/);
  expect(engine.renderString("{% lorem 300 w random %}").split(" ")).toHaveLength(300);
});

test("lorem refuses a size over the limit", () => {
  expect(() => engine.renderString("{% lorem n p %}", { n: 1e9 })).toThrow("limits.requestedSize");
});

test("debug prints the escaped variables, and only in debug mode", () => {
  const variables = { note: "<b>", icon: h("i", null) };
  expect(engine.renderString("{% debug %}", variables)).toBe("");
  expect(createEngine({ debug: true }).renderString("{% debug %}", variables)).toContain(
    "&#x27;note&#x27;: &#x27;&lt;b&gt;&#x27;",
  );
});
