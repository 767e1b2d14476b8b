import {
  type AnyComponent,
  defineComponent,
  Slot,
  type SlotContext,
  type SlotFunction,
  safe,
  slot,
  Template,
} from "djsx";
import { type ComponentChildren, h } from "preact";
import { describe, expect, test } from "vitest";
import { engineWith, failure, pause, render } from "./render.js";

const Card = defineComponent({
  render: () => (
    <>
      (
      <Slot name="body" default>
        empty
      </Slot>
      |
      <Slot name="foot" data={{ n: 1 }}>
        old
      </Slot>
      )
    </>
  ),
});
const TemplateCard = defineComponent({
  template: '({% slot "body" default %}empty{% endslot %}|{% slot "foot" n=1 %}old{% endslot %})',
});
const context = { text: "<b>", name: "foot", names: ["body", "foot"], fn: ({ data }: SlotContext) => `<${data.n}>` };

describe.each([
  ["TSX", Card],
  ["a template", TemplateCard],
])("the slots of a component in %s", (_, card) => {
  const C = card as typeof TemplateCard;
  const setup = { components: { card, em: "<em>{% slot 'default' / %}</em>" }, context };
  const call = (body: string) => `{% component "card" %}${body}{% endcomponent %}`;

  test.each([
    ["", "(empty|old)"],
    [" \n ", "(empty|old)"],
    ["<i>{{ text }}</i>", "(<i>&lt;b&gt;</i>|old)"],
    ['{% fill "default" %}a{% endfill %}', "(a|old)"],
    [' {% fill "foot" %}f{% endfill %} {% fill name="body" %}b{% endfill %} ', "(b|f)"],
    ['{% fill "foot" / %}', "(empty|)"],
    ['{% fill "foot" data="d" fallback="f" %}{{ d.n }}{{ f }}{{ f }}{% endfill %}', "(empty|1oldold)"],
    ["{% fill name %}x{% endfill %}", "(empty|x)"],
    ["{% for each in names %}{% fill each %}{{ each }}{{ forloop.counter }}{% endfill %}{% endfor %}", "(body1|foot2)"],
    ['{% if text %}{% fill "foot" %}y{% endfill %}{% else %}{% fill "foot" %}n{% endfill %}{% endif %}', "(empty|y)"],
    ['{% if no %}{% fill "foot" %}y{% endfill %}{% endif %}{% fill "body" %}b{% endfill %}', "(b|old)"],
    ['{% fill "foot" body=text / %}', "(empty|&lt;b>)"],
    ['{% fill "foot" body=fn / %}', "(empty|&lt;1>)"],
    ['{% fill "unused" %}x{% endfill %}', "(empty|old)"],
    ['{% component "em" %}{% component "card" / %}{% endcomponent %}', "(<em>(empty|old)</em>|old)"],
    [
      '{% fill "foot" fallback="f" %}{% component "em" %}{{ f }}{% endcomponent %}{% endfill %}',
      "(empty|<em>old</em>)",
    ],
  ])("take the body %j", async (body, html) => {
    expect(await render(call(body), setup)).toBe(html);
  });

  test.each([
    ["nothing", <C />, "(empty|old)"],
    ["text, escaped", <C>{"<b>"}</C>, "(&lt;b>|old)"],
    ["safe HTML", <C slots={{ foot: safe("<b>") }} />, "(empty|<b>)"],
    ["nodes", <C slots={{ foot: <hr /> }}>{[<i>a</i>, 0]}</C>, "(<i>a</i>0|<hr/>)"],
    ["false and null as no fill", <C slots={{ foot: null }}>{false}</C>, "(empty|old)"],
    ["empty text as a fill", <C slots={{ foot: "" }} />, "(empty|)"],
    ["a function", <C slots={{ foot: ({ data, fallback }) => [`<${data.n}`, fallback] }} />, "(empty|&lt;1old)"],
    ["a function as children", <C>{({ fallback }: SlotContext) => <u>{fallback}</u>}</C>, "(<u>empty</u>|old)"],
    ["a template", <C slots={{ foot: <Template source="{{ a }}" context={{ a: 1 }} /> }} />, "(empty|1)"],
  ])("take %s from TSX", async (_, page, html) => {
    expect(await render(page, setup)).toBe(html);
  });

  test("take an async function in an async render, and name it in a sync one", async () => {
    const page = <C slots={{ foot: ({ fallback }) => pause().then(() => <b>{fallback}</b>) }} />;
    expect(await engineWith().renderAsync(page)).toBe("(empty|<b>old</b>)");
    expect(() => engineWith().render(page)).toThrow(/The fill 'foot' returned a promise.*engine.renderAsync/);
  });

  test.each([
    [call('{% fill "foot" / %}{% fill "foot" / %}'), /'foot' of 'card' is filled twice/],
    [call('{% fill "body" / %}{% fill "default" / %}'), /'body' of 'card' is filled twice/],
    [call('text{% fill "foot" / %}'), /content beside its fills/],
    [call('{% fill "foot" body=text %}x{% endfill %}'), /both body= and content/],
    [call('{% fill "foot" data="d" fallback="d" / %}'), /both named 'd'/],
    [call('{% fill "foot" dta="d" / %}'), /no option 'dta'. Did you mean 'data'/],
    [<C slots={{ body: "a" }}>b</C>, /filled twice/],
    [<C slots={{ default: "a" }}>b</C>, /filled twice/],
  ])("refuse a wrong fill (%#)", async (page, reason) => {
    expect((await failure(page, setup)).reason).toMatch(reason);
  });
});

