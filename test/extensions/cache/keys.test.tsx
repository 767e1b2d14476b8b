import {
  type Component,
  defineComponent,
  type Extension,
  Provide,
  type RenderOptions,
  type Self,
  Slot,
  safe,
  Template,
  useInject,
} from "djsx";
import { type ComponentChildren, createContext } from "preact";
import { useContext } from "preact/hooks";
import { describe, expect, test } from "vitest";
import { engineWith, pause, type Setup } from "../../components/render.js";
import { counted, jsonStore } from "./counted.js";

class User {
  #name: string;
  constructor(name: string) {
    this.#name = name;
  }
  get name() {
    return this.#name;
  }
}

const Who = createContext("nobody");
const wrap = (body: string, words = "") => `{% component "c" ${words} %}${body}{% endcomponent %}`;
const USE = '{% component "c" / %}';
const GIVE = '{% component "c" v=v / %}';
const SLOT = { template: '{% slot "default" / %}' };
const SLOTS = { includeSlots: true };
const components = {
  child: "{{ who }}",
  inject: defineComponent({ render: (_, { inject }) => inject<{ who: string }>("p").who }),
  inner: defineComponent({ template: "{{ who }}", cache: { enabled: true } }),
  outer: `${wrap("{{ component_vars.kwargs.k }}")}`,
  parent: USE,
};
const templates = { "who.html": "{{ who }}", "base.html": wrap("{% block b %}{% endblock %}") };

interface Case {
  options: Parameters<typeof counted>[0];
  cache?: Parameters<typeof counted>[1];
  /** A string is a template, which sees `who` and `v`. */
  page: string | ((who: string, C: Component) => ComponentChildren);
  v?: (who: string) => unknown;
  setup?: Setup;
}

const varying: Record<string, Case> = {
  "a prop": { options: { template: "{{ v }}" }, page: GIVE, v: (who) => who },
  "a prop in TSX": { options: { render: ({ v }) => v as string }, page: (who, C) => <C v={<b>{who}</b>} /> },
  "nested data": { options: { template: "{{ v.0.k.a }}" }, page: GIVE, v: (a) => [new Map([["k", { a }]])] },
  "a field on a list": { options: { template: "{{ v.who }}" }, page: GIVE, v: (who) => Object.assign([1], { who }) },
  "a hidden field": {
    options: { render: ({ v }) => (v as { who: string }).who },
    page: GIVE,
    v: (value) => Object.defineProperty({}, "who", { value }),
  },
  "an argument": { options: { template: "{{ component_vars.args.0 }}" }, page: '{% component "c" who / %}' },
  "an outer variable": { options: { template: "{{ who }}" }, page: USE },
  "an outer variable in a child": { options: { template: '{% component "child" / %}' }, page: USE },
  "an outer variable in a cached child": {
    options: { template: '{% component "inner" / %}' },
    page: `{% component "inner" / %}${USE}`,
  },
  "an outer variable in an include": { options: { template: '{% include "who.html" %}' }, page: USE },
  "an outer variable under TSX": { options: { render: () => <Template name="who.html" /> }, page: USE },
  "an outer variable in an expression": {
    options: { template: '{% component "child" who=(who + "") / %}' },
    page: USE,
  },
  "a variable that one branch reads": {
    options: { template: "{% if v %}{{ who }}{% else %}ann{% endif %}" },
    page: USE,
    v: (who) => who === "bob",
  },
  "a variable that was missing": {
    options: { template: '{{ v|default:"ann" }}' },
    page: USE,
    v: (who) => (who === "bob" ? who : undefined),
  },
  "the loop around an isolated use": {
    options: { template: "{{ each }}" },
    page: '{% for each in v %}{% component "c" only / %}{% endfor %}',
    v: (who) => [who],
  },
  "a context processor": {
    options: { template: "{{ global }}" },
    page: '{% with global="same" %}{% component "c" only / %}{% endwith %}',
    setup: { contextProcessors: [({ url }) => ({ global: url })] },
  },
  "an injected value": {
    options: { template: '{% component "inject" / %}' },
    page: `{% provide "p" who=who %}${USE}{% endprovide %}`,
  },
  useInject: {
    options: { render: () => useInject<string>("p") },
    page: (who, C) => (
      <Provide name="p" value={who}>
        <C />
      </Provide>
    ),
  },
  "a fill's text": {
    options: SLOT,
    cache: SLOTS,
    page: `{% if who == "ann" %}${wrap("ann")}{% else %}${wrap("bob")}{% endif %}`,
  },
  "a fill's variable": { options: SLOT, cache: SLOTS, page: wrap("{{ who }}") },
  "an isolated fill's variable": {
    options: SLOT,
    cache: SLOTS,
    page: wrap("{{ who }}"),
    setup: { contextBehavior: "isolated" },
  },
  "a variable set around a fill": {
    options: SLOT,
    cache: SLOTS,
    page: wrap('{% with w=who %}{% fill "default" %}{{ w }}{% endfill %}{% endwith %}'),
  },
  "a fill in TSX": {
    options: { render: () => <Slot default /> },
    cache: SLOTS,
    page: (who, C) => (
      <C>
        <b>{who}</b>
      </C>
    ),
  },
  "the user's own key": {
    options: { template: "{{ v.name }}" },
    cache: { key: ({ v }) => (v as User).name },
    page: GIVE,
    v: (who) => new User(who),
  },
};

