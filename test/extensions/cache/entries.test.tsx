import { setTimeout as sleep } from "node:timers/promises";
import dayjs from "dayjs";
import { createEngine, defineComponent, Library, Slot } from "djsx";
import { paginate } from "djsx/forms";
import fc from "fast-check";
import Keyv from "keyv";
import { afterEach, describe, expect, test, vi } from "vitest";
import { counted, jsonStore } from "./counted.js";

afterEach(() => void vi.useRealTimers());

describe("a stored entry", () => {
  const Box = defineComponent({
    name: "box",
    cache: { enabled: true },
    css: "b { color: red }",
    js: "$onComponent(() => {})",
    media: { js: "https://example.com/a.js" },
    template: '<b id="{{ id }}">{{ user }}</b>',
    getTemplateData: (_, self) => ({ id: self.id }),
    getJsData: () => ({ n: 1 }),
    getCssData: () => ({ tone: "red" }),
  });
  const PAGE = `{% load cache %}<html><head></head><body>{% component "box" / %}{% cache 60 a %}{% component "box" / %}{% endcache %}</body></html>`;
  const pageFrom = (cache) => {
    const engine = createEngine({ cache });
    engine.register("box", Box);
    const html = engine.renderString(PAGE, { user: "ann" });
    const ids = [...html.matchAll(/<b [^>]*?\bid="([^"]+)"/g)].map(([, id]) => id);
    const named = ids.reduce((text, id, index) => text.replaceAll(id, `ID${index}`), html);
    // A miss of the tag also lists the instances of the recording, which have no elements and never start.
    return named.replace(/\["\w+","c\d[\d_]+","box",0,1\],/, "");
  };
  const { store, entries } = jsonStore();
  const right = pageFrom(store);

  const pathsIn = (value, path = []) => [
    path,
    ...Object.entries(typeof value === "object" && value !== null ? value : {}).flatMap(([name, item]) =>
      pathsIn(item, [...path, name]),
    ),
  ];
  const places = [...entries].flatMap(([key, text]) => pathsIn(JSON.parse(text), [key]));

  test("that is damaged anywhere leads to the right page", () => {
    expect(places.length).toBeGreaterThan(60);
    const damage = fc.oneof(
      fc.constantFrom(undefined, null, 0, "", [], {}, [null], [{}], true).map((value) => () => value),
      fc.jsonValue({ maxDepth: 1 }).map((value) => () => value),
      fc.constant((old) => (typeof old === "string" || Array.isArray(old) ? old.slice(0, -1) : [old])),
    );
    const holds = fc.property(fc.constantFrom(...places), damage, (path, spoil) => {
      const all = Object.fromEntries([...entries].map(([key, text]) => [key, JSON.parse(text)]));
      const holder = path.slice(0, -1).reduce((value, name) => value[name], all);
      holder[path.at(-1)] = spoil(holder[path.at(-1)]);
      expect(pageFrom(new Map(Object.entries(all)))).toBe(right);
    });
    fc.assert(holds, { seed: 5, numRuns: 600 });
  });

  test("whose keys a store has put in another order is a hit", () => {
    const reverse = (_, value) =>
      value?.constructor === Object ? Object.fromEntries(Object.entries(value).reverse()) : value;
    const set = vi.fn();
    expect(pageFrom({ get: (key) => JSON.parse(entries.get(key) ?? "null", reverse), set })).toContain("ann</b>");
    expect(set).not.toHaveBeenCalled();
  });

  const fingerprint = "T1PNoYwrqgwDVLtfmj7L5e0Sq02OEbqHPC8RFhICuUU";
  const style = { tag: "style", attributes: {}, content: "b{color:red}", key: "imy7nlue6ill", opening: "<style" };
  const assets = [{ kind: "component", mediaScripts: [], mediaStyles: [], style }];
  test.each(
    [1, 2].flatMap((version) => [
      { version, recording: { html: "<b>old</b>", assets, sources: [] }, fingerprint },
      { version, recording: { html: "old", assets: [], sources: [] }, body: "djsx:1tEwFO8Y", fingerprint },
      { version, inputs: ["variable:user"] },
    ]),
  )("of an earlier release leads to the right page: %#", (entry) => {
    expect(pageFrom({ get: () => entry, set() {} })).toBe(right);
  });

  test.each([
    ["a Map", () => new Map()],
    ["the default store", () => undefined],
  ])("ends with its ttl in %s", (_, makeStore) => {
    vi.useFakeTimers();
    const engine = createEngine({ cache: makeStore() });
    let runs = 0;
    engine.register("count", defineComponent({ cache: { enabled: true, ttl: 100 }, render: () => ++runs }));
    const source = '{% load cache %}{% component "count" / %} {% cache 200 a %}{{ run }}{% endcache %}';
    const after = (seconds) => {
      vi.advanceTimersByTime(seconds * 1000);
      return engine.renderString(source, { run: () => ++runs });
    };
    expect([0, 98, 2, 97, 3].map(after)).toEqual(["1 2", "1 2", "3 2", "3 2", "4 5"]);
  });
});

