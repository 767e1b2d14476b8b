import { readFileSync } from "node:fs";
import { setImmediate as nextTurn } from "node:timers/promises";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { createEngine, defineComponent, safe, Template } from "djsx";
import { h } from "preact";
import { renderToString } from "preact-render-to-string";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { folderWith } from "../engine/folders.js";

setFlagsFromString("--expose-gc");
const collect = runInNewContext("gc");

async function megabytesInUse() {
  // Finalizers run between collections.
  for (let round = 0; round < 3; round++) await nextTurn().then(() => collect());
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return (heapUsed + arrayBuffers) / 1e6;
}

async function megabytesKept(count: number, use: (turn: number) => unknown) {
  await use(count);
  const before = await megabytesInUse();
  for (let turn = 0; turn < count; turn++) await use(turn);
  return (await megabytesInUse()) - before;
}

function createSite(settings = {}) {
  const engine = createEngine({
    componentDirs: [folderWith({ "card.html": '{% slot "default" / %}', "card.css": "p{}", "logo.svg": "" })],
    localeDirs: [folderWith({ "de/LC_MESSAGES/django.po": "" })],
    // As a database would, it has many templates.
    loaders: [{ getSource: (name) => (/^(cotton\/)?[a-z_-]+\d+(\.html)?$/.test(name) ? { src: "ok" } : undefined) }],
    cotton: true,
    ...settings,
  });
  engine.register("cached", Cached);
  engine.register("reads", defineComponent({ cache: { enabled: true }, template: "{{ text }}" }));
  return engine;
}

const Cached = defineComponent({
  cache: { enabled: true },
  js: "$onComponent(() => {})",
  getJsData: ({ text }) => ({ text }),
  getCssData: ({ text }) => ({ text }),
  render: ({ text }) => text,
});
const day = new Date(0);
const page = (source: string) => (engine, text) =>
  engine.renderString(`{% load i18n tz cache static %}${source}`, { text, day, attrs: { [text]: text } });
const failing = (use) => (engine, text) => expect(() => use(engine, text)).toThrow();

const USES = {
  "a class": (engine, text) => engine.render(<p class={text} />),
  "a tag's name": (engine, text) => engine.render(h(text, null)),
  "an attribute's name": (engine, text) =>
    engine.render([h("p", { [text]: 1 }), h("svg", null, h("g", { [text]: 1 }))]),
  "a style's name": (engine, text) => engine.render(<p style={{ [text]: 1 }} />),
  "a template's attributes": page("{% html_attrs attrs class=text %}"),
  "a date format": page("{{ day|date:text }}"),
  "a language": (engine, text) => page("{% language text %}{{ day }}{% trans 'a' %}{% endlanguage %}")(engine, text),
  "a language's name": page("{% language text %}{{ 'de'|language_name_translated }}{% endlanguage %}"),
  "a time zone": failing((engine, text) => engine.render("", { timeZone: text.replace("a", "A") })),
  "a source": (engine, text) => engine.render(<Template source={text} />),
  "a template's name": page("{% include text %}"),
  "a missing name in a list": (engine, text) => engine.renderTemplate([`${text}.txt`, "a1"]),
  "a missing template": failing((engine, text) => engine.renderTemplate(`${text}.txt`)),
  "a missing component": failing((engine, text) => page('{% component "dynamic" is=text / %}')(engine, `${text}.x`)),
  "a Cotton component's name": page('<c-component :is="text" />'),
  "a fill's name": page('{% component "card" %}{% fill name=text %}{% endfill %}{% endcomponent %}'),
  "a static file's name": page("{% static text %}"),
  "a cached component's prop": (engine, text) => engine.render(<Cached text={text} />),
  "a variable that a cached component reads": page('{% component "reads" / %}'),
  "cached HTML": (engine, text) => page("{% cache 60 a text %}{{ text }}{% endcache %}")(engine, safe(text)),
  "a name in cached HTML": page("{% cache 60 a text %}{% include text %}{% endcache %}"),
};

describe.each([false, true])("with development %s", (development) => {
  test.each(Object.entries(USES))("%s that was cut from a request does not keep the request", async (_, use) => {
    const engine = createSite({ development });
    const cut = (turn) => new URLSearchParams(`a=a-word-from-a-form-${turn}&b=${"x".repeat(1e6)}`).get("a");
    expect(await megabytesKept(20, (turn) => use(engine, cut(turn)))).toBeLessThan(5);
  });
});