const bypassing: Record<string, Case> = {
  "a class instance as a prop": { options: { template: "{{ v.name }}" }, page: GIVE, v: (who) => new User(who) },
  "a class instance outside": { options: { template: "{{ v.name }}" }, page: USE, v: (who) => new User(who) },
  "a function as a prop": {
    options: { render: ({ v }) => (v as () => string)() },
    page: (who, C) => <C v={() => who} />,
  },
  "a cycle in a prop": {
    options: { template: "{{ v.who }}" },
    page: GIVE,
    v: (who) => {
      const v = { who, v: {} };
      v.v = v;
      return v;
    },
  },
  "a fill without includeSlots": { options: SLOT, page: wrap("{{ who }}") },
  "a fill that is a function": { options: SLOT, cache: SLOTS, page: (who, C) => <C>{() => who}</C> },
  "a fill with a component": {
    options: SLOT,
    cache: SLOTS,
    page: wrap('{% component "child" who=who / %}'),
    setup: { contextBehavior: "isolated" },
  },
  "a fill with its owner's inputs": { options: SLOT, cache: SLOTS, page: '{% component "outer" k=who / %}' },
  "a fill with a block": {
    options: SLOT,
    cache: SLOTS,
    page: '{% extends "base.html" %}{% block b %}{{ who }}{% endblock %}',
    setup: { contextBehavior: "isolated" },
  },
  "the request": { options: { render: (_, { request }) => request?.url }, page: USE },
  "the request in a tag": { options: { template: "{% querystring %}" }, page: USE },
  "the nonce": { options: { template: "{% csp_nonce_attr %}" }, page: USE },
  "self.globals": {
    options: { render: (_, { globals }) => globals.url as string },
    page: '{% component "c" only / %}',
    setup: { contextProcessors: [({ url }) => ({ url })] },
  },
  "self.location": {
    options: { render: (_, { location }) => location?.sourceLine },
    page: (who) => <Template source={`${USE}{# ${who} #}`} />,
  },
  "self.registeredName": {
    options: { name: "c", render: (_, { registeredName }) => (registeredName ? "ann" : "bob") },
    page: (who, C) => (who === "ann" ? <Template source={USE} /> : <C />),
  },
  "self.context": { options: { render: (_, { context }) => context.who as string }, page: USE },
  "self.outerContext": {
    options: { render: (_, { outerContext }) => outerContext.who as string },
    page: '{% component "c" only / %}',
  },
  "self.parent": {
    options: { render: (_, { parent }) => parent?.props.k as string },
    page: '{% component "parent" k=who / %}',
  },
  "a Preact context": {
    options: { render: () => useContext(Who) },
    page: (who, C) => (
      <Who.Provider value={who}>
        <C />
      </Who.Provider>
    ),
  },
  "a key that gives undefined": { options: { template: "{{ who }}" }, cache: { key: () => undefined }, page: USE },
};

const CALLERS = ["ann", "bob", "ann", "bob", "ann", "bob"];