/** Each case is one component in both languages, which must show the same for callers in both. */
const pairs: [string, string, AnyComponent, string][] = [
  [
    "a repeated slot shows its fill each time",
    '{% for n in "12" %}{% slot "a" n=n / %}{% endfor %}',
    defineComponent({ render: () => ["1", "2"].map((n) => <Slot name="a" data={{ n }} />) }),
    "A1A2",
  ],
  [
    "a slot inside a fallback can be filled",
    '{% slot "outer" %}[{% slot "a" n=1 / %}]{% endslot %}',
    defineComponent({
      render: () => (
        <Slot name="outer">
          [<Slot name="a" data={{ n: 1 }} />]
        </Slot>
      ),
    }),
    "[A1]",
  ],
  [
    "a slot inside a child's fill belongs to the outer component",
    '{% component "card" %}{% fill "foot" data="d" %}{% slot "a" n=d.n / %}{% endfill %}{% endcomponent %}',
    defineComponent({ render: () => <TemplateCard slots={{ foot: ({ data }) => <Slot name="a" data={data} /> }} /> }),
    "(empty|A1)",
  ],
  [
    "a fill can be handed on to a child",
    '{% component "card" %}{% fill "foot" body=component_vars.slots.a / %}{% endcomponent %}',
    defineComponent({ render: (_, { slots }) => <Card slots={{ foot: slots.a }} /> }),
    "(empty|A1)",
  ],
  [
    "a fill does not leak to a child's slot of the same name",
    '{% component "inner" / %}',
    defineComponent({ render: () => <Template source='{% component "inner" / %}' /> }),
    "own",
  ],
  [
    "an included template shows the component's slots",
    '{% include "part.html" only %}',
    defineComponent({ render: () => <Template name="part.html" /> }),
    "A7",
  ],
  [
    "a component can tell which slots are filled",
    "{% if component_vars.is_filled.a %}a{% endif %}{% if component_vars.slots.b %}b{% endif %}",
    defineComponent({ render: (_, { slots }) => [slots.a && "a", slots.b && "b"] }),
    "a",
  ],
];

describe.each(["django", "isolated"] as const)("with the %s behaviour", (contextBehavior) => {
  test.each(pairs)("%s", async (_, template, tsx, html) => {
    for (const c of [defineComponent({ template }), tsx]) {
      const setup = {
        contextBehavior,
        components: { c, card: Card, inner: '{% slot "a" %}own{% endslot %}' },
        templates: { "part.html": '{% slot "a" n=7 / %}' },
      };
      const source = '{% component "c" %}{% fill "a" data="d" %}A{{ d.n }}{% endfill %}{% endcomponent %}';
      expect(await render(source, setup)).toBe(html);
      expect(await render(h(c as never, { slots: { a: ({ data }: SlotContext) => `A${data.n}` } }), setup)).toBe(html);
    }
  });
});

test("a template passes all its fills through in a loop", async () => {
  const outer =
    '{% component "card" %}{% for name, fill in component_vars.slots.items %}{% fill name body=fill / %}{% endfor %}{% endcomponent %}';
  const source =
    '{% component "outer" %}{% fill "body" %}b{% endfill %}{% fill "foot" %}f{% endfill %}{% endcomponent %}';
  expect(await render(source, { components: { outer, card: Card } })).toBe("(b|f)");
});

test("component_vars has the inputs, and is_filled has names made safe", async () => {
  const c = "{{ component_vars.args.0 }} {{ component_vars.kwargs.k }} {{ component_vars.is_filled.my_slot }}";
  const source = '{% component "c" 1 k=2 %}{% fill "my-slot" / %}{% endcomponent %}';
  expect(await render(source, { components: { c } })).toBe("1 2 True");
});

test("in a fill, component_vars are those of the component that the fill is written in", async () => {
  const outer = '{% component "card" k="inner" %}{{ component_vars.kwargs.k }}{% endcomponent %}';
  const setup = { components: { outer, card: TemplateCard }, contextBehavior: "isolated" as const };
  expect(await render('{% component "outer" k="outer" / %}', setup)).toBe("(outer|old)");
});

