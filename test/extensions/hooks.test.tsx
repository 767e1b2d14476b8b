import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { createEngine, defineComponent, type Extension, Library, Registry, Slot, safe } from "djsx";
import { describe, expect, test, vi } from "vitest";
import { engineWith, failure, pause, render } from "../components/render.js";

const Card = defineComponent({
  name: "card",
  template: '{{ v }}{{ component_vars.args.0 }}[{% slot "a" default %}old{% endslot %}]',
});
const TsxCard = defineComponent({
  name: "card",
  render: ({ v }: { v?: string }, { args }) => [
    v,
    args[0] as string,
    "[",
    <Slot name="a" default>
      old
    </Slot>,
    "]",
  ],
});
const Broken = defineComponent({
  name: "broken",
  render: () => {
    throw new Error("boom");
  },
});

test("the hooks run in order through the life of a component", () => {
  const log: string[] = [];
  const hooks = `onExtensionCreated onRegistryCreated onComponentRegistered onComponentUnregistered onComponentCreated
    onComponentInput onComponentData onComponentRendered onSlotRendered onTemplateLoaded onTemplateCompiled onJsLoaded onCssLoaded`;
  const note = (hook: string) => (event: { name?: string; self?: { name: string } }) =>
    void log.push(`${hook} ${event.name ?? event.self?.name ?? ""}`.trim());
  const extension = { name: "log", ...Object.fromEntries(hooks.split(/\s+/).map((hook) => [hook, note(hook)])) };
  const engine = createEngine({ extensions: [extension] });
  expect(log.splice(0)).toEqual([
    "onRegistryCreated",
    "onComponentRegistered dynamic",
    "onComponentRegistered error_fallback",
    "onExtensionCreated",
  ]);
  const Styled = defineComponent({ name: "card", extends: Card, js: "1", css: "a{}" });
  engine.register("card", Styled);
  engine.render(<Styled />);
  const perRender = ["onComponentInput card", "onComponentData card", "onSlotRendered a", "onComponentRendered card"];
  expect(log.slice(-4)).toEqual(perRender);
  expect(log.splice(0).slice(0, -4).sort()).toEqual([
    "onComponentCreated card",
    "onComponentRegistered card",
    "onCssLoaded card",
    "onJsLoaded card",
    "onTemplateCompiled <component card>",
    "onTemplateLoaded <component card>",
  ]);
  engine.render(<Styled />);
  engine.registry.unregister("card");
  expect(log).toEqual([...perRender, "onComponentUnregistered card"]);
});

describe.each([
  ["a template", Card],
  ["TSX", TsxCard],
])("for a component in %s", (_, card) => {
  const C = card as typeof Card;
  const cases: [string, Omit<Extension, "name">, string][] = [
    [
      "onComponentInput changes props and args",
      {
        onComponentInput({ props, args }) {
          props.v = "p";
          args.push("q");
        },
      },
      "pq[x]",
    ],
    ["onComponentInput replaces a fill", { onComponentInput: (event) => event.setSlot("default", <hr />) }, "v[<hr/>]"],
    ["onComponentInput removes a fill", { onComponentInput: (event) => event.setSlot("default", undefined) }, "v[old]"],
    ["onComponentInput skips the render", { onComponentInput: () => "<", onComponentRendered: () => "unseen" }, "&lt;"],
    ["onComponentInput hides the component", { onComponentInput: () => null }, ""],
    [
      "onComponentData changes the data",
      {
        onComponentData({ data }) {
          data.v += "!";
        },
      },
      "v![x]",
    ],
    ["onComponentRendered replaces the HTML", { onComponentRendered: ({ html }) => <p>{html}</p> }, "<p>v[x]</p>"],
    [
      "onSlotRendered replaces the slot",
      {
        onSlotRendered: (slot) =>
          safe(`${slot.name} ${slot.html} ${slot.isDefault} ${slot.isRequired} ${slot.isFilled}`),
      },
      "v[a x true false true]",
    ],
    ["appliesTo turns the hooks off", { appliesTo: () => false, onComponentInput: () => "unseen" }, "v[x]"],
  ];

  test.each(cases)("%s", async (_, hooks, html) => {
    const setup = { components: { card }, extensions: [{ name: "x", ...hooks }] };
    expect(await render('{% component "card" v="v" %}x{% endcomponent %}', setup)).toBe(html);
    expect(await render(<C v="v">x</C>, setup)).toBe(html);
  });

  test.each(cases.slice(0, -1))("%s, after a wait", async (_, hooks, html) => {
    const late = Object.entries(hooks).map(([name, hook]) => [
      name,
      (event: unknown) => pause().then(() => (hook as (event: unknown) => unknown)(event)),
    ]);
    const engine = engineWith({ extensions: [{ name: "x", ...Object.fromEntries(late) }] });
    expect(await engine.renderAsync(<C v="v">x</C>)).toBe(html);
    expect(() => engine.render(<C v="v">x</C>)).toThrow(/returned a promise/);
  });
});

