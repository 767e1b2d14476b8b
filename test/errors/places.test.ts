import { createEngine, defineComponent, TemplateError } from "djsx";
import { describe, expect, test } from "vitest";
import { failureOf } from "./failure.js";

function engineWith(templates, options = {}) {
  const engine = createEngine({ templates: { "footer.html": "", ...templates }, ...options });
  engine.register("card", defineComponent({ template: "" }));
  return engine;
}

describe.each([
  ["{{ name|uper }}", 9, "TemplateSyntaxError", "unknown-filter", "Did you mean 'upper'?"],
  ["{% inclde 'x' %}", 4, "TemplateSyntaxError", "unknown-tag", "Did you mean 'include'?"],
  ["{% load humanise %}", 4, "TemplateSyntaxError", "unknown-library", "Did you mean 'humanize'?"],
  ["{{ n|intcomma }}", 6, "TemplateSyntaxError", "unknown-filter", "{% load humanize %}"],
  ["{% component 'crad' / %}", 4, "NotRegistered", "not-registered", "Did you mean 'card'?"],
  ["{% include 'foter.html' %}", 4, "TemplateDoesNotExist", "template-not-found", "Did you mean 'footer.html'?"],
  ["{% if a %}", 4, "TemplateSyntaxError", "syntax", "endif"],
  ["{% for a of b %}{% endfor %}", 4, "TemplateSyntaxError", "syntax", " in "],
  ["{% slot 'top' / %}", 4, "TemplateSyntaxError", "slot", "outside any component"],
])("%s", (tag, column, name, code, advice) => {
  const text = `first\r\n\t é ${tag}\r\nlast`;
  const location = { name: "bad.html", line: 2, column: column + 4, sourceLine: `\t é ${tag}` };

  test.each([
    ["rendered by name", "bad.html", "renderTemplate"],
    ["rendered async", "bad.html", "renderTemplateAsync"],
    ["included", "includes.html", "renderTemplate"],
    ["extended", "extends.html", "renderTemplate"],
  ])("names its place, line and remedy when %s", async (_, entry, method) => {
    const engine = engineWith({
      "bad.html": text,
      "includes.html": `\n\n\n{% include "bad.html" %}`,
      "extends.html": `{% extends "bad.html" %}`,
    });
    const error = await failureOf(() => engine[method](entry));
    expect(error).toBeInstanceOf(TemplateError);
    expect(error).toMatchObject({ name, code, location });
    for (const part of [`bad.html:2:${location.column}: `, location.sourceLine, advice])
      expect(error.message).toContain(part);
    expect(error.stack).toContain(error.message);
  });
});

test("the message points at the column", async () => {
  const error = await failureOf(() => engineWith({}).renderString("<p>\n  {{ name|uper }}"));
  expect(error.message.split("\n")).toEqual([
    "<string>:2:11: Unknown filter 'uper'. Did you mean 'upper'?",
    "  2 |   {{ name|uper }}",
    "    |           ^",
  ]);
});

test("a very long line is cut to the part around the place", async () => {
  const filler = "x".repeat(100_000);
  const { message } = await failureOf(() => engineWith({}).renderString(`${filler}{{ a|uper }}${filler}`));
  expect(message).toContain("{{ a|uper }}");
  expect(message.length).toBeLessThan(400);
});

test("a missing template that is asked for by name suggests the nearest", async () => {
  const error = await failureOf(() => engineWith({}).renderTemplate("foter.html"));
  expect(error.name).toBe("TemplateDoesNotExist");
  expect(error.message).toContain("Did you mean 'footer.html'?");
});

test("a missing parent is blamed on the extends tag", async () => {
  const error = await failureOf(() => engineWith({ page: `\n{% extends "foter.html" %}` }).renderTemplate("page"));
  expect(error.message).toMatch(/^page:2:4: No template 'foter.html'. Did you mean 'footer.html'\?/);
});

test.each([
  ["a block of the child", `{% extends "base" %}\n{% block a %}{{ fail }}{% endblock %}`, "page:2:17"],
  ["block.super", `{% extends "base" %}{% block a %}{{ block.super }}{% endblock %}`, "base:3:4"],
  ["a condition", `{% if no %}\n{% elif fail %}{% endif %}`, "page:2:4"],
  ["a later turn of a loop", `{% for x in list %}\n{{ x }}\n{{ 1 }}{% endfor %}`, "page:2:4"],
  ["a prop", `a\n{% component "card" x=fail / %}`, "page:2:4"],
  ["a tag that needs text", `{% spaceless %}\n{{ fail }}{% endspaceless %}`, "page:2:4"],
])("a failure in %s has its own place", async (_, page, place) => {
  const fail = () => {
    throw new RangeError("no");
  };
  const engine = engineWith({ page, base: "{% block a %}\n\n{{ fail }}{% endblock %}" });
  const error = await failureOf(() => engine.renderTemplate("page", { fail, list: [1, fail] }));
  expect(error.message.split(": RangeError: no")[0]).toBe(place);
});
