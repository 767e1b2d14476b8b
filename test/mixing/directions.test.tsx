import { createEngine, defineComponent, Provide, Slot, safe, Template, useInject } from "djsx";
import { Component, createContext, createElement } from "preact";
import { useContext, useId, useMemo, useReducer, useRef, useState } from "preact/hooks";
import { describe, expect, test } from "vitest";

function engineWith(components, options = {}) {
  const engine = createEngine(options);
  for (const [name, component] of Object.entries(components)) engine.register(name, component);
  return engine;
}

const Wrap = defineComponent({ template: `({% slot "default" / %})` });

describe.each([
  ["a template", defineComponent({ template: `<p>{{ text }}|{% slot "body" default / %}</p>` })],
  [
    "TSX",
    defineComponent({
      render: ({ text }) => (
        <p>
          {text}|<Slot name="body" default />
        </p>
      ),
    }),
  ],
  [
    "a plain function",
    ({ text, children }) => (
      <p>
        {text}|{children}
      </p>
    ),
  ],
  [
    "a Preact class",
    class extends Component {
      render = ({ text, children }) => createElement("p", null, text, "|", children);
    },
  ],
])("a component written as %s", (_, Box) => {
  const engine = engineWith({ box: Box });

  test("escapes its props and its body once, from both languages", () => {
    const html = "<p>a&lt;&amp;|<i>b&lt;</i></p>";
    const source = `{% component "box" text=a %}<i>{{ b }}</i>{% endcomponent %}`;
    expect(engine.renderString(source, { a: "a<&", b: "b<" })).toBe(html);
    expect(engine.render(createElement(Box, { text: "a<&" }, <i>{"b<"}</i>))).toBe(html);
  });

  test.each([
    ["a vnode", <i>x</i>],
    ["safe HTML", safe("<i>x</i>")],
  ])("prints %s that it gets as a prop", (_, text) => {
    expect(engine.renderString(`{% component "box" text=text / %}`, { text })).toBe("<p><i>x</i>|</p>");
    expect(engine.render(<Box text={text} />)).toBe("<p><i>x</i>|</p>");
  });

  test("shows each turn of a loop its own variables", () => {
    const source = `{% load component_tags %}{% for x in "ab" %}{% component "box" text=x %}{{ x }}{{ forloop.counter }}{% endcomponent %}{% endfor %}`;
    expect(engine.renderString(source)).toBe("<p>a|a1</p><p>b|b2</p>");
  });

  test("takes blocks and includes in its body", () => {
    const templates = {
      base: `{% component "box" %}{% block main %}base{% endblock %}{% endcomponent %}`,
      page: `{% extends "base" %}{% block main %}{{ block.super }}+{% include "part" with x=1 %}{% endblock %}`,
      part: `{% component "box" text=x / %}`,
    };
    expect(engineWith({ box: Box }, { templates }).renderTemplate("page")).toBe("<p>|base+<p>1|</p></p>");
  });
});

test.each([
  ["an element", <b class="x">{"<"}</b>, `<b class="x">&lt;</b>`],
  ["a list of nodes and text", [<br key="a" />, "<", null, 1], "<br/>&lt;1"],
  ["a component", <Wrap>x</Wrap>, "(x)"],
  ["a template", <Template source="{{ a }}" context={{ a: "<" }} />, "&lt;"],
])("{{ value }} prints %s", (_, value, html) => {
  expect(createEngine().renderString("{{ value }}{{ value }}", { value })).toBe(html + html);
});

test("safe() is raw HTML in TSX, at the top and among other children", () => {
  const rule = safe("<hr>");
  expect(createEngine().render(rule)).toBe("<hr>");
  expect(createEngine().render(<p>{[rule, "<hr", rule]}</p>)).toBe("<p><hr>&lt;hr<hr></p>");
});

test("a <Template> shows the slots of the component that it stands in", () => {
  const Layout = defineComponent({ render: () => <Template name="layout" context={{ n: 1 }} /> });
  const engine = createEngine({ templates: { layout: `{% slot "top" n=n / %}` } });
  expect(engine.render(<Layout slots={{ top: ({ data }) => <i>{data.n}</i> }} />)).toBe("<i>1</i>");
});

