import { runInNewContext } from "node:vm";
import {
  createEngine,
  Dynamic,
  defineComponent,
  defineKit,
  ErrorFallback,
  gettextLazy,
  Library,
  renderAs,
  Slot,
  Template,
  useLocale,
  useUrls,
} from "djsx";
import { connectNunjucks } from "djsx/nunjucks";
import { renderComponent } from "djsx/testing";
import { Component } from "preact";
import { describe, expect, test, vi } from "vitest";
import { BARE, folderWith, german } from "./support.js";

const template = (source, more = {}) => defineComponent({ template: source, ...more });

function appWith(acme, settings = {}) {
  const engine = createEngine({ kits: { acme }, cotton: true, templates: { "part.html": "app's part" }, ...settings });
  engine.register("button", template("app's button"));
  return engine;
}

function kitWith(components, more = {}) {
  const templates = { "part.html": "kit's part", ...more.templates };
  return defineKit({ ...more, templates, components: { button: template("kit's button"), ...components } });
}

describe("a kit's names", () => {
  test("are its own from a tag, Cotton, Dynamic, Nunjucks, a TSX import and a test with no engine", () => {
    const Card = template('{% component "button" / %}, {% include "part.html" %}');
    const acme = kitWith({ card: Card });
    const engine = appWith(acme, { templates: { "page.njk": '{% component "acme/card" %}{% endcomponent %}' } });
    connectNunjucks(engine);
    const pages = [
      engine.renderString('{% component "acme/card" / %}'),
      engine.renderString("<c-acme.card />"),
      engine.renderString('{% component "dynamic" is="acme/card" / %}'),
      engine.renderTemplate("page.njk"),
      engine.render(<Card />),
      createEngine().render(<Card />),
      renderComponent(Card).html,
    ];
    expect(new Set(pages)).toEqual(new Set(["kit's button, kit's part"]));
    expect(engine.renderString('{% component "button" / %}')).toBe("app's button");
  });

  test("do not lead to the app's or to another kit's", () => {
    const other = kitWith({ badge: template("badge") });
    const acme = kitWith({
      a: template('{% component "extra" / %}'),
      b: template('{% component "other/badge" / %}'),
      c: template('{% include "page.html" %}'),
      d: template("{{ 1|shout }}"),
    });
    const builtins = [new Library().filter("shout", String)];
    const engine = createEngine({ kits: { acme, other }, templates: { "page.html": "" }, builtins });
    engine.register("extra", template(""));
    const show = (name) => () => engine.renderString(`{% component "${name}" / %}`);
    expect(show("acme/a")).toThrow(/No component 'extra'.*A kit has only its own/);
    expect(show("acme/b")).toThrow("No component 'other/badge'");
    expect(show("acme/c")).toThrow(/No template 'page.html'.*A kit has only its own/);
    expect(show("acme/d")).toThrow("Unknown filter 'shout'");
    expect(show("badge")).toThrow("No component 'badge'");
    expect(show("other/bagde")).toThrow("Did you mean 'other/badge'?");
    expect(() => engine.renderTemplate("acme/prat.html")).toThrow("Did you mean 'acme/part.html'?");
  });

  test("hold in its TSX, whether that is a defineComponent, a function or a class", () => {
    const Inner = () => [<Dynamic is="button" />, <Template name="part.html" />, useLocale().gettext("Close")];
    const content = () => (
      <ErrorFallback>
        <Inner />
      </ErrorFallback>
    );
    const components = {
      defined: defineComponent({ render: content }),
      plain: () => content(),
      late: async () => content(),
      classy: class extends Component {
        render() {
          return content();
        }
      },
    };
    const engine = appWith(kitWith(components, { localeDirs: [german({ Close: "Zu" })] }), { language: "de" });
    return Promise.all(
      Object.entries(components).map(async ([name, Each]) => {
        const expected = "kit's buttonkit's partZu";
        expect(await engine.renderAsync(<Each />), name).toBe(expected);
        expect(await engine.renderStringAsync(`<c-acme.${name} />`), name).toBe(expected);
        expect(await createEngine().renderAsync(<Each />, { language: "de" }), name).toBe(expected);
      }),
    );
  });

  test("stay out of what the app hands in: a fill, a block, children, a node and an object with a view", () => {
    const own = '{% load i18n %}{% component "button" / %}{% include "part.html" %}{% translate "Close" %}';
    const Own = () => [<Dynamic is="button" />, <Template name="part.html" />, useLocale().gettext("Close")];
    const Slotted = template('{% slot "default" / %}{{ icon }}');
    const Plain = ({ children, icon }) => [children, icon];
    const Defined = defineComponent({ render: ({ children, icon }) => <Plain icon={icon}>{children}</Plain> });
    const WithSlot = defineComponent({ render: ({ icon }) => [<Slot />, icon] });
    const components = { slotted: Slotted, plain: Plain, defined: Defined, with_slot: WithSlot };
    const templates = { "base.html": "{% block b %}{% endblock %}" };
    const acme = kitWith(components, { templates, localeDirs: [german({ Close: "Zu" })] });
    const engine = appWith(acme, { language: "de" });
    const expected = "app's buttonapp's partClose";
    class Row {}
    renderAs(Row, { template: own });
    for (const [name, Each] of Object.entries(components)) {
      expect(engine.renderString(`<c-acme.${name}>${own}</c-acme.${name}>`), name).toBe(expected);
      expect(engine.renderString(`{% component "acme/${name}" icon=icon / %}`, { icon: <Own /> }), name).toBe(expected);
      for (const content of [<Own />, new Row()]) {
        expect(engine.render(<Each>{content}</Each>), name).toBe(expected);
        expect(engine.render(<Each icon={content} />), name).toBe(expected);
      }
    }
    expect(engine.renderString(`{% extends "acme/base.html" %}{% block b %}${own}{% endblock %}`)).toBe(expected);
  });

  test("stay out of a function that the app hands in as a component", () => {
    const Own = () => [<Dynamic is="button" />, useUrls().staticUrl("a.png")];
    const Plain = ({ icon: Icon }) => [<Icon />, <Dynamic is="button" />];
    const components = {
      plain: Plain,
      defined: defineComponent({ render: ({ icon }) => <Plain icon={icon} /> }),
      tagged: template('{% component "dynamic" is=icon / %}{% component "button" / %}'),
    };
    const engine = appWith(kitWith(components));
    for (const [name, Each] of Object.entries(components)) {
      const pages = [engine.render(<Each icon={Own} />), engine.render(<Dynamic is={`acme/${name}`} icon={Own} />)];
      expect(new Set(pages), name).toEqual(new Set(["app's button/static/a.pngkit's button"]));
    }
  });

  test("are in `self.registry`, whoever calls", () => {
    const probe = () => defineComponent({ render: (_, { registry }) => (registry.has("own") ? "kit" : "app") });
    const acme = kitWith({ own: probe(), caller: template('{% component "button" / %}') });
    const engine = appWith(acme, { overrides: { "acme/button": probe() } });
    expect(engine.renderString('{% component "acme/own" / %}<c-acme.own /><c-acme.caller />')).toBe("kitkitapp");
  });

  test("hold in a slot's fallback and in block.super, which the app's content prints", () => {
    const own = '{% component "button" / %}{{ text }}';
    const templates = { "base.html": `{% block b %}${own}{% endblock %}` };
    const acme = kitWith({ box: template(`{% slot "s" %}${own}{% endslot %}`) }, { templates });
    const engine = appWith(acme, { autoescape: false });
    const pages = [
      '{% component "acme/box" %}{% fill "s" fallback="old" %}{{ old }}{{ text }}{% endfill %}{% endcomponent %}',
      '{% extends "acme/base.html" %}{% block b %}{{ block.super }}{{ text }}{% endblock %}',
    ];
    for (const page of pages) expect(engine.renderString(page, { text: "<" })).toBe("kit's button&lt;<");
  });

  test("yield to the app's own of the same name", () => {
    const engine = appWith(kitWith({}), { libraries: { acme: new Library().filter("own", () => "own") } });
    engine.register("acme/button", template("mine"));
    expect(engine.renderString('{% load acme %}{% component "acme/button" / %} {{ 1|own }}')).toBe("mine own");
  });

  test("hold for a component that extends one of the kit's, or that another kit lists too", () => {
    const Card = template('{% component "button" / %}');
    kitWith({ card: Card });
    const engine = appWith(defineKit({ components: { card: Card, button: template("second kit's") } }));
    const Child = defineComponent({ extends: Card, defaults: { a: 1 } });
    const Rewritten = defineComponent({ extends: Card, template: '{% component "button" / %}' });
    expect(engine.renderString("<c-acme.card />")).toBe("kit's button");
    expect(engine.render([<Child />, <Rewritten />])).toBe("kit's buttonapp's button");
  });
});

