import { describe, expect, test } from "vitest";
import { render, rendersAsDjango } from "./render.js";

describe("add", () => {
  rendersAsDjango([
    ['{{ v|add:"2" }}', " 1_0 ", "12"],
    ["{{ v|add:1.9 }}", 1.9, "2"],
    ['{{ v|add:"b" }}', "a", "ab"],
    ["{{ v|add:1 }}", "a", ""],
    ["{{ v|add:v }}", [1], "[1, 1]"],
    ["{{ v|add:2 }}", 9007199254740991, "9007199254740993"],
    ["{{ v|add:1 }}", "٤١", "42"],
    ["{{ v|add:1 }}", null, ""],
  ]);
});

describe("digits", () => {
  rendersAsDjango([
    ["{{ v|divisibleby:3 }}", "21", "True"],
    ["{{ v|divisibleby:2 }}", 100000000000000000001n, "False"],
    ["{{ v|get_digit:2 }}", 987, "8"],
    ["{{ v|get_digit:5 }}", 987, "0"],
    ["{{ v|get_digit:0 }}", "007", "7"],
    ["{{ v|get_digit:1 }}", "x", "x"],
  ]);
});

describe("choices", () => {
  rendersAsDjango([
    ['{{ v|default:"-" }}', [], "-"],
    ['{{ v|default_if_none:"-" }}', 0, "0"],
    ['{{ v|default_if_none:"-" }}', null, "-"],
    ["{{ v|yesno }}", null, "maybe"],
    ['{{ v|yesno:"on,off" }}', null, "off"],
    ['{{ v|yesno:"on" }}', 3, "3"],
    ["{{ v|pluralize }}", "1.0", ""],
    ['{{ v|pluralize:"es" }}', [], "es"],
    ['{{ v|pluralize:"y,ies" }}', 1, "y"],
    ['{{ v|pluralize:"a,b,c" }}', 2, ""],
    ["{{ v|pluralize }}", "many", ""],
  ]);
});

describe("stringformat", () => {
  rendersAsDjango([
    ['{{ v|stringformat:"+05d" }}', 42.9, "+0042"],
    ['{{ v|stringformat:"#06x" }}', 255, "0x00ff"],
    ['{{ v|stringformat:".2f" }}', 0.125, "0.12"],
    ['{{ v|stringformat:".0f" }}', 2.5, "2"],
    ['{{ v|stringformat:".25f" }}', 0.1, "0.1000000000000000055511151"],
    ['{{ v|stringformat:".1E" }}', 9960, "1.0E+04"],
    ['{{ v|stringformat:"g" }}', 1.234e-5, "1.234e-05"],
    ['{{ v|stringformat:"#.3g" }}', 100, "100."],
    ['{{ v|stringformat:"-4.2s|" }}', "abc", "ab  |"],
    ['{{ v|stringformat:"a"|safe }}', "é", "'\\xe9'"],
    ['{{ v|stringformat:"c" }}', 9731, "☃"],
    ['{{ v|stringformat:"(a)s is %(b)d%%" }}', { a: "x", b: 5 }, "x is 5%"],
    ['{{ v|stringformat:"d" }}', "5", ""],
    ['{{ v|stringformat:"s%s" }}', 1, ""],
  ]);
});

describe("pprint", () => {
  rendersAsDjango([
    ["{{ v|pprint|safe }}", { b: [1, null], a: "it's" }, "{'a': \"it's\", 'b': [1, None]}"],
    [
      "{{ v|pprint|safe }}",
      { words: ["north north north north north north north ", "south south south south south south south "], n: 1 },
      "{'n': 1,\n 'words': ['north north north north north north north ',\n           'south south south south south south south ']}",
    ],
    [
      "{{ v|pprint|safe }}",
      "many words many words many words many words many words many words many words many words ",
      "('many words many words many words many words many words many words many words '\n 'many words ')",
    ],
  ]);
});

describe("what Django refuses", () => {
  test.each<[string, unknown]>([
    ["{{ v|divisibleby:0 }}", 4],
    ["{{ v|divisibleby:2 }}", "x"],
    ["{{ v|get_digit:1 }}", null],
    ["{{ v|pluralize:1 }}", 2],
    ['{{ v|stringformat:"(a)s" }}', {}],
  ])("%s is an error for %o", (source, value) => {
    expect(() => render(source, value)).toThrow(expect.objectContaining({ code: "invalid-value" }));
  });
});
