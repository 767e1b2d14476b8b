import { createEngine } from "djsx";
import { expect, test } from "vitest";
import { folderWith } from "../../engine/folders.js";
import { fails, rendersAsDjango } from "../render.js";

const context = { name: "<n>", parent: "base", choices: ["nowhere", "row"], list: [1, 2] };
const templates = {
  base: "({% block a %}A{% block inner %}I{% endblock %}{% endblock %}|{% block b %}{{ name }}{% endblock %})",
  "shop/middle": '{% extends "../base" %}{% block inner %}m{{ block.super }}{% include "./part" %}{% endblock %}',
  "shop/part": "part",
  row: "[{{ name }}{{ extra }}]",
  parts: "page{% partialdef one %}<{{ name }}>{% endpartialdef %}{% partialdef two inline %}2{% endpartialdef two %}",
  circle: '{% extends "circle" %}',
};

rendersAsDjango(
  context,
  [
    ['before {% extends "base" %}dropped{% block b %}B{% endblock b %}', "before (AI|B)"],
    [
      "{% extends parent %}{% block a %}{{ block.super }}{{ block.super|lower }}{% endblock %}{% block inner %}x{% endblock %}",
      "(Axax|&lt;n&gt;)",
    ],
    ['{% extends "shop/middle" %}{% block inner %}c{{ block.super }}{% endblock %}', "(AcmIpart|&lt;n&gt;)"],
    ['{% extends "base" %}{% block b %}{% for name in list %}{{ block.super }}{% endfor %}{% endblock %}', "(AI|12)"],
    [
      '{% extends "base" %}{% block b %}{% with old=block.super %}{{ old }}{{ old|length }}{% endwith %}{% endblock %}',
      "(AI|&lt;n&gt;9)",
    ],
    ['{% extends "base" %}{% if False %}{% block b %}counts anyway{% endblock %}{% endif %}', "(AI|counts anyway)"],
    ['{% extends "base" %}{% block a %}{% block new %}n{{ block.super }}{% endblock %}{% endblock %}', "(n|&lt;n&gt;)"],
    [
      '{% extends "base" %}{% block a %}{% include "base" %}{% endblock %}{% block b %}own{% endblock %}',
      "((AI|&lt;n&gt;)|own)",
    ],
    [
      '{% extends "base" %}{% cycle 1 2 as turn %}{% block a %}{% cycle turn %}{% cycle turn %}{% endblock %}',
      "(12|&lt;n&gt;)",
    ],
    [
      '{% include "row" %}{% include "row" with extra=1 %}{% include "row" with extra=2 only %}{{ extra }}',
      "[&lt;n&gt;][&lt;n&gt;1][2]",
    ],
    [
      '{% include choices %}{% autoescape off %}{% include "row" only with name=name %}{% endautoescape %}',
      "[&lt;n&gt;][<n>]",
    ],
    ['{% include "parts" %} {% include "parts#one" %} {% include "parts#two" %}', "page2 <&lt;n&gt;> 2"],
    [
      "{% partial p %}{% partialdef p %}{{ name }}{% endpartialdef %}{% with name=1 %}{% partial p %}{% endwith %}",
      "&lt;n&gt;1",
    ],
    [
      "{% partialdef p %}{% if n %}{{ n }}{% with n=n|add:-1 %}{% partial p %}{% endwith %}{% endif %}{% endpartialdef %}{% with 3 as n %}{% partial p %}{% endwith %}",
      "321",
    ],
    [
      '{% extends "base" %}{% partialdef p %}outside the blocks{% endpartialdef %}{% block a %}{% partial p %}{% endblock %}',
      "(outside the blocks|&lt;n&gt;)",
    ],
  ],
  { templates },
);

fails(
  "TemplateSyntaxError",
  context,
  [
    ['{{ name }}{% extends "base" %}', "must be the first tag"],
    ['{% extends "base" %}{% extends "base" %}', "only once"],
    ["{% extends missing %}", "needs a template's name"],
    ['{% include "./row" %}', "has a name itself"],
    ["{% block a %}{% endblock %}{% block a %}{% endblock %}", "already has a block 'a'"],
    ["{% block a %}{% endblock b %}", "{% endblock a %}"],
    ["{% block a %}{{ block.super }}{% endblock %}", "no parent block"],
    ['{% include "row" with %}', "at least one"],
    ['{% include "row" extra=1 %}', "Unexpected 'extra=1'"],
    ["{% partialdef row %}{% endpartialdef %}{% partial rows %}", "Did you mean 'row'?"],
  ],
  { templates },
);

fails(
  "TemplateDoesNotExist",
  context,
  [
    ['{% extends "bass" %}', "Did you mean 'base'?"],
    ["{% extends 3 %}", "No template '3'"],
    ['{% extends "circle" %}', "circle > circle"],
    ['{% include "parts#three" %}', "{% partialdef three %}"],
    ["{% include missing %}", "The name is missing"],
  ],
  { templates },
);

test("a template extends the one of its own name in a later folder", () => {
  const root = folderWith({
    "site/page.html": '{% extends "page.html" %}{% block a %}site, {{ block.super }}{% endblock %}',
    "app/page.html": "{% block a %}app{% endblock %}",
  });
  expect(createEngine({ dirs: [`${root}/site`, `${root}/app`] }).renderTemplate("page.html")).toBe("site, app");
});

test("a partial renders on its own", () => {
  expect(createEngine({ templates }).renderTemplate("parts#one", { name: "x" })).toBe("<x>");
});