describe("a kit's settings", () => {
  test("are not the app's", () => {
    const source = "{{ text }}|{{ missing }}|{{ outer }}|<c-button />|{% component 'button' / %}";
    const settings = {
      autoescape: false,
      strict: "all",
      stringIfInvalid: "?",
      tagFormatter: "shorthand",
      contextBehavior: "isolated",
    };
    const engine = appWith(kitWith({ card: template(source) }), settings);
    expect(engine.renderString("{% acme/card text=text / %}{{ text }}", { text: "<", outer: "o" })).toBe(
      "&lt;||o|<c-button />|kit's button<",
    );
  });

  test("do not reach the app, whose fills keep their variables in an isolated kit", () => {
    const box = template('{% button / %}{{ text }}{{ outer }}|{% slot "default" / %}');
    const acme = kitWith({ box }, { autoescape: false, tagFormatter: "shorthand", contextBehavior: "isolated" });
    for (const call of ['"acme/box"', '"dynamic" is="acme/box"']) {
      const page = `{% component ${call} text=outer %}{{ outer }}{% endcomponent %}`;
      expect(appWith(acme).renderString(page, { outer: "<" })).toBe("kit's button<|&lt;");
    }
  });

  test("have the defaults of the app's own extensions, but not those that would change a component", () => {
    let renders = 0;
    const box = template("{{ size }}{{ count }}", { getTemplateData: (props) => ({ ...props, count: ++renders }) });
    const onComponentRendered = ({ options, html }) => options.mark + html;
    const engine = appWith(kitWith({ box }), {
      extensions: [{ name: "own", onComponentRendered }],
      extensionDefaults: { own: { mark: "*" }, defaults: { size: "large" }, cache: { enabled: true } },
    });
    expect(engine.renderString("<c-acme.box /><c-acme.box />")).toBe("*1*2");
  });

  test("when there are none, leave the app's defaults to the built-in components", () => {
    const engine = createEngine({ extensionDefaults: { defaults: { fallback: "Sorry" } } });
    expect(engine.renderString('{% component "error_fallback" %}{% url "lost" %}{% endcomponent %}')).toBe("Sorry");
  });

  test("without `cotton`, still let it read the slots of an app's Cotton file around it", () => {
    const acme = kitWith({ box: template("{% if title %}{{ title|length }}{% else %}none{% endif %}") });
    const engine = appWith(acme, { templates: { "cotton/outer.html": "<c-acme.box />" } });
    const show = (text) => engine.renderString('<c-outer><c-slot name="title">{{ text }}</c-slot></c-outer>', { text });
    expect([show("ab"), show("")]).toEqual(["2", "none"]);
  });

  test("leave `only` its meaning", () => {
    const engine = appWith(kitWith({ box: template("[{{ outer }}]") }));
    expect(engine.renderString('{% component "acme/box" only / %}', { outer: "o" })).toBe("[]");
  });

  test("are checked, and so is its key", () => {
    expect(() => defineKit({ strict: true })).toThrow("'strict' is not one of a kit's options");
    expect(() => defineKit({ dirs: ["templates"] })).toThrow('new URL("components", import.meta.url)');
    expect(() => createEngine({ kits: { "a/b": defineKit({}) } })).toThrow("cannot be a prefix");
    expect(() => createEngine({ kits: { acme: {} } })).toThrow("needs a defineKit() result as 'acme'");
    const lost = defineKit({ dirs: [`${folderWith({})}/lost`] });
    expect(() => createEngine({ kits: { lost } })).toThrow(/lost: A kit names this folder/);
  });
});

