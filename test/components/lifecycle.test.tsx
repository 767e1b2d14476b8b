import { type Component, type ComponentOptions, defineComponent, type Self, Slot, safe, Template } from "djsx";
import { h } from "preact";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { engineWith, failure, pause, render } from "./render.js";

const Broken = defineComponent({
  name: "broken",
  css: "broken{}",
  getTemplateData: () => {
    throw new RangeError("boom");
  },
});
const components = { broken: Broken };

describe.each([
  ["a template", { template: '{{ v }}{% if fails %}{% component "broken" / %}{% endif %}' }],
  ["render", { render: ({ v, fails }: { v: string; fails: boolean }) => [v, fails && <Broken />] }],
])("the hooks around %s", (_, body) => {
  const define = (hooks: ComponentOptions) => defineComponent({ ...body, ...hooks } as object) as Component;

  test("run in order, with children between them", () => {
    const log: string[] = [];
    const C = define({
      getTemplateData: () => ({ v: <Child />, _: log.push("data") }),
      onRenderBefore: () => log.push("before"),
      *onRender(_, __, content) {
        log.push("render");
        yield content();
        log.push("rendered");
      },
      onRenderAfter: () => void log.push("after"),
    });
    const Child = () => void log.push("child");
    engineWith().render(<C />);
    expect(log).toEqual(["data", "before", "render", "child", "rendered", "after"]);
  });

  const cases: [string, Parameters<typeof define>[0], string, string | RegExp][] = [
    [
      "onRenderBefore changes the data",
      { onRenderBefore: (_, __, data) => Object.assign(data, { v: "b", fails: false }) },
      "b",
      "b",
    ],
    ["onRender replaces the output, as text", { onRender: () => "<" }, "&lt;", "&lt;"],
    ["onRender hides the output with null", { onRender: () => null }, "", ""],
    ["onRender keeps the output with undefined", { onRender: () => undefined }, "a", /boom/],
    ["onRender wraps the output", { onRender: (_, __, content) => <p>{content()}</p> }, "<p>a</p>", /boom/],
    [
      "onRender picks another template",
      { onRender: ({ v }) => <Template source="{{ v }}!" context={{ v }} /> },
      "a!",
      "a!",
    ],
    [
      "onRender edits the HTML",
      {
        *onRender(_, __, content) {
          return safe(`${yield content()}<br>`);
        },
      },
      "a<br>",
      /boom/,
    ],
    [
      "onRender keeps its last yield",
      {
        *onRender(_, __, content) {
          yield "first";
          yield content();
        },
      },
      "a",
      /boom/,
    ],
    [
      "onRender catches a child's error and renders again",
      {
        *onRender(_, __, content) {
          try {
            yield content();
          } catch (error) {
            yield content({ fails: false, v: (error as Error).cause instanceof RangeError && "again" });
          }
        },
      },
      "a",
      "again",
    ],
    ["onRenderAfter keeps the outcome", { onRenderAfter: () => {} }, "a", /boom/],
    [
      "onRenderAfter replaces the HTML or the error",
      { onRenderAfter: (_, __, { html, error }) => <i>{html ?? error.name}</i> },
      "<i>a</i>",
      "<i>TemplateError</i>",
    ],
    [
      "onRenderAfter throws another error",
      {
        onRenderAfter: (_, __, { error }) => {
          if (error) throw new Error("other");
        },
      },
      "a",
      /other/,
    ],
  ];

  test.each(cases)("%s", async (_, hooks, html, whenFailing) => {
    const C = define(hooks);
    const setup = { components: { ...components, c: C } };
    expect(await render(<C v="a" />, setup)).toBe(html);
    expect(await render('{% component "c" v="a" / %}', setup)).toBe(html);
    for (const page of [<C v="a" fails />, '{% component "c" v="a" fails=True / %}']) {
      if (typeof whenFailing === "string") expect(await render(page, setup)).toBe(whenFailing);
      else expect((await failure(page, setup)).reason).toMatch(whenFailing);
    }
  });

  test("may all be async", async () => {
    const C = define({
      onRenderBefore: (_, __, data) => pause().then(() => Object.assign(data, { v: "b" })),
      async *onRender(_, __, content) {
        await pause();
        const html = yield content();
        await pause();
        return <p>{html}</p>;
      },
      onRenderAfter: (_, __, { html }) => pause().then(() => [html, "!"]),
    });
    expect(await engineWith().renderAsync([<C />, <C />])).toBe("<p>b</p>!<p>b</p>!");
    expect(() => engineWith().render(<C />)).toThrow(/returned a promise.*engine.renderAsync/);
  });
});

test("an error names the chain of components and keeps its cause", async () => {
  const outer = defineComponent({ render: () => <Template source={'\n{% component "broken" / %}'} /> });
  const error = await failure('{% component "outer" / %}', { components: { ...components, outer } });
  expect([error.components, error.location?.line]).toEqual([["outer", "broken"], 2]);
  expect(error.cause).toBeInstanceOf(RangeError);
});

test("a plain async function is a component", async () => {
  const engine = engineWith({ components: { late: async () => "x" } });
  expect(await engine.renderStringAsync('{% component "late" / %}')).toBe("x");
  expect(() => engine.renderString('{% component "late" / %}')).toThrow("renderStringAsync");
});