test.each([
  "a class",
  "a tag's name",
  "an attribute's name",
  "a style's name",
  "a date format",
  "a language",
  "a missing name in a list",
  "a static file's name",
])("%s that is very long is not kept", async (name) => {
  const engine = createSite();
  expect(await megabytesKept(40, (turn) => USES[name](engine, `${"x".repeat(250_000)}${turn}`))).toBeLessThan(5);
});

test("the classes of all tags together have a bound", async () => {
  const engine = createEngine();
  const rows = (tag) => Array.from({ length: 1000 }, (_, row) => h(`x-${tag}`, { class: `${"c".repeat(100)}${row}` }));
  expect(await megabytesKept(60, (tag) => engine.render(rows(tag)))).toBeLessThan(10);
});

test.each([
  ["a template", (text) => ({ template: text })],
  ["CSS and JS", (text) => ({ template: "", css: `/* ${text} */`, js: `// ${text}` })],
  ["a cache", (text) => ({ cache: { enabled: true }, render: () => text.length })],
])("components with %s that are defined for one request leave nothing behind", async (_, options) => {
  const engine = createEngine();
  const kept = await megabytesKept(300, (turn) => {
    const name = `own${turn}`;
    engine.register(name, defineComponent(options(`${turn}${"x".repeat(50_000)}`.toUpperCase())));
    engine.renderString('{% component "dynamic" is=name / %}', { name }, { deps: "fragment" });
    engine.registry.unregister(name);
  });
  // The newest files stay for the browsers that are about to ask for them.
  expect(kept).toBeLessThan(6);
});

test("reloads leave nothing behind", async () => {
  const text = "x".repeat(100_000);
  const files = {
    "card.html": text,
    "card.css": `/* ${text} */`,
    "cotton/box.html": text,
    "cotton/box.js": `// ${text}`,
  };
  const engine = createEngine({ componentDirs: [folderWith(files)], cotton: true });
  const kept = await megabytesKept(60, () => {
    engine.reload();
    engine.renderString('{% component "card" / %}<c-box />');
  });
  expect(kept).toBeLessThan(3);
});

describe("Intl's formatters, whose memory is outside the heap,", () => {
  function countMade(render: () => void) {
    let count = 0;
    const counting = new Proxy(Intl.DateTimeFormat, {
      construct(target, args) {
        count++;
        return new target(...args);
      },
    });
    vi.stubGlobal("Intl", Object.create(Intl, { DateTimeFormat: { value: counting } }));
    onTestFinished(() => void vi.unstubAllGlobals());
    render();
    return count;
  }
  const engine = createEngine();
  const show = (options) => engine.renderString('{{ day }} {{ day|date:"F T" }}', { day }, options);

  test("are shared by the codes of one locale", () => {
    const codes = Array.from({ length: 2000 }, (_, index) => `de-x-${index}`);
    expect(countMade(() => show({ language: "de" }))).toBeGreaterThan(0);
    const showAll = () =>
      expect(new Set(codes.map((language) => show({ language })))).toEqual(
        new Set(["1. Januar 1970 00:00 Januar UTC"]),
      );
    expect(countMade(showAll)).toBe(0);
  });

  test.each([
    [
      "language",
      ["ar", "en", "es", "fr"].flatMap((code) =>
        Array.from({ length: 200 }, (_, n) => `${code}-${String.fromCharCode(97 + n / 26, 97 + (n % 26))}`),
      ),
    ],
    ["timeZone", Intl.supportedValuesOf("timeZone")],
  ])("are made once for each %s", (option, values) => {
    const showAll = () => values.map((value) => show({ [option]: value }));
    expect(countMade(showAll)).toBeGreaterThan(128);
    expect(countMade(showAll)).toBe(0);
  });
});

test("styles are spelled as Preact spells them, though it is not asked", () => {
  const source = readFileSync("node_modules/preact-render-to-string/src/lib/util.js", "utf8");
  const unitless = /IS_NON_DIMENSIONAL = [^\]]*/.exec(source)[0].match(/(?<=')[a-z-]+(?=')/g);
  expect(unitless).toContain("z-index");
  const names = [...unitless, "top", "zIndex", "WebkitTop", "msFlex", "-moz-Top", "--myGap", "É"];
  const styled = <p style={Object.fromEntries(names.map((name) => [name, 2]))} />;
  expect(createEngine().render(styled)).toBe(renderToString(styled));
});

test("a loop that makes engines and never lets the event loop turn keeps none of them", () => {
  const bytesInUse = () => {
    collect();
    return process.memoryUsage().heapUsed;
  };
  const before = bytesInUse();
  for (let turn = 0; turn < 1000; turn++) createEngine().renderString("{{ turn }}", { turn });
  expect(bytesInUse() - before).toBeLessThan(10e6);
});
