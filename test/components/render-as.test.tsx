import { defineComponent, renderAs, Slot } from "djsx";
import { describe, expect, test } from "vitest";
import { engineWith, failure, pause, render } from "./render.js";

class Base {
  constructor(readonly title: string) {}
  get loud() {
    return this.title.toUpperCase();
  }
}

const Heading = defineComponent({ css: "h1{}", template: "<h1>{{ title }} {{ loud }}</h1>" });
const setup = {
  components: { heading: Heading, box: '{% slot "default" / %}', show: "{{ value }}" },
  templates: { "article.html": '{% component "heading" title=title loud=loud / %}{{ page }}' },
};
const Box = defineComponent({ render: () => <Slot default /> });
const Pass = ({ value }: { value: object }) => <>{value}</>;

describe.each([
  ["a template", { template: '{% component "heading" title=title loud=loud / %}{{ page }}' }],
  ["a template's name", { templateName: "article.html" }],
  ["a component", { component: Heading }],
  ["a component with props", { component: Heading, props: ({ title, loud }: Base) => ({ title, loud }) }],
])("an object bound to %s", (_, view) => {
  class Article extends Base {}
  class Note extends Article {}
  renderAs(Article, view as never);
  const a = new Article("a");
  const b = new Note("<");
  const [A, B] = ["<h1>a A</h1>", "<h1>&lt; &lt;</h1>"];
  const context = { a, list: [a, b], nested: [[a], [[b]]], set: new Set([a]), page: "hidden" };

  test.each([
    ["{{ a }} {{ a.title }}", `${A} a`],
    ["{{ list }}", A + B],
    ["{% filter striptags %}{{ a }}{% endfilter %}", "a A"],
    ["{{ nested }}", A + B],
    ["{% for each in list %}{{ each }}{% endfor %}", A + B],
    ['{% component "show" value=a / %}{% component "box" %}{{ a }}{% endcomponent %}', A + A],
    ['{% component "box" %}{% fill "default" body=a / %}{% endcomponent %}', A],
    ["{{ missing|default:a }}{{ list|first }}", A + A],
    [a, A],
    [
      <p>
        {a}
        {[b]}
      </p>,
      `<p>${A}${B}</p>`,
    ],
    [<Box>{a}</Box>, A],
    [<Box>{() => a}</Box>, A],
    [<Pass value={a} />, A],
  ])("prints through it (%#)", async (page, html) => {
    expect(await render(page, { ...setup, context })).toBe(html);
  });

  test("prints through it for join and for text filters", () => {
    expect(engineWith(setup).renderString('{{ list|join:", " }} {{ a|striptags }}', context, { deps: "ignore" })).toBe(
      `${A}, ${B} a A`,
    );
  });

  test("has its CSS collected", () => {
    const engine = engineWith(setup);
    expect(engine.render(<p>{a}</p>, { deps: "simple" })).toContain("h1{}");
    expect(engine.renderString("{{ list }}", context, { deps: "simple" })).toContain("h1{}");
  });
});

test("an object can load data as it renders", async () => {
  class Article extends Base {}
  renderAs(Article, { component: defineComponent({ render: ({ title }: Base) => pause().then(() => title) }) });
  expect(await engineWith().renderStringAsync("{{ list }}", { list: [new Article("a"), new Article("b")] })).toBe("ab");
});

test("an object that prints itself stops at the depth limit", async () => {
  class Loop {
    me = this;
  }
  renderAs(Loop, { template: "{{ me }}" });
  expect((await failure(new Loop(), { limits: { depth: 20 } })).code).toBe("limit");
});

test.each([
  [() => renderAs({} as never, { template: "" }), /takes a class/],
  [() => renderAs(Object, { template: "" }), /class of your own/],
  [() => renderAs(class {}, {} as never), /a template, a templateName or a component/],
  [() => renderAs(class {}, undefined as never), /a template, a templateName or a component/],
  [() => renderAs(class {}, { template: 1 } as never), /a template, a templateName or a component/],
])("renderAs refuses wrong arguments (%#)", (bind, message) => {
  expect(bind).toThrow(message);
});