/** Renders for two callers in turn, checks that each sees only its own name, and counts the real renders. */
async function visit({ options, cache, page, v, setup }: Case, way: string) {
  const { C, count } = counted(options, cache);
  const extensions = way === "sync" ? [] : [{ name: "waiting", onComponentData: pause }];
  const engine = engineWith({ ...setup, templates, extensions, components: { ...components, c: C } });
  const show = (who: string) => {
    const node = typeof page === "string" ? <Template source={page} context={{ who, v: v?.(who) }} /> : page(who, C);
    const given = { request: new Request(`http://localhost/?${who}`), nonce: who };
    return way === "sync" ? engine.render(node, given) : engine.renderAsync(node, given);
  };
  const pages: string[] = way === "concurrent" ? await Promise.all(CALLERS.map(show)) : [];
  if (way !== "concurrent") for (const who of CALLERS) pages.push(await show(who));
  expect(pages.map((html) => [...new Set(html.match(/ann|bob/g))].join())).toEqual(CALLERS);
  return count.renders;
}

describe.each(["sync", "async", "concurrent"])("in %s renders", (way) => {
  test.each(Object.entries(varying))("%s is part of the key", async (name, given) => {
    const renders = await visit(given, way);
    // Callers who waited under a key that turned out to need more names each render for themselves.
    if (way === "concurrent" && name === "a variable that one branch reads") expect(renders).toBeLessThan(6);
    else expect(renders).toBe(name === "a variable that one branch reads" ? 3 : 2);
  });

  test.each(Object.entries(bypassing))("%s bypasses the cache", async (_, given) => {
    expect(await visit(given, way)).toBe(CALLERS.length);
  });
});

test("what a component does not read is not part of its key", () => {
  const { C, count } = counted({ template: "{{ v }}" });
  const engine = engineWith({ components: { c: C } });
  for (const who of CALLERS) {
    const page = (
      <Who.Provider value={who}>
        <Template
          source={`{% provide "p" who=who %}${GIVE}{% endprovide %}`}
          context={{ who, v: 1, user: new User(who) }}
        />
      </Who.Provider>
    );
    expect(engine.render(page, { request: new Request(`http://localhost/${who}`) })).toBe("1");
  }
  expect(count.renders).toBe(1);
});

test("values that print differently never share an entry", () => {
  const engine = engineWith({
    components: { c: counted({ template: "{{ v|pprint }}{{ v }}" }).C, plain: "{{ v|pprint }}{{ v }}" },
  });
  const values = [
    1,
    "1",
    true,
    null,
    "None",
    [],
    {},
    [1, 2],
    ["1,2"],
    [[1], 2],
    new Set([1, 2]),
    { a: 1, b: 2 },
    { b: 2, a: 1 },
    "<",
    safe("<"),
    "'",
    safe("'"),
    new Date(0),
    new Date(1e9),
  ];
  for (const words of [...values.map((_, index) => `v=values.${index}`), "v=2", "v=2.0", "v=missing", ""])
    expect(engine.renderString(`{% component "c" ${words} / %}`, { values })).toBe(
      engine.renderString(`{% component "plain" ${words} / %}`, { values }),
    );
});

test.each([GIVE, "{% load cache %}{% cache 60 date %}{{ v|date:'F H' }}{% endcache %}"])(
  "the language and time zone are part of the key of %s",
  (source) => {
    const engine = engineWith({ components: { c: counted({ template: "{{ v|date:'F H' }}" }).C } });
    const show = (options: RenderOptions) => engine.renderString(source, { v: new Date(0) }, options);
    expect([{}, { language: "de" }, { timeZone: "Asia/Tokyo" }].map(show)).toEqual([
      "January 00",
      "Januar 00",
      "January 09",
    ]);
  },
);

test("components from one factory do not share entries", () => {
  const [A, B] = ["ann", "bob"].map((who) => counted({ name: "same", render: () => who }).C);
  expect(engineWith().render([<A />, <B />, <A />, <B />])).toBe("annbobannbob");
});

test("a getter that fails does not fail a render that never reads it", () => {
  const engine = engineWith({ components: { c: counted({ template: "{% if known %}{{ user.name }}{% endif %}" }).C } });
  const broken = {
    get name() {
      throw new Error("no user");
    },
  };
  expect(engine.renderString(USE, { known: true, user: { name: "ann" } })).toBe("ann");
  expect(engine.renderString(USE, { known: false, user: broken })).toBe("");
});

