import { writeFileSync } from "node:fs";
import { createEngine, Dynamic, defineComponent, defineKit, Library, Preload, Slot } from "djsx";
import { describe, expect, test } from "vitest";
import { BARE, folderWith, german } from "./support.js";

const template = (source, more = {}) => defineComponent({ template: source, ...more });

const ORIGINALS = {
  "a template": () => template('<b>{% slot "default" / %}</b>'),
  "a defineComponent": () =>
    defineComponent({
      render: () => (
        <b>
          <Slot />
        </b>
      ),
    }),
  "a function":
    () =>
    ({ children }) => <b>{children}</b>,
};
const WRAPPERS = {
  "a template": () => template('({% component "acme/button" %}{% slot "default" / %}{% endcomponent %})'),
  Cotton: () => template('(<c-acme.button>{% slot "default" / %}</c-acme.button>)'),
  "a defineComponent": (Button) =>
    defineComponent({ render: ({ children }) => ["(", <Button>{children}</Button>, ")"] }),
  "a function":
    (Button) =>
    ({ children }) => ["(", <Button>{children}</Button>, ")"],
  "a helper": (Button) => {
    const Helper = defineComponent({ render: ({ children }) => <Button>{children}</Button> });
    return ({ children }) => ["(", <Helper>{children}</Helper>, ")"];
  },
};

describe.each(Object.entries(ORIGINALS))("an override of %s", (_, makeOriginal) => {
  test.each(Object.entries(WRAPPERS))("in %s wraps the original wherever that is called", (_, wrap) => {
    const Button = makeOriginal();
    const Mine = wrap(Button);
    const components = {
      button: Button,
      by_tag: template('{% component "button" %}x{% endcomponent %}'),
      by_import: () => <Button>x</Button>,
    };
    const acme = defineKit({ components });
    const engine = createEngine({ kits: { acme }, overrides: { "acme/button": Mine }, cotton: true });
    const pages = [
      ...["by_tag", "by_import"].map((name) => engine.renderString(`<c-acme.${name} />`)),
      engine.renderString('{% component "acme/button" %}x{% endcomponent %}'),
      engine.render(<Dynamic is="acme/button">x</Dynamic>),
      engine.render(<Button>x</Button>),
      engine.render(<Mine>x</Mine>),
    ];
    expect(pages).toEqual(pages.map(() => "(<b>x</b>)"));
    const nested = "(<b>(<b>x</b>)</b>)";
    expect(engine.renderString("<c-acme.button><c-acme.button>x</c-acme.button></c-acme.button>")).toBe(nested);
    expect(
      engine.render(
        <Button>
          <Button>x</Button>
        </Button>,
      ),
    ).toBe(nested);
    expect(createEngine({ kits: { acme } }).render(<Button>x</Button>)).toBe("<b>x</b>");
  });
});

describe("an override", () => {
  test("replaces each level of a component that calls itself", () => {
    const tree = template('{{ n }}{% if n %}{% component "tree" n=n|add:-1 / %}{% endif %}');
    const overrides = { "acme/tree": template('({% component "acme/tree" n=n / %})') };
    const engine = createEngine({ kits: { acme: defineKit({ components: { tree } }) }, overrides });
    expect(engine.renderString('{% component "acme/tree" n=2 / %}')).toBe("(2(1(0)))");
  });

  test("has the app's names and settings, and replaces a Cotton file", () => {
    const templates = { "cotton/button.html": "<b {{ attrs }}>", "cotton/card.html": '<c-button :title="title" />' };
    const overrides = { "acme/button": template('{{ title|shout }}<c-acme.button id="a" />') };
    const builtins = [new Library().filter("shout", (text) => `${text}!`)];
    const kits = { acme: defineKit({ templates, cotton: true }) };
    const engine = createEngine({ kits, overrides, builtins, cotton: true, autoescape: false });
    expect(engine.renderString('<c-acme.card :title="title" />', { title: "<" })).toBe('<!<b id="a">');
  });

  test("brings its CSS, also ahead", () => {
    const Button = template("", { css: ".kit{}" });
    const overrides = { "acme/button": template("", { css: ".mine{}" }) };
    const engine = createEngine({ kits: { acme: defineKit({ components: { button: Button } }) }, overrides });
    expect(engine.render([<head />, <Button />])).toMatch(/^<head><style[^>]*>\.mine\{\}<\/style><\/head>$/);
    expect(engine.render([<head />, <Preload components={[Button]} />])).toContain(".mine{}");
  });

  test.each([
    ["acme/buton", "Did you mean 'acme/button'?"],
    ["amce/button", "Did you mean 'acme/button'?"],
    ["acme/text-inptu", "Did you mean 'acme/text-input'?"],
    ["acme/dynamic", "no component of a kit"],
    ["zzz", "Write a key of 'kits'"],
  ])("of %s is an error", (name, advice) => {
    const acme = defineKit({
      components: { button: () => "" },
      cotton: true,
      templates: { "cotton/text_input.html": "" },
    });
    expect(() => createEngine({ kits: { acme }, overrides: { [name]: () => "" } })).toThrow(advice);
  });

  test("that discovery might have explained is an error in the first render", () => {
    const componentDirs = [folderWith({ "badge.js": "export const Badge = 1;", "button.html": "" })];
    const engine = createEngine({
      kits: { acme: defineKit({ componentDirs }) },
      overrides: { "acme/buton": () => "" },
    });
    expect(() => engine.renderString("")).toThrow("Did you mean 'acme/button'?");
  });
});

