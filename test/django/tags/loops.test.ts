import { createEngine } from "djsx";
import { expect, test } from "vitest";
import { fails, rendersAsDjango } from "../render.js";

const context = {
  list: [1, 1, 2],
  grid: [
    ["a", "b"],
    ["b", "c"],
  ],
  dict: { x: 1, y: "<" },
  empty: [],
  tag: "<i>",
};
const templates = { changed: "{% ifchanged v %}{{ v }}{% endifchanged %}", turn: "{% cycle 1 2 %}{{ c }}" };

rendersAsDjango(
  context,
  [
    [
      "{% for v in list reversed %}{{ v }}{{ forloop.counter }}{{ forloop.revcounter0 }} {% endfor %}{{ v }}",
      "212 121 130 ",
    ],
    [
      "{% for v in list %}{{ forloop.first }}/{{ forloop.last }}/{{ forloop.length }} {% endfor %}",
      "True/False/3 False/False/3 False/True/3 ",
    ],
    [
      "{% for row in grid %}{% for v in row %}{{ forloop.parentloop.counter0 }}{{ forloop.revcounter }}{% endfor %}{% endfor %}",
      "02011211",
    ],
    ["{% for a , b in grid %}{{ b }}{{ a }}{% endfor %}", "bacb"],
    ["{% for k in dict %}{{ k }}{% endfor %}{% for k, v in dict.items %}{{ k }}={{ v }}{% endfor %}", "xyx=1y=&lt;"],
    ['{% for c in "é😀<" %}[{{ c }}]{% endfor %}', "[é][😀][&lt;]"],
    [
      "{% for v in empty %}x{% empty %}none{% endfor %}{% for v in missing %}x{% empty %}missing{% endfor %}",
      "nonemissing",
    ],
    ["{% for v in list %}{{ last }}{% firstof v as last %}{% endfor %}[{{ last }}]", "11[]"],
    ["{% with c=1|wordwrap:0 c=2 %}{{ c }}{% endwith %}", "2"],
    ["{% with 1|wordwrap:0 as c and 2 as c %}{{ c }}{% endwith %}", "2"],
    ['{% include "turn" with c=1|wordwrap:0 c=2 %}', "12"],
    ['{% for v in list %}{% cycle "<b>" tag %}{% endfor %}', "<b>&lt;i&gt;<b>"],
    ["{% cycle 1 2 3 as c %}{% cycle c %}{{ c }}{% with z=0 %}{% cycle c %}{% endwith %}{{ c }}", "12233"],
    ['{% for v in list %}{% cycle "a" "b" as c silent %}{% include "turn" %}{% endfor %}', "1a1b1a"],
    ['{% for row in grid %}{% for v in list %}{% cycle "a" "b" %}{% endfor %}{% resetcycle %}{% endfor %}', "abaaba"],
    ["{% for v in list %}{% cycle 1 2 as a %}{% cycle 3 4 as b %}{% resetcycle a %}{% endfor %}", "131413"],
    ["{% for v in list %}{% ifchanged %}{{ v }}{% else %}-{% endifchanged %}{% endfor %}", "1-2"],
    [
      "{% for row in grid %}{% for v in row %}{% ifchanged v %}{{ v }}{% endifchanged %}{% endfor %}{% endfor %}",
      "abbc",
    ],
    ['{% for v in list %}{% ifchanged v missing %}{% cycle "a" "b" %}{% endifchanged %}{% endfor %}', "ab"],
    ['{% for v in list %}{% include "changed" %}{% endfor %}', "12"],
  ],
  { templates },
);

fails("TemplateSyntaxError", context, [
  ["{% for v of list %}{% endfor %}", "for item in items"],
  ["{% for a b in grid %}{% endfor %}", "commas between"],
  ["{% for a, in grid %}{% endfor %}", "cannot be a loop variable"],
  ["{% for v in list %}{% else %}{% endfor %}", "does not belong to the open {% for %}"],
  ["{% cycle %}", "needs values"],
  ["{% cycle 1 2 as row %}{% cycle rows %}", "Did you mean 'row'?"],
  ["{% cycle 1 2 as row quiet %}", "Only 'silent'"],
  ["{% resetcycle %}", "needs a {% cycle %} above"],
  ["{% ifchanged %}{% else if %}{% endifchanged %}", "takes no arguments"],
]);

fails("TemplateError", context, [
  ["{% for v in 5 %}{% endfor %}", "cannot loop over 5"],
  ["{% for k, v in dict %}{% endfor %}", "use its .items"],
]);

test("a loop takes a Set, a Map and a generator", () => {
  function* letters() {
    yield* "ab";
  }
  const source =
    "{% for v in set %}{{ v }}{% endfor %}{% for k, v in map.items %}{{ k }}{{ v }}{% endfor %}{% for v in letters %}{{ v }}{{ forloop.last }}{% endfor %}";
  expect(createEngine().renderString(source, { set: new Set([1, 2]), map: new Map([[3, 4]]), letters })).toBe(
    "1234aFalsebTrue",
  );
});