describe("a release that shares a store with the one before", () => {
  const tsx = (template: string) => {
    const Child = defineComponent({ templateFile: template });
    return { render: () => <Child /> };
  };
  const releases: Record<string, (text: string) => [Parameters<typeof counted>[0], Setup?]> = {
    "its template": (text) => [{ template: text }],
    "its code": (text) => [text === "old" ? { render: () => "old" } : { render: () => "new" }],
    "its CSS": (text) => [{ template: "", css: `${text}{}` }],
    "a child": (child) => [{ template: '{% component "child" / %}' }, { components: { child } }],
    "a plain child": (text) => [
      { template: '{% component "child" / %}' },
      { components: { child: text === "old" ? () => "old" : () => "new" } },
    ],
    "a child's default": (v) => [
      { template: '{% component "child" / %}' },
      { components: { child: defineComponent({ template: "{{ v }}", defaults: { v } }) } },
    ],
    "the file of a child in TSX": (text) => [tsx("t.html"), { templates: { "t.html": text } }],
    "an include": (text) => [{ template: '{% include "t.html" %}' }, { templates: { "t.html": text } }],
    "a parent template": (text) => [{ template: '{% extends "t.html" %}' }, { templates: { "t.html": text } }],
    "a template that now hides another": (text) => [
      { render: () => <Template name={["new", "old"]} /> },
      { templates: { old: "old", [text]: text } },
    ],
    "an include in a cached child": (text) => [
      { template: '{% component "child" / %}' },
      { components: { child: counted({ template: '{% include "t.html" %}' }).C }, templates: { "t.html": text } },
    ],
    staticUrl: (text) => [{ template: '{% load static %}{% static "a" %}' }, { staticUrl: `/${text}/` }],
    cacheVersion: (text) => [{ render: () => text }, { cacheVersion: text }],
  };

  test.each(Object.entries(releases))("hits its entries, until %s changes", (_, release) => {
    const { store } = jsonStore();
    const run = (text: string) => {
      const [options, setup] = release(text);
      const { C, count } = counted({ name: "c", ...options });
      const engine = engineWith({ ...setup, cache: store });
      if (engine.registry.has("child")) engine.renderString('{% component "child" / %}');
      return [engine.render(<C />, { deps: "simple" }).match(/old|new/)?.[0], count.renders];
    };
    expect(["old", "old", "new", "new"].map(run)).toEqual([
      ["old", 1],
      ["old", 0],
      ["new", 1],
      ["new", 0],
    ]);
  });

  test.each([
    ["its body", (text: string) => ({ "page.html": `{% load cache %}{% cache 60 a %}${text}{{ n }}{% endcache %}` })],
    [
      "an include",
      (text: string) => ({
        "page.html": '{% load cache %}{% cache 60 a %}{% include "t" %}{{ n }}{% endcache %}',
        t: text,
      }),
    ],
  ])("hits the cache tag, until %s changes", (_, templatesWith) => {
    const { store } = jsonStore();
    const run = (text: string, n: number) =>
      engineWith({ cache: store, templates: templatesWith(text) }).renderTemplate("page.html", { n });
    expect(["old", "old", "new", "new"].map(run)).toEqual(["old0", "old0", "new2", "new2"]);
  });
});

test("what an earlier extension reads of one use counts as read by the component", () => {
  const stamp = (read: (self: Self) => unknown) => {
    const seen = new WeakMap<Self, unknown>();
    const extension: Extension = {
      name: "stamp",
      onComponentInput: ({ self }) => void seen.set(self, read(self)),
      onComponentData: ({ self, data }) => void Object.assign(data, { v: seen.get(self) }),
    };
    const { C, count } = counted({ template: "{{ v }}" });
    const engine = engineWith({ extensions: [extension] });
    const pages = CALLERS.map((who) => engine.render(<C />, { request: new Request(`http://localhost/${who}`) }));
    return [new Set(pages).size, count.renders];
  };
  expect(stamp(({ request }) => request?.url)).toEqual([2, 6]);
  expect(stamp(({ id }) => id)).toEqual([6, 1]);
});
