import { createEngine } from "djsx";
import { expect, test } from "vitest";
import { fails } from "./render.js";

fails(
  "TemplateError",
  { n: 1.5 },
  [
    ["{{ n|ljust:101 }}", "limits.requestedSize"],
    ["{{ n|floatformat:101 }}", "limits.requestedSize"],
    ['{{ n|floatformat:"-99999999999999999999999" }}', "limits.requestedSize"],
    ['{{ n|stringformat:".101f" }}', "limits.requestedSize"],
    ["{% lorem 101 w %}", "limits.requestedSize"],
    ["{% lorem 99999999999999999999999 p random %}", "limits.requestedSize"],
    ["{% if n %}".repeat(11), "limits.nesting"],
    [`{% if ${"not ".repeat(12)}n %}{% endif %}`, "limits.nesting"],
    [`{{ n${"|upper".repeat(11)} }}`, "limits.nesting"],
    [`{% component "a" b=${"[".repeat(12)} %}`, "limits.nesting"],
    ["{% partialdef p inline %}{% partial p %}{% endpartialdef %}", "limits.depth"],
    ["x".repeat(201), "limits.templateSize"],
  ],
  { limits: { requestedSize: 100, nesting: 10, templateSize: 200 } },
);

// At this size, quadratic time would run into the test's timeout.
test.each(["{{", "{%", "{#", "{% a\n", "{{\n"])("a megabyte of unclosed %j is text", (piece) => {
  const source = piece.repeat(1e6 / piece.length);
  expect(createEngine().renderString(source) === source).toBe(true);
});

test("a megabyte of component tags with open quotes is a syntax error", () => {
  expect(() => createEngine().renderString("{% component 'a' \\\" %}".repeat(45_000))).toThrow("Expected a variable");
});
