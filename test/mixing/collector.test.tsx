import { createEngine, defineComponent, ErrorFallback, Template } from "djsx";
import { expect, test } from "vitest";

const withCode = (name, options) => defineComponent({ name, css: `.${name}{}`, js: `${name}();`, ...options });
const One = withCode("one", { template: "1" });
const Two = withCode("two", { render: () => "2" });
const Closed = withCode("closed", { template: "" });

const engine = createEngine();
for (const [name, component] of Object.entries({ one: One, two: Two, closed: Closed }))
  engine.register(name, component);

/** The page with each of our styles and scripts as a short word. */
const outline = (html) =>
  html
    .replace(/<style\b[^>]*>\s*\.(\w+)\{\}\s*<\/style>/g, "[$1.css]")
    .replace(/<script\b.*?<\/script>/gs, (script) => script.replace(/^.*?\b(one|two|closed)\(\);.*$|^.*$/s, "[$1.js]"))
    .replaceAll("[.js]", "");

const body = `{% component "two" / %}{% component "one" / %}{% component "two" / %}`;
const page = `<html><head></head><body>${body}</body></html>`;

test.each([
  [undefined, "<html><head>[two.css][one.css]</head><body>212[two.js][one.js]</body></html>"],
  ["document", "<html><head>[two.css][one.css]</head><body>212[two.js][one.js]</body></html>"],
  ["simple", "<html><head>[two.css][one.css]</head><body>212[two.js][one.js]</body></html>"],
  ["ignore", "<html><head></head><body>212</body></html>"],
])("the %s strategy places each used component's code once", (deps, html) => {
  expect(outline(engine.renderString(page, {}, { deps }))).toBe(html);
  expect(outline(engine.render(<Template source={page} />, { deps }))).toBe(html);
});

const Fails = withCode("one", { template: `{% component "two" / %}{% component "missing" / %}` });

test.each([
  ["a branch that is not taken", <Template source={`{% if no %}${body}{% endif %}`} />, ""],
  ["a fill that is never shown", <Closed>{<One />}</Closed>, "[closed.css][closed.js]"],
  ["a node that is never printed", <Template source="x" context={{ node: <Two /> }} />, "x"],
  ["content that failed", <ErrorFallback fallback="x">{<Fails />}</ErrorFallback>, "x"],
])("%s brings no JS or CSS", (_, node, html) => {
  expect(outline(engine.render(node, { deps: "simple" }))).toBe(html);
});

test("a render brings nothing from the one before", () => {
  engine.render(<One />);
  expect(outline(engine.render(<Two />, { deps: "simple" }))).toBe("[two.css]2[two.js]");
});