describe("a kit's folders", () => {
  const kitIn = (files, more = {}) => defineKit({ componentDirs: [folderWith(files)], ...more });

  test("give components, Cotton files and their browser code", () => {
    const dirs = [folderWith({ "cotton/text_input.html": "<input {{ attrs }}><c-forms.hint />" })];
    const files = {
      "forms/hint.html": "hint",
      "forms/hint.css": "i{}",
      "forms/hint.client.js": 'import "djsx/client";\r\nstart();\r\nexport {};\r\n',
    };
    const engine = createEngine({ kits: { "my-kit": kitIn(files, { dirs, cotton: true }) }, cotton: true });
    const page = engine.renderString('<head></head><body><c-my-kit.text-input name="a" /></body>');
    expect(page).toMatch(/<style.*i\{\}.*<input name="a">hint.*start\(\)/s);
    expect(page).not.toMatch(/import|export/);
    expect(engine.renderString('{% component "my-kit/text_input" / %}', {}, BARE)).toBe("<input >hint");
  });

  test.each([
    ['"use strict";import"djsx/client";start();export{};', '"use strict";start()'],
    ['/*! licence */import {} from "djsx/client" // types\nstart()', "/*! licence */ // types\nstart()"],
    ['Object.defineProperty(exports, "__esModule", { value: true });require("djsx/client");start()', "start()"],
    ['var import_client = require("djsx/client");start()', "start()"],
    ["start(`\nexport {}\n`)", "start(`\nexport {}\n`)"],
  ])("run the compiled script %j with no plugin", (compiled, left) => {
    const engine = createEngine({ kits: { acme: kitIn({ "x.html": "", "x.client.js": compiled }) } });
    const script = renderComponent("acme/x", {}, { engine }).js;
    expect(script.replaceAll(";", "")).toContain(left.replaceAll(";", ""));
    const start = vi.fn();
    runInNewContext(script, { start });
    expect(start).toHaveBeenCalledOnce();
  });

  test("give static files, which any process serves and the app may replace", () => {
    const files = { "logo.html": '{% load static %}{% static "logo.svg" %}', "logo.svg": "<svg>kit</svg>" };
    const Logo = () => useUrls().staticUrl("logo.svg");
    const acme = kitIn(files, {
      components: { tsx: Logo, lost: template('{% load static %}{% static "lgoo.svg" %}') },
    });
    const settings = { kits: { acme }, componentDirs: [folderWith({ "logo.svg": "<svg>app</svg>" })] };
    const engine = createEngine(settings);
    const url = engine.renderString('{% component "acme/logo" / %}');
    expect(engine.renderString('{% load static %}{% static "acme/logo.svg" %}')).toBe(url);
    expect([engine.render(<Logo />), createEngine().render(<Logo />)]).toEqual([url, url]);
    expect(Buffer.from(createEngine(settings).assets.find(url).body).toString()).toBe("<svg>kit</svg>");
    expect(() => engine.renderString('{% component "acme/lost" / %}')).toThrow("Did you mean 'logo.svg'?");
    const themed = createEngine({ kits: { acme }, componentDirs: [folderWith({ "acme/logo.svg": "<svg>new</svg>" })] });
    expect(Buffer.from(themed.assets.find(themed.render(<Logo />)).body).toString()).toBe("<svg>new</svg>");
  });

  test("give the components of their modules on discovery, and keep server code from templates", async () => {
    const Badge = template('{% component "dot" / %}');
    const acme = kitIn({ "badge.js": "export const Badge = 1;", "dot.html": "dot" });
    const engine = createEngine({ kits: { acme }, overrides: { "acme/badge": () => ["(", <Badge />, ")"] } });
    await engine.discover(async () => ({ Badge }));
    expect(engine.renderString('{% component "acme/badge" / %}')).toBe("(dot)");
    expect(() => engine.renderTemplate("acme/badge.js")).toThrow("No template");
  });

  test("may hold the files of a listed component", () => {
    const folder = folderWith({ "card/card.html": "{{ title }}", "tile.html": "tile" });
    const card = defineComponent({ templateFile: "card/card.html", defaults: { title: "T" } });
    const panel = defineComponent({ templateFile: "tile.html" });
    const engine = createEngine({
      kits: { acme: defineKit({ componentDirs: [folder], components: { card, panel } }) },
    });
    expect(Object.keys(engine.registry.all()).filter((name) => name.includes("/"))).toEqual([
      "acme/card",
      "acme/panel",
    ]);
    expect(engine.renderString('{% component "acme/card" / %}')).toBe("T");
  });
});

