import { createEngine, defineComponent, Template } from "djsx";
import { expect, test } from "vitest";

const request = new Request("http://shop.test/cart");
const site = ({ url }) => ({ path: new URL(url).pathname, name: "first" });

test("a later processor wins, and the render's own context wins over both", () => {
  const engine = createEngine({ contextProcessors: [site, () => ({ name: "second" })] });
  expect(engine.renderString("{{ path }} {{ name }}", {}, { request })).toBe("/cart second");
  expect(engine.renderString("{{ name }}", { name: "own" }, { request })).toBe("own");
});

test("processors run once for a render with a request, and not without one", () => {
  let runs = 0;
  const engine = createEngine({ contextProcessors: [() => ({ run: ++runs })], templates: { part: "{{ run }}" } });
  expect(engine.renderString('{{ run }}{% include "part" %}')).toBe("");
  expect(engine.renderString('{{ run }}{% include "part" %}', {}, { request })).toBe("11");
});

test("isolated components and templates inside TSX see the variables, and {% include only %} does not", () => {
  const engine = createEngine({
    contextProcessors: [site],
    contextBehavior: "isolated",
    templates: { part: "{{ path }}" },
  });
  engine.register("where", defineComponent({ template: "{{ path }}" }));
  expect(engine.renderString('{% component "where" / %}|{% include "part" only %}', {}, { request })).toBe("/cart|");
  expect(engine.render(<Template name="part" />, { request })).toBe("/cart");
});

test("an async processor needs an async render", async () => {
  const engine = createEngine({ contextProcessors: [async (given) => site(given)] });
  expect(await engine.renderStringAsync("{{ path }}", {}, { request })).toBe("/cart");
  expect(() => engine.renderString("", {}, { request })).toThrow(/context processor.*renderStringAsync/);
});
