import { setImmediate as nextTurn } from "node:timers/promises";
import { createEngine, defineComponent, ErrorFallback, Provide, Slot, Template, useInject } from "djsx";
import { describe, expect, test } from "vitest";

/** Loads that end only when the test says so. */
function createLoads() {
  const waiting = new Map();
  return {
    load: (id) => new Promise((resolve) => waiting.set(id, () => resolve(id))),
    async started() {
      await nextTurn();
      return [...waiting.keys()].sort();
    },
    async finish(...ids) {
      for (const id of ids) {
        waiting.get(id)();
        await nextTurn();
      }
    },
  };
}

const KINDS = {
  "a template's data": (load) =>
    defineComponent({
      template: `{{ text }}{% slot "default" / %}`,
      getTemplateData: async ({ id }) => ({ text: await load(id) }),
    }),
  "an async render": (load) => defineComponent({ render: async ({ id, children }) => [await load(id), children] }),
  "a render's data": (load) =>
    defineComponent({
      getTemplateData: async ({ id }) => ({ text: await load(id) }),
      render: ({ text }) => [text, <Slot key="slot" />],
    }),
};

const Pair = defineComponent({ template: `{% slot "left" / %}{% slot "right" / %}` });
const item = (id) => `{% component "item" id=${id} / %}`;
const [a, b] = [item('"a"'), item('"b"')];

describe.each(Object.entries(KINDS))("waiting for %s", (_, define) => {
  function setUp() {
    const loads = createLoads();
    const Item = define(loads.load);
    const templates = { a, base: `{% block one %}${a}{% endblock %}{% block two %}{% endblock %}` };
    const engine = createEngine({ templates });
    for (const [name, component] of Object.entries({ item: Item, pair: Pair })) engine.register(name, component);
    return { ...loads, Item, engine };
  }

  test.each([
    ["in a template", () => `${a}${b}`],
    ["in a loop", () => `{% for id in "ab" %}${item("id")}{% endfor %}`],
    ["beside an include", () => `{% include "a" %}${b}`],
    ["in blocks", () => `{% extends "base" %}{% block two %}${b}{% endblock %}`],
    ["beside block.super", () => `{% extends "base" %}{% block one %}{{ block.super }}${b}{% endblock %}`],
    ["inside a tag that needs text", () => `{% filter lower %}${a}${b}{% endfilter %}`],
    ["beside a tag that needs text", () => `{% spaceless %}${a}{% endspaceless %}${b}`],
    [
      "in fills",
      () =>
        `{% component "pair" %}{% fill "left" %}${a}{% endfill %}{% fill "right" %}${b}{% endfill %}{% endcomponent %}`,
    ],
    ["in TSX", (Item) => ["a", "b"].map((id) => <Item key={id} id={id} />)],
    ["in TSX fills", (Item) => <Pair slots={{ left: <Item id="a" />, right: () => <Item id="b" /> }} />],
    ["in both languages", (Item) => [<Template key="a" name="a" />, <Item key="b" id="b" />]],
    [
      "beside an error boundary",
      (Item) => (
        <>
          <ErrorFallback>
            <Item id="a" />
          </ErrorFallback>
          <Item id="b" />
        </>
      ),
    ],
  ])("siblings %s all start before any ends, and keep their order", async (_, write) => {
    const { engine, Item, started, finish } = setUp();
    const page = write(Item);
    const html = typeof page === "string" ? engine.renderStringAsync(page) : engine.renderAsync(page);
    expect(await started()).toEqual(["a", "b"]);
    await finish("b", "a");
    expect(await html).toBe("ab");
  });

  test("a child starts when its parent is ready, without waiting for the parent's siblings", async () => {
    const { engine, started, finish } = setUp();
    const html = engine.renderStringAsync(`${a}{% component "item" id="b" %}${item('"c"')}{% endcomponent %}`);
    await started();
    await finish("b");
    expect(await started()).toEqual(["a", "b", "c"]);
    await finish("c", "a");
    expect(await html).toBe("abc");
  });

  test("a late fill sees the variables of its own turn of the loop", async () => {
    const { engine, started, finish } = setUp();
    const body = `{{ id }}{{ forloop.counter }}{{ sign }}{{ upper }} `;
    const html = engine.renderStringAsync(
      `{% for id in "ab" %}{% cycle "+" "-" as sign silent %}{% firstof id|upper as upper %}{% component "item" id=id %}${body}{% endcomponent %}{% endfor %}`,
    );
    await started();
    await finish("b", "a");
    expect(await html).toBe("aa1+A bb2-B ");
  });

  test("data is loaded once for each use", async () => {
    const calls = [];
    const Item = define(async (id) => calls.push(id) && id);
    const page = (
      <Item id="a">
        <p>
          <Item id="b" />
        </p>
      </Item>
    );
    expect(await createEngine().renderAsync(page)).toBe("a<p>b</p>");
    expect(calls).toEqual(["a", "b"]);
  });

  test.each([
    ["render", (Item) => <Item id="a" />],
    ["renderString", () => a],
    ["renderTemplate", () => "a"],
  ])("%s names the component and the method to call instead", (method, write) => {
    const { engine, Item } = setUp();
    expect(() => engine[method](write(Item))).toThrow(
      new RegExp(`Component '(item|anonymous)' returned a promise.*engine\\.${method}Async`),
    );
  });
});

test("provided values are there before and after an await", async () => {
  const Late = defineComponent({
    async render(_, self) {
      const early = useInject("key");
      await nextTurn();
      return `${early}${self.inject("key")}`;
    },
  });
  const page = ["a", "b"].map((value) => (
    <Provide key={value} name="key" value={value}>
      <Late />
    </Provide>
  ));
  expect(await createEngine().renderAsync(page)).toBe("aabb");
});

test("a fill may be async, and {{ value }} may be a promise", async () => {
  const right = <Template source="{{ late }}" context={{ late: Promise.resolve("<") }} />;
  expect(await createEngine().renderAsync(<Pair slots={{ left: async () => <br />, right }} />)).toBe("<br/>&lt;");
});

test("async content keeps its place in elements that Preact treats specially", async () => {
  const Option = defineComponent({ render: async ({ value }) => <option value={value} /> });
  const Shape = defineComponent({ render: async () => <path strokeWidth="1" /> });
  const page = [
    <select key="a" value="b">
      <Option value="a" />
      <Option value="b" />
    </select>,
    <svg key="b" aria-hidden="true">
      <Shape />
    </svg>,
  ];
  expect(await createEngine().renderAsync(page)).toBe(
    `<select><option value="a"></option><option selected value="b"></option></select><svg aria-hidden="true"><path stroke-width="1"></path></svg>`,
  );
});