test("the app can load a kit's tags and filters, and a tag there includes the kit's template", () => {
  const builtins = [new Library().filter("shout", (text) => `${text}!`)];
  const libraries = { ui: new Library().inclusionTag("part", "part.html", () => ({})) };
  const engine = appWith(kitWith({}, { builtins, libraries }));
  expect(engine.renderString("{% load acme acme/ui %}{{ 1|shout }} {% part %}")).toBe("1! kit's part");
  expect(() => engine.renderString("{{ 1|shout }}")).toThrow("Add {% load acme %}");
});

test("an app with no `cotton` setting calls a kit by Cotton's tags, and its other elements stay text", () => {
  const templates = { "cotton/panel.html": '<c-vars size="1" />{{ size }}{{ title }}{{ slot }}' };
  const kits = { acme: kitWith({}, { templates, cotton: true }) };
  const page = '<c-acme.panel :size="2"><c-slot name="title">T</c-slot><c-own>x</c-own></c-acme.panel>';
  const engine = createEngine({ kits });
  expect(engine.renderString(page)).toBe("2T<c-own>x</c-own>");
  expect(() => engine.renderString("<c-acme.buton />")).toThrow("Did you mean 'acme.button'?");
  const replaced = {
    "acme/cotton/panel.html": '<c-vars tone="dark" />{{ tone }}{% if title %}{{ title|lower }}{% endif %}',
  };
  expect(createEngine({ kits, templates: replaced }).renderString(page)).toBe("darkt");
});