describe("different inputs never share a key:", () => {
  test.each([
    ["buffers", (last) => Buffer.from([0, last])],
    ["byte arrays", (last) => new Uint8Array([0, last])],
  ])("%s", (_, bytes) => {
    const engine = createEngine();
    const { C, count } = counted({ render: ({ id }) => id[1] });
    const tag = "{% load cache %}{% cache 60 a id %}{{ last }}{% endcache %}";
    const both = (last) => engine.renderString(tag, { id: bytes(last), last }) + engine.render(<C id={bytes(last)} />);
    expect([200, 201, 200].map(both)).toEqual(["200200", "201201", "200200"]);
    expect(count.renders).toBe(2);
  });

  test("two of a library's dates in one second", () => {
    const engine = createEngine();
    const page = (time) =>
      engine.renderString("{% load cache %}{% cache 60 a at %}{{ time }}{% endcache %}", { at: dayjs(time), time });
    expect([100, 900, 100].map(page)).toEqual(["100", "900", "100"]);
  });

  test("the same rows as one page of more pages", () => {
    const engine = createEngine();
    const source = "{% load cache %}{% cache 60 a page %}{{ page.has_next }}{% endcache %}";
    const show = (rows) => engine.renderString(source, { page: paginate(rows, { perPage: 1 }) });
    expect([[1], [1, 2]].map(show)).toEqual(["False", "True"]);
  });

  test("one fill under two libraries", () => {
    const library = (text) => new Library().filter("mark", () => text);
    const engine = createEngine({ libraries: { a: library("A"), b: library("B") } });
    const { C, count } = counted({ template: '{% slot "default" default / %}' }, { includeSlots: true });
    engine.register("c", C);
    const use = (name) => `{% load ${name} %}{% component "c" %}{{ 1|mark }}{% endcomponent %}`;
    expect([use("a"), use("b"), use("a")].map((source) => engine.renderString(source))).toEqual(["A", "B", "A"]);
    expect(count.renders).toBe(2);
    expect(engine.renderString(use("a") + use("b"))).toBe("AB");
  });

  const Through = ({ to: To, children }) => <To>{children}</To>;
  const Passer = defineComponent({ name: "passer", render: Through });
  test.each([
    ["a template's fill", () => ({ template: '{% component "c" %}<p>x</p>{% endcomponent %}' })],
    ["a fill that is handed on", () => ({ template: '{% component "outer" %}<p>x</p>{% endcomponent %}' })],
    [
      "children",
      (C) => ({
        render: () => (
          <C>
            <p>x</p>
          </C>
        ),
      }),
    ],
    [
      "children that are handed on",
      (C) => ({
        render: () => (
          <Passer to={C}>
            <p>x</p>
          </Passer>
        ),
      }),
    ],
  ])("%s of two components with scoped CSS", (_, optionsOf) => {
    const pages = [true, false].map((enabled) => {
      const engine = createEngine();
      const { C } = counted({ render: () => <Slot /> }, { enabled, includeSlots: true });
      engine.register("c", C);
      const template = '{% component "c" %}{% slot "default" default / %}{% endcomponent %}';
      engine.register("outer", defineComponent({ template }));
      const own = optionsOf(C);
      const [A, B] = ["red", "blue"].map((name) =>
        defineComponent({ ...own, name, scopedCss: true, css: `p { color: ${name} }` }),
      );
      return engine.render([<A />, <B />], { deps: "ignore" });
    });
    expect(new Set(pages[1].match(/<p[^>]*>/g)).size).toBe(2);
    expect(pages[0]).toBe(pages[1]);
  });
});

test.each([
  ["a component", '{% component "menu" / %}'],
  ["the tag", "{% load cache %}{% cache 60 a %}{{ load }}{% endcache %}"],
])("when the visitor whose render fills the cache of %s leaves, one other takes over", async (_, source) => {
  let runs = 0;
  const load = () => sleep(50, `menu ${++runs}`);
  const engine = createEngine();
  engine.register("menu", defineComponent({ cache: { enabled: true }, render: load }));
  const first = new AbortController();
  const left = engine.renderStringAsync(source, { load }, { signal: first.signal });
  const others = Array.from({ length: 20 }, () => engine.renderStringAsync(source, { load }));
  await vi.waitFor(() => expect(runs).toBe(1), { interval: 1 });
  first.abort();
  await expect(left).rejects.toThrow();
  expect(new Set(await Promise.all(others)).size).toBe(1);
  expect(runs).toBeLessThanOrEqual(2);
});

test("engines that share a Keyv give it one listener, and each hears of its errors", () => {
  const cache = new Keyv();
  const before = cache.listeners("error").length;
  const onCacheError = vi.fn();
  const engines = Array.from({ length: 20 }, () => createEngine({ cache, onCacheError }));
  expect(cache.listeners("error")).toHaveLength(before + 1);
  cache.emit("error", new Error("down"));
  expect(onCacheError).toHaveBeenCalledTimes(engines.length);
});
