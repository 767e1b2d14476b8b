import { defineComponent } from "djsx";
import * as v from "valibot";
import { expect, test } from "vitest";
import { failure, render } from "./render.js";

test.each([
  '{% html_attrs hx-on:click="go()" hx-on::after-request="done()" %}',
  '{% component "button" hx-on:click="go()" hx-on::after-request="done()" / %}',
])("a colon can be part of an attribute's name: %s", async (source) => {
  const components = { button: "{% html_attrs component_vars.kwargs %}" };
  expect(await render(source, { components })).toBe('hx-on:click="go()" hx-on::after-request="done()"');
});

test.each([
  '{% html_attrs title="{{ a|default:"b" }}" %}',
  '{% html_attrs title="{{ a|join:" " }}" %}',
  '{% html_attrs hx-vals="{"a": 1}" %}',
  '{% component "c" href="{% url "home" %}" / %}',
])("a double quote inside a string gives the remedy: %s", async (source) => {
  expect((await failure(source)).reason).toContain(`Inside "…", use '`);
});

test("an issue in a set or a map of Valibot has a readable path", async () => {
  const props = v.object({ tags: v.set(v.number()), sizes: v.map(v.any(), v.number()) });
  const context = {
    tags: new Set([1, "a"]),
    sizes: new Map([
      [{ id: 1 }, "a"],
      ["big", "b"],
    ]),
  };
  const components = { c: defineComponent({ props, template: "" }) };
  const { reason } = await failure('{% component "c" tags=tags sizes=sizes / %}', { components, context });
  expect(reason.match(/'[\w.]+':/g)).toEqual(["'tags.1':", "'sizes.0':", "'sizes.big':"]);
});