describe("an app's template with a kit's name", () => {
  const extending = (name) => `{% extends "acme/${name}" %}{% block b %}{{ block.super }}+{{ text }}{% endblock %}`;
  const original = "[{% block b %}{{ text }}{% endblock %}]";

  test("replaces a layout, an include, a component's template and a Cotton file, and may extend each", () => {
    const names = ["base.html", "parts/row.html", "card.html", "cotton/pill.html"];
    const acme = defineKit({
      cotton: true,
      dirs: [folderWith({ "base.html": original, "parts/row.html": original, "cotton/pill.html": original })],
      componentDirs: [folderWith({ "card.html": original })],
      templates: {
        "page.html": '{% extends "base.html" %}',
        "parts/all.html": '{% include "./row.html" %}<c-card /><c-pill />',
      },
    });
    const dirs = [folderWith(Object.fromEntries(names.map((name) => [`acme/${name}`, extending(name)])))];
    const engine = createEngine({ kits: { acme }, dirs, autoescape: false });
    expect(engine.renderTemplate("acme/page.html", { text: "<" })).toBe("[&lt;+<]");
    expect(engine.renderTemplate("acme/parts/all.html", { text: "<" })).toBe("[&lt;+<]".repeat(3));
  });

  test("shows in development as soon as it is saved, and so does an edit of the kit", () => {
    const [own, dir] = [folderWith({ "card.html": "one" }), folderWith({ "acme/other.html": "" })];
    const kits = { acme: defineKit({ componentDirs: [own] }) };
    const engine = createEngine({ kits, dirs: [dir], development: true });
    const show = () => engine.renderString('{% component "acme/card" / %}');
    expect(show()).toBe("one");
    writeFileSync(`${own}/card.html`, "two");
    expect(show()).toBe("two");
    writeFileSync(`${dir}/acme/card.html`, "mine");
    expect(show()).toBe("mine");
  });

  test("is not looked for in the app's loaders, so a kit renders without waiting for them", () => {
    const acme = defineKit({ templates: { "a.html": '{% include "b.html" %}', "b.html": "b" } });
    const engine = createEngine({ kits: { acme }, loaders: [{ getSource: async () => undefined }] });
    expect(engine.renderTemplate("acme/a.html")).toBe("b");
  });
});

test("the app's translations win, even over a closer match, and a kit has the rest", () => {
  const source = '{% load i18n %}{% translate "Close" %} {% translate "Open" %}';
  const localeDirs = [german({ Close: "Zu", Open: "Auf" }, "de_AT")];
  const kits = { acme: defineKit({ localeDirs, components: { x: template(source) } }) };
  const engine = createEngine({ kits, localeDirs: [german({ Close: "Schließen" })] });
  expect(engine.renderString('{% component "acme/x" / %}', {}, { language: "de-at" })).toBe("Schließen Auf");
});

describe("two versions of a kit", () => {
  function version(word, filter = (text) => text) {
    const card = template('{% component "button" / %}', { cache: { enabled: true } });
    const button = template(`<i>${word}{{ ""|mark }}</i>`, { css: `i { content: "${word}" }`, scopedCss: true });
    const fragment = template('{% load cache %}{% cache 60 part %}{% component "button" / %}{% endcache %}');
    return defineKit({ components: { card, button, fragment }, builtins: [new Library().filter("mark", filter)] });
  }
  const textOf = (html) => html.replace(/<.*?>/g, "");

  test.each(["card", "fragment"])("keep their own scoped CSS and the cache entries of a %s", (name) => {
    const engine = createEngine({ kits: { old: version("one"), acme: version("two") } });
    for (const _turn of [1, 2]) {
      const html = engine.renderString(`{% component "old/${name}" / %}{% component "acme/${name}" / %}`, {}, BARE);
      expect(textOf(html)).toBe("onetwo");
      expect(new Set(html.match(/data-djsx="[^"]+"/g)).size).toBe(2);
    }
  });

  test("share a store between releases of an app without mixing, and the same version gets hits", () => {
    const cache = new Map();
    const page = '{% load cache %}{% cache 60 all %}{% component "acme/card" / %}{{ turn }}{% endcache %}';
    let turn = 0;
    const show = (acme, more) =>
      textOf(createEngine({ kits: { acme }, cache, ...more }).renderString(page, { turn: ++turn }, BARE));
    const one = version("one");
    expect([show(one), show(one), show(version("two"))]).toEqual(["one1", "one1", "two3"]);
    expect(show(version("two", () => "!"))).toBe("two!4");
    expect([show(one), show(one, { overrides: { "acme/button": () => "mine" } }), show(one)]).toEqual([
      "one5",
      "mine6",
      "one7",
    ]);
  });
});
