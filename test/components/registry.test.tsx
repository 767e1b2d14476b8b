import { AlreadyRegistered, createEngine, defineComponent, NotRegistered, Registry, type TagFormatter } from "djsx";
import { expect, test } from "vitest";
import { failure, render } from "./render.js";

const Card = defineComponent({ template: '[{{ v }}{% slot "default" / %}]' });
const Other = defineComponent({ template: "other" });

function registryOf(settings = {}) {
  const registry = new Registry(settings);
  registry.register("box", Card);
  return registry;
}

test("a registry adds, finds and removes components", () => {
  const registry = registryOf();
  registry.register("box", Card);
  registry.register("__proto__", Other);
  expect([registry.get("box"), registry.has("box"), registry.has("toString")]).toEqual([Card, true, false]);
  expect(Object.keys(registry.all())).toEqual(["box", "__proto__"]);
  expect(() => registry.register("box", Other)).toThrow(AlreadyRegistered);
  registry.unregister("box");
  expect(() => registry.get("box")).toThrow(NotRegistered);
  expect(() => registry.unregister("box")).toThrow(NotRegistered);
  registry.clear();
  expect(registry.all()).toEqual({});
});

test.each([
  [() => new Registry().register("", Card), /takes a name and then a component/],
  [() => new Registry().register("a", {} as never), /must be a defineComponent\(\) result or a Preact component/],
  [() => new Registry({ contextBehavior: "own" as never }), /'contextBehavior' must be one of/],
  [() => createEngine({ tagFormatter: "shorthand" }).register("slot", Card), /would hide the built-in tag/],
  [() => createEngine({ tagFormatter: "shorthand" }).register("if", Card), /would hide the built-in tag/],
  [() => createEngine({ tagFormatter: "shorthand" }).register("my card", Card), /not one word/],
])("a wrong registration is refused (%#)", (register, message) => {
  expect(register).toThrow(message);
});

test("a compiled template follows later changes to the registry, and engines share none", () => {
  const engine = createEngine();
  const source = '{% component "card" / %}';
  engine.register("card", Card);
  expect(engine.renderString(source)).toBe("[]");
  expect(() => createEngine().renderString(source)).toThrow(NotRegistered);
  engine.registry.unregister("card");
  expect(() => engine.renderString(source)).toThrow(NotRegistered);
  engine.register("card", Other);
  expect(engine.renderString(source)).toBe("other");
});

test("an unknown name gets a suggestion and its line", async () => {
  const error = await failure('\n{% component "crad" / %}', { components: { card: Card } });
  expect([error.name, error.location?.line]).toEqual(["NotRegistered", 2]);
  expect(error.reason).toContain("Did you mean 'card'");
});

const prefixed: TagFormatter = {
  startTag: (name) => `ui.${name}`,
  endTag: (name) => `/ui.${name}`,
  parse: ([tag = "", ...words]) => ({ name: tag.slice(3), words }),
};
const renamed: TagFormatter = {
  startTag: () => "ui",
  endTag: () => "endui",
  parse: ([, name = "", ...words]) => ({ name, words: [...words.filter((word) => word !== "loud"), 'v="!"'] }),
};

test.each([
  ["component", '{% load component_tags %}{% component "box" v=1 %}x{% endcomponent %}', "[1x]"],
  ["shorthand", "{% box v=1 %}{% box v=2 / %}{% endbox %}", "[1[2]]"],
  [prefixed, "{% ui.box v=1 %}x{% /ui.box %}", "[1x]"],
  [renamed, "{% ui box loud %}x{% endui %}", "[!x]"],
] as const)("a tag formatter decides how tags are written (%#)", async (tagFormatter, source, html) => {
  expect(await render(source, { tagFormatter, components: { box: Card } })).toBe(html);
});

test("a library's registry keeps its own tags and scope behaviour", async () => {
  const ui = registryOf({ tagFormatter: prefixed, contextBehavior: "isolated" });
  const setup = { components: { box: Card }, context: { v: "page" } };
  const source = '{% ui.box / %}{% component "box" / %}';
  expect(await render(`{% load ui %}${source}`, { ...setup, libraries: { ui } })).toBe("[][page]");
  expect(await render(source, { ...setup, builtins: [ui] })).toBe("[][page]");
  expect((await failure(source, { ...setup, libraries: { ui } })).reason).toContain("{% load ui %}");
});

test("registries that share {% component %} each answer for their own names", async () => {
  const setup = { components: { other: Other }, libraries: { ui: registryOf() } };
  expect(await render('{% load ui %}{% component "box" / %}{% component "other" / %}', setup)).toBe("[]other");
});