test("fills that are handed on keep their data and fallback across languages", () => {
  const Inner = defineComponent({ template: `{% slot "top" n=1 %}old{% endslot %}` });
  const Outer = defineComponent({ render: (_, self) => <Inner slots={self.slots} /> });
  const source = `{% component "outer" %}{% fill "top" data="d" fallback="f" %}{{ d.n }}{{ f }}{% endfill %}{% endcomponent %}`;
  expect(engineWith({ outer: Outer }).renderString(source)).toBe("1old");
});

test("a provided value reaches only what is inside, and an inner one hides it", () => {
  const Read = () => useInject("who", { id: "-" }).id;
  const source = `{% component "read" / %}{% provide "who" id="b" %}{% component "read" / %}{% endprovide %}{% component "read" / %}`;
  const page = [
    <Provide key="a" name="who" value={{ id: "a" }}>
      <Template source={source} />
    </Provide>,
    <Read key="b" />,
  ];
  expect(engineWith({ read: Read }).render(page)).toBe("aba-");
});

describe.each(["render", "renderAsync"])("Preact in %s", (method) => {
  test("a user's context passes through templates, includes and tags that need text", async () => {
    const Colour = createContext("none");
    const components = {
      hook: () => useContext(Colour),
      consumer: () => <Colour.Consumer>{(colour) => colour}</Colour.Consumer>,
      defined: defineComponent({ render: () => useContext(Colour) }),
    };
    const part = `{% component "hook" / %} {% component "consumer" / %} {% component "defined" / %}`;
    const page = (
      <Colour.Provider value="red">
        <Template source={`{% include "part" %} {% filter upper %}{% include "part" %}{% endfilter %}`} />
      </Colour.Provider>
    );
    expect(await engineWith(components, { templates: { part } })[method](page)).toBe("red red red RED RED RED");
  });

  test("hooks work in plain components, render functions and fills", async () => {
    const useAll = () => [useState(1)[0], useMemo(() => 2, []), useRef(3).current, useReducer((n) => n, 4)[0]];
    const Defined = defineComponent({ render: useAll });
    const engine = engineWith({ plain: useAll, defined: Defined });
    const page = [
      <Template key="a" source={`{% component "plain" / %} {% component "defined" / %} `} />,
      <Defined key="b" />,
      <Wrap key="c">{useAll}</Wrap>,
    ];
    expect(await engine[method](page)).toBe("1234 1234 1234(1234)");
  });

  test("useId never repeats in a page", async () => {
    const id = `{% component "id" / %}`;
    const Id = () => `${useId()},`;
    const source = `${id}{% spaceless %}${id}${id}{% endspaceless %}${id}`;
    const html = await engineWith({ id: Id })[method]([<Id key="a" />, <Template key="b" source={source} />]);
    expect(new Set(html.split(",").filter(Boolean)).size).toBe(5);
  });
});

test("self knows the components around it in both languages", () => {
  const leaf = defineComponent({ render: (_, self) => self.ancestors.map(({ name }) => name).join("<") });
  const Middle = defineComponent({ name: "middle", template: `{% component "leaf" / %}` });
  const engine = engineWith({ leaf, top: defineComponent({ render: () => <Middle /> }) });
  expect(engine.renderString(`{% component "top" / %}`)).toBe("middle&lt;top");
});

test.each(["renderString", "renderStringAsync"])("%s takes turns between the languages 200 deep", async (method) => {
  const Odd = defineComponent({ template: `{% if n %}[{% component "even" n=n|add:-1 / %}]{% endif %}` });
  const even = defineComponent({ render: ({ n }) => <Odd n={n - 1} /> });
  const html = await engineWith({ odd: Odd, even })[method](`{% component "odd" n=200 / %}`);
  expect(html).toBe("[".repeat(100) + "]".repeat(100));
});
