import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { createEngine, Dynamic, defineComponent, Slot, useInject } from "djsx";
import { describe, expect, test } from "vitest";
import { folderWith } from "../engine/folders.js";
import { gate, readerOf, textOf } from "../stream/support.js";
import { engineWith } from "./support.js";

const Panel = ({ title, children, slots, ...rest }) => (
  <section {...rest}>
    {title}|{children ?? "empty"}|{slots?.side?.()}
  </section>
);

describe("a Cotton tag calls", () => {
  const engine = engineWith({ twin: "file" });
  engine.register("ui/side_panel", Panel);
  engine.register("twin", () => "registered");
  engine.register("card", defineComponent({ template: '{{ title }}:{% slot "side" / %}:{% slot "body" default / %}' }));
  const render = (source) => engine.renderString(source, { who: "A&B", Panel });

  test.each([
    [
      '<c-ui.side-panel title="to {{ who }}" hx-get="/a" hidden>{{ who }}</c-ui.side-panel>',
      '<section hx-get="/a" hidden>to A&amp;B|A&amp;B|</section>',
    ],
    [
      '<c-ui.side-panel title="<b>{{ who }}</b>">\n<c-slot name="side">S</c-slot>\n</c-ui.side-panel>',
      "<section><b>A&amp;B</b>|empty|S</section>",
    ],
    ['{% component "ui/side_panel" title="<b>{{ who }}</b>" / %}', "<section><b>A&amp;B</b>|empty|</section>"],
    ['<c-card :title="who">b<c-slot name="side">{{ title }}S</c-slot></c-card>', "A&amp;B:S:b"],
    [
      '<c-ui.side-panel> {% if who %} <c-slot name="side">S</c-slot> {% endif %} </c-ui.side-panel>',
      "<section>|empty|S</section>",
    ],
    ['<c-component :is="Panel" title="t" />', "<section>t|empty|</section>"],
    ['<c-twin /> {% component "twin" / %}', "file registered"],
  ])("%s", (source, expected) => expect(render(source)).toBe(expected));
});

