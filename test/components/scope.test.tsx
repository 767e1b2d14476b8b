import { defineComponent, Provide, Slot, Template, useInject } from "djsx";
import { createContext } from "preact";
import { useContext } from "preact/hooks";
import { describe, expect, test } from "vitest";
import { failure, render } from "./render.js";

const components = {
  show: "{{ v }}",
  shadow: defineComponent({ template: '{% slot "default" / %}', getTemplateData: () => ({ v: "inner" }) }),
  wrap: '{% with v="with" %}{% slot "default" / %}{% endwith %}',
  loop: "{{ i }}{{ j }}{{ forloop.counter }}",
  tsx: defineComponent({ render: () => [<Template source="{{ v }}" />, "|", <Slot default />] }),
  setter: "{% firstof 1 as v %}",
  context: defineComponent({ render: (_, self) => `${self.context.v} ${self.outerContext.v}` }),
};

test.each([
  ['{% component "show" / %}', "page", ""],
  ['{% component "show" only / %}', "", ""],
  ['{% component "show" v="prop" only / %}', "prop", "prop"],
  ['{% component "shadow" %}{{ v }}{% endcomponent %}', "inner", "page"],
  ['{% component "wrap" %}{{ v }}{% endcomponent %}', "with", "page"],
  ['{% component "wrap" %}{% component "show" / %}{% endcomponent %}', "with", ""],
  ['{% with w="w" %}{% component "shadow" %}{{ w }}{% endcomponent %}{% endwith %}', "w", "w"],
  [
    '{% component "shadow" %}{% with w=1 %}{% fill "default" %}{{ w }}{% endfill %}{% endwith %}{% endcomponent %}',
    "1",
    "1",
  ],
  ['{% for i in "a" %}{% for j in "b" %}{% component "loop" / %}{% endfor %}{% endfor %}', "ab1", "b1"],
  [
    '{% for i in "ab" %}{% component "shadow" %}{{ i }}{{ forloop.last }}{% endcomponent %}{% endfor %}',
    "aFalsebTrue",
    "aFalsebTrue",
  ],
  ['{% component "setter" / %}{{ v }}', "page", "page"],
  ['{% component "show" / %}{% firstof "later" as v %}', "page", ""],
  ['{% component "tsx" v="prop" %}{{ v }}{% endcomponent %}', "page|page", "|page"],
  ['{% component "context" / %}', "page page", "undefined page"],
])("%s sees %j, and %j when isolated", async (source, django, isolated) => {
  const setup = { components, context: { v: "page" } };
  expect(await render(source, setup)).toBe(django);
  expect(await render(source, { ...setup, contextBehavior: "isolated" })).toBe(isolated);
});

test("what context processors give reaches isolated components", async () => {
  const setup = { components, request: new Request("http://localhost/"), contextProcessors: [() => ({ v: "global" })] };
  expect(await render('{% component "show" only / %}', { ...setup, context: { v: "page" } })).toBe("global");
});

describe("provide and inject", () => {
  const Theme = defineComponent({
    template: "{{ theme.colour }}",
    getTemplateData: (_, { inject }) => ({ theme: inject("theme") }),
  });
  const Hook = () => useInject("theme", { colour: "none" }).colour;
  const setup = {
    components: {
      theme: Theme,
      hook: Hook,
      provider: '{% provide "theme" colour="slot" %}{% slot "default" / %}{% endprovide %}',
      tsx: defineComponent({
        render: () => (
          <Provide name="theme" value={{ colour: "tsx" }}>
            <Slot default />
          </Provide>
        ),
      }),
    },
    context: { key: "theme", values: { colour: "spread" } },
  };
  const both = '{% component "theme" only / %},{% component "hook" / %}';

  test.each([
    [`{% provide "theme" colour="red" %}${both}{{ colour }}{% endprovide %}`, "red,red"],
    [`{% provide name=key ...values %}${both}{% endprovide %}`, "spread,spread"],
    [
      `{% provide "theme" colour=1 %}{% provide "theme" colour=2 %}${both}{% endprovide %};${both}{% endprovide %}`,
      "2,2;1,1",
    ],
    [`{% for c in "ab" %}{% provide "theme" colour=c %}${both}{% endprovide %}{% endfor %}`, "a,ab,b"],
    [`{% component "provider" %}${both}{% endcomponent %}`, "slot,slot"],
    [`{% component "tsx" %}${both}{% endcomponent %}`, "tsx,tsx"],
    ['{% provide "theme" colour=1 / %}{% component "hook" / %}', "none"],
    [
      <Provide name="theme" value={{ colour: "a" }}>
        <Theme />
        <Hook />
        <Template source={both} />
      </Provide>,
      "aaa,a",
    ],
  ])("give the nearest value, in either language (%#)", async (page, html) => {
    expect(await render(page, setup)).toBe(html);
    expect(await render(page, { ...setup, contextBehavior: "isolated" })).toBe(html);
  });

  test("name the key that has no provider", async () => {
    const error = await failure('{% provide "thema" a=1 %}{% component "theme" / %}{% endprovide %}', setup);
    expect(error.code).toBe("no-provider");
    expect(error.reason).toMatch(/Nothing provides 'theme' here. Did you mean 'thema'/);
  });

  test("take undefined as a fallback, and as a value", async () => {
    const Show = defineComponent({ render: (_, { inject }) => `${inject("a", undefined)} ${inject("b", 1)}` });
    expect(
      await render(
        <Provide name="b" value={undefined}>
          <Show />
        </Provide>,
      ),
    ).toBe("undefined undefined");
  });

  test("a Preact context crosses templates and their fills", async () => {
    const Colour = createContext("none");
    const page = (
      <Colour.Provider value="red">
        <Template source='{% component "wrap" %}{% component "use" / %}{% endcomponent %}' />
      </Colour.Provider>
    );
    expect(await render(page, { components: { ...components, use: () => useContext(Colour) } })).toBe("red");
  });
});
