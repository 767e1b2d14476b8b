import { safe } from "djsx";
import { describe, expect, test } from "vitest";
import { render, rendersAsDjango } from "./render.js";

describe("picking and joining", () => {
  rendersAsDjango([
    ["{{ v|first }}", [], ""],
    ["{{ v|last }}", "a😀", "😀"],
    ["{{ v|random }}", ["only"], "only"],
    ["{{ v|random }}", [], ""],
    ["{{ v|length }}", { a: 1 }, "1"],
    ["{{ v|length }}", 5, "0"],
    ['{{ v|join:", " }}', ["<", safe("<"), null], "&lt;, <, None"],
    ["{{ v|join:v }}", "<>", "&lt;&lt;&gt;&gt;"],
    ['{{ v|join:"," }}', 5, "5"],
    ['{% autoescape off %}{{ v|join:"," }}{% endautoescape %}', ["a", 1], "['a', 1]"],
  ]);
});

describe("slice", () => {
  rendersAsDjango([
    ["{{ v|slice:2 }}", [1, 2, 3], "[1, 2]"],
    ['{{ v|slice:"-2:" }}', "ab😀", "b😀"],
    ['{{ v|slice:"::-2" }}', "abcde", "eca"],
    ['{{ v|slice:"::0" }}', "abc", "abc"],
    ['{{ v|slice:"x" }}', "abc", "abc"],
    ['{{ v|slice:":1" }}', 12, "12"],
  ]);
});

describe("dictsort", () => {
  rendersAsDjango([
    [
      '{% for p in v|dictsort:"age" %}{{ p.n }} {% endfor %}',
      [
        { n: "Mo", age: 30, home: { city: "Oslo" } },
        { n: "Al", age: 41, home: { city: "Lima" } },
        { n: "Zoe", age: 30, home: { city: "Kyiv" } },
      ],
      "Mo Zoe Al ",
    ],
    [
      '{% for p in v|dictsortreversed:"age" %}{{ p.n }} {% endfor %}',
      [
        { n: "Mo", age: 30, home: { city: "Oslo" } },
        { n: "Al", age: 41, home: { city: "Lima" } },
        { n: "Zoe", age: 30, home: { city: "Kyiv" } },
      ],
      "Al Mo Zoe ",
    ],
    [
      '{% for p in v|dictsort:"home.city" %}{{ p.n }} {% endfor %}',
      [
        { n: "Mo", age: 30, home: { city: "Oslo" } },
        { n: "Al", age: 41, home: { city: "Lima" } },
        { n: "Zoe", age: 30, home: { city: "Kyiv" } },
      ],
      "Zoe Al Mo ",
    ],
    [
      "{{ v|dictsort:1 }}",
      [
        [1, 9],
        [2, 8],
      ],
      "[[2, 8], [1, 9]]",
    ],
    ['{{ v|dictsort:"a" }}', [{ a: 1 }, {}], ""],
    ['{{ v|dictsort:"a" }}', [{ a: 1 }, { a: "x" }], ""],
    ['{{ v|dictsort:"constructor.name" }}', [{}], ""],
    ['{{ v|dictsort:"__proto__" }}', [{}], ""],
  ]);
});

describe("unordered_list", () => {
  rendersAsDjango([
    [
      "{{ v|unordered_list }}",
      ["a<", ["b", [safe("<c>")], "d"], "e", []],
      "\t<li>a&lt;\n\t<ul>\n\t\t<li>b\n\t\t<ul>\n\t\t\t<li><c></li>\n\t\t</ul>\n\t\t</li>\n\t\t<li>d</li>\n\t</ul>\n\t</li>\n\t<li>e</li>",
    ],
  ]);
});

describe("what Django refuses", () => {
  test.each<[string, unknown]>([
    ["{{ v|first }}", 5],
    ["{{ v|last }}", { a: 1 }],
    ["{{ v|safeseq }}", null],
    ["{{ v|unordered_list }}", 1],
    ["{{ v|dictsort:3 }}", [[1]]],
  ])("%s is an error for %o", (source, value) => {
    expect(() => render(source, value)).toThrow(expect.objectContaining({ code: "invalid-value" }));
  });
});