describe("a Cotton file is called", () => {
  const engine = engineWith({ outer: '{% component "x" %}({{ slot }}){% endcomponent %}' });

  test("by {% component %}", () => {
    const source =
      '{% component "x" data-id=1 b="<" %}{% fill "a" %}{{ n }}{% endfill %}{% endcomponent %}<c-outer>t</c-outer>';
    expect(engine.renderString(source, { n: 2 })).toBe('[data-id="1" b="&lt;"||2][|(t)|]');
  });

  test.each(["", 'b="to {{ n }}"', "b=missing", "b=2.0", "...rest"])("with className as class, beside %j", (other) => {
    const html = engine.renderString(`{% component "x" className="k" ${other} / %}`, { n: 2, rest: { htmlFor: "f" } });
    expect(html).toMatch(/^\[class="k"/);
    expect(html).not.toMatch(/className|htmlFor/);
  });

  test("with an include as its body", () => {
    const own = engineWith({ "part.html": "p" });
    expect(own.renderString('{% component "x" %}{% include "part.html" %}{% endcomponent %}')).toBe("[|p|]");
  });

  test("by TSX", async () => {
    const Own = defineComponent({
      render: () => (
        <Dynamic is="x" className="k" hidden slots={{ a: Promise.resolve("<") }}>
          <Slot />
        </Dynamic>
      ),
    });
    expect(await engine.renderAsync(<Own>{<b />}</Own>)).toBe('[class="k" hidden|<b></b>|&lt;]');
  });

  test("but is not registered", () => {
    expect(Object.keys(engine.registry.all())).not.toContain("x");
    expect(() => engine.registry.unregister("x")).toThrow("No component 'x'");
  });
});

test.each(["{{ slot }}", "{% if slot %}{{ slot }}{% endif %}"])("%s sees what the file provides", (shown) => {
  const engine = engineWith({ theme: `{% provide "theme" tone=tone %}${shown}{% endprovide %}` });
  engine.register("tone", () => useInject("theme").tone);
  expect(engine.renderString('<c-theme tone="dark"><c-tone /></c-theme>')).toBe("dark");
});

test("an async loader gives Cotton files", async () => {
  const files = { "cotton/late.html": "<p>{{ slot }}</p>", "cotton/late.css": "p{}" };
  const loaders = [{ getSource: async (name) => files[name] && { src: files[name] } }];
  const engine = engineWith({}, { loaders });
  expect(() => engine.renderString("<c-late />")).toThrow("The loader of <c-late>");
  expect(await engine.renderStringAsync("<c-late>a</c-late>", {}, { deps: "simple" })).toBe(
    "<style>p{}</style><p>a</p>",
  );
});

describe("files beside a Cotton file", () => {
  const files = {
    "cotton/tip/index.html": "<p>{{ slot }}</p>",
    "cotton/tip/index.css": "p { top: 0 }",
    "cotton/tip/index.js": "tip();",
    "cotton/own.html": "<i>{{ slot }}</i>",
    "cotton/own.scoped.css": "i { top: 1px }",
    "cotton/maybe.html": '<c-x>{% if slot %}<c-slot name="a">{{ slot }}</c-slot>{% endif %}</c-x>',
    "cotton/x.html": "{{ a }}",
  };

  test("are collected once, also from a slot that was looked at", () => {
    const engine = createEngine({ cotton: true, dirs: [folderWith(files)] });
    const html = engine.renderString("<c-maybe><c-tip /><c-tip /></c-maybe>", {}, { deps: "simple" });
    expect(html).toMatch(/^<style>p { top: 0 }<\/style><p><\/p><p><\/p><script>[^<]*tip\(\);[^<]*<\/script>$/);
    expect(engine.renderString("<c-own><i></i></c-own>")).toMatch(/<i data-djsx="\w+"><i><\/i><\/i>/);
  });

  test("are served by an engine that has not rendered them", () => {
    const [one, other] = [1, 2].map(() =>
      createEngine({ cotton: true, dirs: [folderWith({ ...files, "cotton/tip/index.js": "served();" })] }),
    );
    const urls = one.renderString("<c-tip />", {}, { deps: "fragment" }).match(/\/djsx\/[\w.-]+/g);
    expect(urls.map((url) => new TextDecoder().decode(other.assets.find(url).body)).join()).toContain("served();");
  });

  test("are read again on a reload, and a cached part with them", () => {
    const folder = folderWith(files);
    const engine = createEngine({ cotton: true, dirs: [folder] });
    const render = () =>
      engine.renderString("{% load cache %}{% cache 60 k %}<c-tip />{% endcache %}", {}, { deps: "simple" });
    expect(render()).toBe(render());
    writeFileSync(join(folder, "cotton/tip.html"), "<b></b>");
    writeFileSync(join(folder, "cotton/tip.css"), "b{}");
    engine.reload();
    expect(render()).toBe("<style>b{}</style><b></b>");
  });
});

test("a cached component never shows another caller's slot or attributes", () => {
  const engine = engineWith({ wrap: "<c-kept>{{ slot }}</c-kept><c-leaky />" });
  engine.register(
    "kept",
    defineComponent({ template: '{% slot "default" / %}', cache: { enabled: true, includeSlots: true } }),
  );
  engine.register("leaky", defineComponent({ template: "{{ slot }} {{ attrs }};", cache: { enabled: true } }));
  const source = '{% for n in "12" %}<c-wrap :n>{{ n }}</c-wrap>{% endfor %}';
  expect(engine.renderString(source)).toBe('11 n="1";22 n="2";');
});

test("a layout streams its start before its slot is ready", async () => {
  const slow = gate();
  const engine = engineWith({ layout: "<head></head><body>{{ slot }}</body>" });
  const reader = readerOf(
    await engine.renderStringStream("<c-layout>a<c-x :a=slow /></c-layout>", { slow: slow.promise }),
  );
  expect(await reader.until("[")).toBe("<head></head><body>a[");
  slow.open(1);
  expect(await reader.rest()).toBe('a="1"||1]</body>');
});

describe("portals", () => {
  const engine = engineWith({
    tip: '<c-portal to="p">\n{{ n }}\n</c-portal>',
    each: '<c-portal to="p" multiple>{{ n }}</c-portal>',
  });
  const later = (value, delay) => new Promise((resolve) => setTimeout(resolve, delay, value));

  test.each([
    ['[<c-portal name="p" />]<c-tip n=1 /><c-tip n=2 />', "[1]"],
    ['<c-each n=1 /><c-tip n=2 /><c-each n=1 />[<c-portal name="p" />]', "[1\n2\n1]"],
    ['a<c-tip n=1 /><c-portal name="q"></c-portal>', "a"],
    ['{% cotton:portal name="q" / %}|<c-portal to="p"><c-portal to="q">$&</c-portal></c-portal>', "$&|"],
    [
      '{% load cache %}<c-portal name="p" />{% for i in "12" %}{% cache 60 k %}<c-each n=1 />{% endcache %}{% endfor %}',
      "1\n1",
    ],
  ])("%s", async (source, expected) => {
    expect([engine.renderString(source), engine.renderString(source)]).toEqual([expected, expected]);
    expect(await textOf(await engine.renderStringStream(source))).toBe(expected);
  });

  test("keep the order of the page, whatever finishes first", async () => {
    const source = '<c-portal name="p" />|<c-each :n="a" /><c-tip :n="a" /><c-tip :n="b" /><c-each :n="b" />';
    expect(await engine.renderStringAsync(source, { a: later(1, 5), b: later(2, 0) })).toBe("1\n1\n2|");
  });

  test("hold a stream from the destination on, until deferred parts have pushed too", async () => {
    const [first, second] = [gate(), gate()];
    const source = '<p>{% defer %}<c-each :n="second" />{% enddefer %}</p><c-portal name="p" /><c-each :n="first" />!';
    const reader = readerOf(await engine.renderStringStream(source, { first: first.promise, second: second.promise }));
    expect(await reader.until("</p>")).toMatch(/^<p>.*<\/p>$/);
    first.open("one");
    setTimeout(second.open, 5, "two");
    expect(await reader.rest()).toMatch(/<\/script>two\none!$/);
  });

  test("cannot lead into a deferred part of a stream", async () => {
    const source = '<p>{% defer %}{{ slow }}<c-portal name="p" />{% enddefer %}</p>';
    const slow = gate();
    const reader = readerOf(await engine.renderStringStream(source, { slow: slow.promise }));
    slow.open("");
    await expect(reader.rest()).rejects.toThrow("cannot stand in a deferred part");
  });
});

test("a shared cache keeps apart the engines whose Cotton settings differ", () => {
  const entries = new Map();
  const cache = {
    get: (key) => entries.get(key),
    set: (key, value) => void entries.set(key, value),
    delete: (key) => void entries.delete(key),
  };
  const render = (cotton) =>
    engineWith({}, { cotton, cache }).renderString("{% load cache %}{% cache 60 k %}<c-x />{% endcache %}", { a: 1 });
  expect([true, { isolateByDefault: true }, false].map(render)).toEqual(["[||1]", "[||]", "<c-x />"]);
  expect(entries.size).toBe(3);
});