describe("a component's own code", () => {
  const Bold = defineComponent({ css: "b{}", template: "<b>{{ v }}</b>" });
  const source =
    '{% component "list" %}{% fill "row" data="d" fallback="f" %}{% component "bold" v=d.n / %}{{ f }}{% endfill %}{% endcomponent %}';
  const row = ({ data, fallback }: SlotContext) => [<Bold v={data.n} />, fallback];
  const html = "<b>1</b>&lt;,<b>2</b>&lt;";

  test("turns fills into text in a loop, and their CSS is collected", () => {
    const List = defineComponent({
      template: "{{ rows|join:',' }}",
      getTemplateData: (_, { slots, renderToString }) => ({
        rows: [1, 2].map((n) => renderToString(slots.row?.({ data: { n }, fallback: "<" }))),
      }),
    });
    const engine = engineWith({ components: { list: List, bold: Bold } });
    for (const page of [<Template source={source} />, <List slots={{ row }} />]) {
      expect(engine.render(page, { deps: "ignore" })).toBe(html);
      expect(engine.render(page, { deps: "simple" })).toContain("b{}");
    }
  });

  test("awaits fills that hold async components", async () => {
    const List = defineComponent({
      async render(_, { slots, renderToStringAsync }) {
        await pause();
        const rows = [1, 2].map((n) => renderToStringAsync(slots.row?.({ data: { n }, fallback: "<" })));
        return safe((await Promise.all(rows)).join());
      },
    });
    const bold = defineComponent({ extends: Bold, getTemplateData: (props) => pause().then(() => props) });
    const engine = engineWith({ components: { list: List, bold } });
    expect(await engine.renderStringAsync(source, {}, { deps: "ignore" })).toBe(html);
    expect(await engine.renderStringAsync(source, {}, { deps: "simple" })).toContain("b{}");
  });

  test("prints a fill as a variable", async () => {
    const C = defineComponent({
      template: "{{ fill }}{{ fill|upper }}",
      getTemplateData: (_, { slots }) => ({ fill: slots.default?.() }),
    });
    expect(await render(<C>a</C>)).toBe("aA");
  });

  test("keeps its own slots with self.Slot in a prop of a child", async () => {
    const Frame = defineComponent({ template: "[{{ title }}]" });
    const Page = defineComponent({ render: (_, self) => <Frame title={<self.Slot name="title" />} /> });
    expect(await render(<Page slots={{ title: "T" }} />)).toBe("[T]");
  });
});

test("render and plain Preact components get the default fill as children", async () => {
  const plain = ({
    children,
    slots,
    n,
  }: {
    children?: ComponentChildren;
    slots?: Record<string, SlotFunction>;
    n: number;
  }) => (
    <p>
      {n}
      {children}
      {slots?.foot?.({ data: { k: 2 } })}
    </p>
  );
  const defined = defineComponent({ render: ({ children }) => <p>{children}</p> });
  const setup = { components: { plain, defined } };
  expect(await render('{% component "plain" n=1 %}<br>{% endcomponent %}', setup)).toBe("<p>1<br></p>");
  expect(await render('{% component "defined" %}<br>{% endcomponent %}', setup)).toBe("<p><br></p>");
  expect(
    await render('{% component "plain" %}{% fill "foot" data="d" %}{{ d.k }}{% endfill %}{% endcomponent %}', setup),
  ).toBe("<p>2</p>");
});

test("a component cannot turn off escaping in its caller's fill", async () => {
  const c = '{% autoescape off %}{% slot "default" / %}{% endautoescape %}';
  expect(await render('{% component "c" %}{{ text }}{% endcomponent %}', { components: { c }, context })).toBe(
    "&lt;b&gt;",
  );
});

test("a page's blocks reach its fills, but not a component's own blocks", async () => {
  const templates = { "base.html": '{% component "c" %}{% block a %}base{% endblock %}{% endcomponent %}' };
  const c = '{% block a %}own{% endblock %} {% slot "default" / %}';
  const source = '{% extends "base.html" %}{% block a %}page+{{ block.super }}{% endblock %}';
  expect(await render(source, { components: { c }, templates })).toBe("own page+base");
});

test.each([
  ['{% slot "footer" required / %}', /required slot 'footer' of 'c' has no fill. Is the fill 'foter' meant/],
  [defineComponent({ render: () => <Slot name="footer" required /> }), /required slot 'footer' of 'c'/],
  [defineComponent({ slots: { footer: slot() } }), /No slot 'foter' in 'c'. Did you mean 'footer'/],
  [defineComponent({ slots: { foter: slot(), head: slot({ required: true }) } }), /required slot 'head'/],
  ['{% slot "a" default / %}{% slot "b" default / %}', /Both 'a' and 'b' are the default slot/],
])("a broken rule of slots is named (%#)", async (c, reason) => {
  const error = await failure('{% component "c" %}{% fill "foter" / %}{% endcomponent %}', { components: { c } });
  expect(error.reason).toMatch(reason);
  expect(error.components).toEqual(["c"]);
});

test.each([
  ['{% slot "a" / %}', /outside any component/],
  [<Slot name="a" />, /outside any component/],
  ['{% fill "a" / %}', /belongs in the body of a component's tag/],
])("slots and fills need a component (%#)", async (page, reason) => {
  expect((await failure(page)).reason).toMatch(reason);
});