test("a kit's head, portals and deferred parts keep its names and settings, and the app's keep the app's", async () => {
  const own = '{% component "button" / %}{{ text }}';
  const box = template(`{% head %}<title>${own}</title>{% endhead %}{% portal "app" %}${own}{% endportal %}
    [{% portal_target "kit" %}]{% defer %}({{ late }}${own}){% enddefer %}`);
  const engine = appWith(kitWith({ box }), { autoescape: false });
  const page = `<head></head><body>{% portal_target "app" %}{% portal "kit" %}${own}{% endportal %}<c-acme.box /></body>`;
  const context = () => ({ text: "<", late: new Promise((resolve) => setTimeout(resolve, 1, "<")) });
  const streamed = await new Response(await engine.renderStringStream(page, context())).text();
  const parts = [
    "<title>kit's button&lt;</title>",
    "<body>kit's button&lt;",
    "[app's button<",
    "(&lt;kit's button&lt;)",
  ];
  for (const html of [await engine.renderStringAsync(page, context()), streamed])
    for (const part of parts) expect(html.replace(/<!--.*?-->/g, "")).toContain(part);
});

test("one kit may have two keys", () => {
  const acme = kitWith({});
  const engine = createEngine({ kits: { acme, old: acme } });
  expect(engine.renderString('{% component "old/button" / %}{% include "old/part.html" %}')).toBe(
    "kit's buttonkit's part",
  );
});

describe.each([
  ["a plain function", (render) => render],
  ["defineComponent", (render) => defineComponent({ render })],
])("a kit's component from %s", (_, make) => {
  test("leaves its names to the app's defineComponent in a render prop, and the function itself alone", () => {
    const Own = defineComponent({ render: () => <Dynamic is="button" /> });
    const cell = () => <Own />;
    const List = make((props) => [props.cell(), "|", String(props.cell === cell)]);
    expect(appWith(kitWith({ list: List })).render(<List cell={cell} />)).toBe("app's button|true");
  });

  test("has its own catalogue for lazy texts", () => {
    const open = gettextLazy("Open");
    const Sign = make(() => <i title={open}>{[open, `${open}`]}</i>);
    const shop = defineKit({ components: { sign: Sign }, localeDirs: [german({ Open: "Offen" })] });
    const files = defineKit({ localeDirs: [german({ Open: "Öffnen" })] });
    for (const kits of [{}, { files, shop }])
      expect(createEngine({ kits }).render(<Sign />, { language: "de" })).toBe('<i title="Offen">OffenOffen</i>');
  });
});
