import { createEngine, safe } from "djsx";
import { expect, test } from "vitest";
import { errorOf, fails, rendersAsDjango } from "../render.js";

const context = { a: "<a>", b: safe("<b>"), größe: { 値: [5, 6] }, blank: "" };

rendersAsDjango(context, [
  ["{{a}}{{  b  }}{{ größe.値.1 }}{{ größe.値.2 }}{{ a.1 }}{{ a.upper }}", "&lt;a&gt;<b>6a&lt;A&gt;"],
  [
    "{{ 007 }} {{ -1.50 }} {{ 2.0 }} {{ .5 }} {{ 1e3 }} {{ 1_000 }} {{ ٣ }} {{ 123456789012345678901234567890 }}",
    "7 -1.5 2.0 0.5 1000.0 1000 3 123456789012345678901234567890",
  ],
  ["{{ True }} {{ False }} {{ None }} {{ 1.2.3 }}", "True False None "],
  ['{{ "<q>" }} {{ \'it\\\'s\' }} {{ "a\\\\b\\n" }} {{ _("<t>") }}', "<q> it's a\\b\\n <t>"],
  ['{{ a | upper |lower }} {{ blank|default:"x|y: z" }}', "&lt;a&gt; x|y: z"],
  ["{ a } }} %} #} {{ a } {% a", "{ a } }} %} #} {{ a } {% a"],
  ["{{ a\n}} {# a\n#}", "{{ a\n}} {# a\n#}"],
  ["a{# {% if %} {{ #}b{#}c#}", "ab"],
  ['{% comment "why" %}{% if %}{{ }}{% endcomment %}x', "x"],
  ["{% verbatim %}{{ a }}{% if %}{# c #}{% endverbatim %}", "{{ a }}{% if %}{# c #}"],
  ["{% verbatim out %}{% verbatim %}{% endverbatim %}{% endverbatim out %}", "{% verbatim %}{% endverbatim %}"],
  [
    "{% with a=b b=a %}{{ a }}{{ b }}{% endwith %}{% with a as x and 1 as y %}{{ x }}{{ y }}{% endwith %}{{ x }}",
    "<b>&lt;a&gt;&lt;a&gt;1",
  ],
  [
    "{% autoescape off %}{{ a }}{{ a|escape }}{% autoescape on %}{{ a }}{{ b }}{% endautoescape %}{% endautoescape %}",
    "<a>&lt;a&gt;&lt;a&gt;<b>",
  ],
  ['`$` \\u0041 "); throw 1; // </script>', '`$` \\u0041 "); throw 1; // </script>'],
]);

fails("TemplateSyntaxError", context, [
  ["{{ }}", "is empty"],
  ["{{ a b }}", "but found 'b'"],
  ["{{ a() }}", "functions are called without them"],
  ["{{ a._secret }}", "cannot start with '_'"],
  ["{{ a-b }}", "use the add filter"],
  ['{{ "a }}', "no closing"],
  ["{{ a|uper }}", "Did you mean 'upper'?"],
  ["{{ a|upper:1 }}", "takes no argument"],
  ["{{ a|cut }}", "needs an argument"],
  ["{{ a|intcomma }}", "{% load humanize %}"],
  ["{% inclde 'a' %}", "Did you mean 'include'?"],
  ["{% endif %}", "no opening tag"],
  ["{% comment %}", "never closed"],
  ["{% with a = 1 %}{% endwith %}", "no spaces around"],
  ["{% autoescape no %}{% endautoescape %}", "'on' or 'off'"],
]);

test.each([
  ["tags", "1|{{\na }}|{#\n#}"],
  [true, "1|x|"],
  [false, "{% firstof\n1 %}|{{\na }}|{#\n#}"],
])("multilineTags: %s", (multilineTags, expected) => {
  expect(createEngine({ multilineTags }).renderString("{% firstof\n1 %}|{{\na }}|{#\n#}", { a: "x" })).toBe(expected);
});

test("a stray {% does not swallow the tag on a later line", () => {
  expect(createEngine().renderString("a {% b\n{% firstof 1 %}")).toBe("a {% b\n1");
});

test("an error points at its line and column", () => {
  const engine = createEngine({ templates: { "a.html": "one\n  {{ a|lower|nope }}" } });
  expect(errorOf(() => engine.renderTemplate("a.html")).location).toMatchObject({ line: 2, column: 14 });
});