test("a component that calls itself stops at the depth limit", async () => {
  expect(
    (await failure('{% component "c" / %}', { components: { c: '{% component "c" / %}' }, limits: { depth: 20 } }))
      .code,
  ).toBe("limit");
});

describe("self", () => {
  test("has the inputs, the request and the components around it", () => {
    const selves: Self[] = [];
    const Leaf = defineComponent({ name: "own", render: (_, self) => void selves.push(self) });
    const Middle = defineComponent({ name: "middle", render: () => <Slot default /> });
    const top = '{% component "middle" %}{% component "leaf" 1 a=2 %}x{% endcomponent %}{% endcomponent %}';
    const engine = engineWith({ components: { top, middle: Middle, leaf: Leaf } });
    const request = new Request("http://localhost/");
    engine.renderString('{% component "top" / %}', { v: 3 }, { request });
    engine.render(<Leaf />);
    const [inner, alone] = selves as [Self, Self];
    expect(inner).toMatchObject({ name: "leaf", args: [1], props: { a: 2 }, context: { v: 3 }, request });
    expect(Object.keys(inner.slots)).toEqual(["default"]);
    expect([inner.parent?.name, inner.root.name, inner.ancestors.map(({ name }) => name)]).toEqual([
      "middle",
      "top",
      ["middle", "top"],
    ]);
    expect(alone).toMatchObject({ name: "own", args: [], parent: undefined, request: undefined, ancestors: [] });
    expect(alone.root).toBe(alone);
  });

  test("has the inputs as they were given, the calling tag, and what belongs to the render", () => {
    const selves: Self[] = [];
    const C = defineComponent({
      name: "own",
      defaults: { a: 1 },
      args: z.tuple([z.coerce.number()]),
      render: (_, self) => void selves.push(self),
    });
    const engine = engineWith({ components: { c: C }, contextProcessors: [() => ({ site: "s" })] });
    const { signal } = new AbortController();
    engine.renderString(
      '\n{% component "c" "2" a=None / %}',
      { v: 3 },
      { request: new Request("http://localhost/"), signal },
    );
    const { props, rawProps, args, rawArgs, registeredName, location, globals, signal: given } = selves[0] as Self;
    expect([props, rawProps, args, rawArgs]).toEqual([{ a: 1 }, { a: null }, [2], ["2"]]);
    expect([registeredName, location?.line, globals, given]).toEqual(["c", 2, { site: "s" }, signal]);
  });

  test("has an id that is steady in one use and differs between uses and renders", async () => {
    const Id = defineComponent({
      template: "{{ a }}={{ b }} ",
      getTemplateData: (_, self) => ({ a: self.id, b: self.id }),
    });
    const engine = engineWith();
    const pairs = (engine.render([<Id />, <Id />]) + (await engine.renderAsync([<Id />, <Id />]))).trim().split(" ");
    for (const pair of pairs) expect(pair).toMatch(/^([a-z]\w+)=\1$/);
    expect(new Set(pairs).size).toBe(4);
  });
});

describe("extends", () => {
  const Base = defineComponent({
    name: "base",
    defaults: { a: 1, b: 2 },
    template: "{{ a }}{{ b }}",
    css: "base{}",
    js: "base()",
    onRenderAfter: (_, self, { html }) => [html, `:${self.name}`],
  });
  const page = (C: unknown) => engineWith().render(h(C as Component, null), { deps: "simple" });

  test("takes over what the child does not give, and merges defaults", async () => {
    const Child = defineComponent({ name: "child", extends: Base, defaults: { b: 3 } });
    const Grandchild = defineComponent({
      name: "grandchild",
      extends: Child,
      render: ({ a, b }) => <p>{`${b}${a}`}</p>,
    });
    expect(await render([<Base />, " ", <Child />, " ", <Grandchild />])).toBe("12:base 13:child <p>31</p>:grandchild");
    expect(page(Grandchild)).toMatch(/base\{\}/);
    expect(page(Grandchild)).toMatch(/base\(\)/);
  });

  test("ignores the parent's member of a pair once the child gives either", () => {
    const Child = defineComponent({
      extends: Base,
      templateFile: "child.html",
      cssFile: "child.css",
      js: undefined as never,
    });
    const engine = engineWith({ templates: { "child.html": "file", "child.css": "child{}" } });
    const html = engine.render(<Child />, { deps: "simple" });
    expect(html).toContain("file:anonymous");
    expect(html).toContain("child{}");
    expect(html).not.toContain("base");
  });

  test("gives a script or style that parent and child share only once", () => {
    const Child = defineComponent({ extends: Base });
    const html = page(() => [<Base />, <Child />]);
    expect([html.split("base{}").length, html.split("base()").length]).toEqual([2, 2]);
  });

  test.each([
    [{}, ["child.js", "parent.js"]],
    [{ extend: false }, ["child.js"]],
    [{ extend: [defineComponent({ media: { js: "other.js" } } as object)] }, ["child.js", "other.js"]],
  ])("inherits media as its extend says (%#)", (media, files) => {
    const Parent = defineComponent({ template: "x", media: { js: "parent.js" } } as object);
    const Child = defineComponent({ extends: Parent, media: { js: "child.js", ...media } } as object);
    expect(page(Child).match(/\w+\.js/g)).toEqual(files);
  });
});
