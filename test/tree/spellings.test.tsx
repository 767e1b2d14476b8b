import { createEngine, defineComponent } from "djsx";
import { h } from "preact";
import { renderToString } from "preact-render-to-string";
import { expect, test } from "vitest";

test("tells apart tags, classes and attributes that have the same length and last letter", () => {
  const row = ["td", "dd", "td"].flatMap((tag) =>
    ["one", "are", "<&e", "one"].map((name) => h(tag, { class: name, min: 1, pan: 2 })),
  );
  const page = h("div", null, row, row);
  expect(createEngine().render(page)).toBe(renderToString(page));
});

test.each(["card", "my-card", "__proto__", "toString"])("names a component's function %s", (name) => {
  const Card = defineComponent({ name, render: () => <p /> });
  expect(Card.name).toBe(name);
  expect(createEngine().render(<Card />)).toBe("<p></p>");
});