test("each onComponentRendered sees what the one before made, and can mend or raise an error", async () => {
  const mend: Extension = { name: "mend", onComponentRendered: ({ error }) => error && "mended" };
  const wrap: Extension = { name: "wrap", onComponentRendered: ({ html }) => html && <p>{html}</p> };
  const veto: Extension = {
    name: "veto",
    onComponentRendered() {
      throw new Error("veto");
    },
  };
  expect(await render(<Broken />, { extensions: [mend, wrap] })).toBe("<p>mended</p>");
  expect(await render(<Broken />, { extensions: [wrap, mend] })).toBe("mended");
  expect(await render(<Card />, { extensions: [veto, mend] })).toBe("mended");
  expect((await failure(<Card />, { extensions: [veto] })).message).toMatch(/veto.*in components: card/s);
});

test("the hooks for loading can replace a template, JS and CSS", () => {
  const shout = ({ content }: { content: string }) => content.replace("quiet", "LOUD");
  const engine = engineWith({
    templates: { "page.html": 'quiet {% component "c" / %}' },
    components: { c: defineComponent({ template: "quiet", js: "quiet()", css: "quiet{}" }) },
    extensions: [{ name: "shout", onTemplateLoaded: shout, onJsLoaded: shout, onCssLoaded: shout }],
  });
  const html = engine.renderTemplate("page.html", {}, { deps: "simple" });
  for (const part of ["LOUD LOUD", "LOUD()", "LOUD{}"]) expect(html).toContain(part);
});

test("a component's options lie over the engine's, which lie over the extension's", async () => {
  const label: Extension<Record<string, number>> = {
    name: "label",
    defaults: { a: 1, b: 1, c: 1 },
    onComponentInput: ({ options }) => Object.values(options).join(""),
  };
  const Own = defineComponent({ label: { c: 3, a: undefined } } as object);
  const setup = { extensions: [label], extensionDefaults: { label: { b: 2, c: 2 } } as object };
  expect(await render([<Card />, " ", <Own />], setup)).toBe("122 123");
});

test("an extension brings its own tag libraries", async () => {
  const libraries = { shout: new Library().filter("shout", (text) => `${text}!`) };
  expect(await render('{% load shout %}{{ "a"|shout }}', { extensions: [{ name: "x", libraries }] })).toBe("a!");
});

test.each([
  [{ extensions: [{ name: "cache" }] }, /'cache', a name that is taken/],
  [{ extensions: [{ name: "template" }] }, /'template', a name that is taken/],
  [{ extensions: [{}] }, /an object with a name/],
  [{ extensionDefaults: { cach: {} } }, /'cach', which is no extension. Did you mean 'cache'/],
  [{ extensions: [{ name: "x", onComponentRender() {} }] }, /onComponentRender.*Did you mean 'onComponentRendered'/],
])("wrong extensions are refused (%#)", (options, message) => {
  expect(() => createEngine(options as never)).toThrow(message);
});

test("an extension hears of components and registries that were collected", async () => {
  setFlagsFromString("--expose-gc");
  const collect = runInNewContext("gc");
  const gone = new Set<unknown>();
  const extension: Extension = {
    name: "x",
    onComponentDeleted: ({ name }) => void gone.add(name),
    onRegistryDeleted: ({ settings }) => void gone.add(settings.contextBehavior),
  };
  (() => {
    const Brief = defineComponent({ name: "brief", template: "x" });
    createEngine({ extensions: [extension], builtins: [new Registry({ contextBehavior: "isolated" })] }).render(
      <Brief />,
    );
  })();
  await vi.waitFor(() => {
    collect();
    expect([gone.has("brief"), gone.has("isolated")]).toEqual([true, true]);
  }, 30_000);
});

describe("debug highlighting", () => {
  const marks = (html: string) =>
    [...html.matchAll(/highlight="(\w+)".*?><div.*?>(.*?)</g)].map(([, kind, label]) => `${kind} ${label}`);

  test.each([Card, TsxCard])("outlines components and slots, for all or for one (%#)", async (card) => {
    const Quiet = defineComponent({ extends: card, debugHighlight: { components: false } });
    const Loud = defineComponent({ name: "<loud", extends: card, debugHighlight: { components: true } });
    const extensionDefaults = { debugHighlight: { components: true, slots: true } };
    const C = card as typeof Card;
    expect(marks(await render([<C />, <Quiet />], { extensionDefaults }))).toEqual([
      "component card",
      "slot card: a",
      "slot anonymous: a",
    ]);
    expect(marks(await render([<C />, <Loud />]))).toEqual(["component &lt;loud"]);
  });

  test("lets an error through, and refuses a misspelt option", async () => {
    const Typo = defineComponent({ debugHighlight: { slot: true } as object });
    expect(
      (await failure(<Broken />, { extensionDefaults: { debugHighlight: { components: true } } })).reason,
    ).toContain("boom");
    expect((await failure(<Typo />)).reason).toMatch(/'slot' is not one of.*Did you mean 'slots'/);
  });
});
