import { defineComponent } from "djsx";
import * as v from "valibot";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { engineWith, failure, pause, render } from "./render.js";

describe("defaults", () => {
  const Button = defineComponent({ defaults: { size: "m", tags: () => ["new"] }, template: "{{ size }} {{ tags.0 }}" });

  test.each([
    ['{% component "button" / %}', "m new"],
    ['{% component "button" size=None tags=missing / %}', "m new"],
    ['{% component "button" size=0 tags="" / %}', "0 "],
    ['{% component "button" size=False / %}', "False new"],
    [<Button size={null} tags={undefined} />, "m new"],
    [<Button size="" tags={["a"]} />, " a"],
  ])("replace only what is missing or null (%#)", async (page, html) => {
    expect(await render(page, { components: { button: Button }, context: { size: "outer" } })).toBe(html);
  });

  test("call a factory for each use, and leave the caller's object as it was", async () => {
    const Push = defineComponent({
      defaults: { list: () => [] },
      render: ({ list }: { list: number[] }) => list.push(1),
    });
    const given = Object.freeze({});
    expect(
      await render('{% component "push" ...given / %}{% component "push" / %}', {
        components: { push: Push },
        context: { given },
      }),
    ).toBe("11");
  });

  test("come before validation", async () => {
    const Size = defineComponent({ props: z.object({ n: z.number() }), defaults: { n: 3 }, template: "{{ n }}" });
    expect(await render(<Size n={null} />)).toBe("3");
  });

  test.each([["m"], [["m"]]])("must be an object, not %j", async (defaults) => {
    const c = () => defineComponent({ name: "c", defaults: defaults as never });
    expect(() => engineWith({ components: { c: c() } }).renderString('{% component "c" / %}')).toThrow(
      /'c' needs an object .* 'defaults'/,
    );
  });
});

describe.each([
  {
    library: "zod",
    user: z.object({ user: z.object({ age: z.number() }) }),
    args: z.tuple([z.string().transform(Number)]),
    slots: z.object({ head: z.custom((value) => typeof value === "function") }),
    parsed: z.object({ n: z.coerce.number(), m: z.number().default(5) }),
    late: z.object({ n: z.number().refine((n) => pause().then(() => n > 0)) }),
  },
  {
    library: "valibot",
    user: v.object({ user: v.object({ age: v.number() }) }),
    args: v.tuple([v.pipe(v.string(), v.transform(Number))]),
    slots: v.object({ head: v.function() }),
    parsed: v.object({ n: v.pipe(v.string(), v.transform(Number)), m: v.optional(v.number(), 5) }),
    late: v.objectAsync({
      n: v.pipeAsync(
        v.number(),
        v.checkAsync((n) => pause().then(() => n > 0)),
      ),
    }),
  },
])("validation with $library", ({ user, args, slots, parsed, late }) => {
  const bad = () => ({ user: { age: "old" } });

  test.each([
    ["props", { props: user }, "user.age"],
    ["args", { args }, "0"],
    ["slots", { slots }, "head"],
    ["template data", { templateData: user, getTemplateData: bad }, "user.age"],
    ["JS data", { js: "1", jsData: user, getJsData: bad }, "user.age"],
    ["CSS data", { css: "a{}", cssData: user, getCssData: bad }, "user.age"],
  ])("of %s names the component, the field and the calling line", async (what, options, field) => {
    const c = defineComponent({ template: "<p></p>", ...(options as object) });
    const templates = { "page.html": 'one\n{% component "c" 1 user={"age": "old"} / %}' };
    const error = await failure('{% include "page.html" %}', { components: { c }, templates });
    expect(error.code).toBe("invalid-input");
    expect(error.message).toMatch(/^page.html:2:\d+: /);
    expect(error.reason).toContain(`Component 'c' got invalid ${what}: '${field}': `);
  });

  test("in TSX names the component and the field", async () => {
    const Age = defineComponent({ name: "age", props: user, template: "{{ user.age }}" });
    expect(await render(<Age user={{ age: 3 }} />)).toBe("3");
    expect((await failure(<Age user={{ age: "3" as never }} />)).reason).toContain(
      "'age' got invalid props: 'user.age'",
    );
  });

  test("hands on what the schemas make of the inputs", async () => {
    const c = defineComponent({
      props: parsed as never,
      args,
      slots,
      render: (props, self) => JSON.stringify([Object.values(props), self.args]),
    });
    const source = '{% component "c" "1" n="2" %}{% fill "head" / %}{% endcomponent %}';
    expect(await render(source, { components: { c } })).toBe("[[2,5],[1]]");
  });

  test("may be async in an async render", async () => {
    const engine = engineWith({ components: { c: defineComponent({ props: late, template: "{{ n }}" }) } });
    expect(await engine.renderStringAsync('{% component "c" n=1 / %}')).toBe("1");
    await expect(engine.renderStringAsync('{% component "c" n=0 / %}')).rejects.toThrow(/<string>:1:\d+: .*'n'/);
    expect(() => engine.renderString('{% component "c" n=0 / %}')).toThrow(/Component 'c' returned a promise/);
  });
});

test.each([
  [{ template: "", render: () => "" }, /both 'render' and 'template'/],
  [{ js: "", jsFile: "a.js" }, /both 'js' and 'jsFile'/],
  [{ props: { a: String } }, /needs a Standard Schema/],
  [{ slots: ["a"] }, /slot\(\) declarations/],
  [{ extends: () => null }, /defineComponent\(\) result as its 'extends'/],
  [{ onRender: "x" }, /a function as its 'onRender'/],
])("defineComponent refuses wrong options (%#)", (options, message) => {
  expect(() => defineComponent(options as never)).toThrow(message);
});

test("a misspelt option and wrong template data are named", async () => {
  const Typo = defineComponent({ templte: "" } as object);
  const List = defineComponent({ template: "", getTemplateData: () => [1] });
  expect((await failure(<Typo />)).reason).toMatch(/unknown option 'templte'. Did you mean 'template'/);
  expect((await failure(<List />)).reason).toMatch(/must return an object of variables/);
});

test("a schema that asks for children is told that they are a slot", async () => {
  const Title = defineComponent({ props: z.object({ children: z.string() }), render: ({ children }) => children });
  expect((await failure(<Title>Hi</Title>)).reason).toContain("Children are a slot, which this schema never sees.");
});
