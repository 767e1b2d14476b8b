import { type AnyComponent, type CacheStore, createEngine, defineComponent, ErrorFallback, Template } from "djsx";
import Keyv from "keyv";
import { useId } from "preact/hooks";
import { describe, expect, test, vi } from "vitest";
import { engineWith, failure, pause } from "../../components/render.js";
import { counted, jsonStore } from "./counted.js";

const tag = (words: string, body: string) => `{% load cache %}{% cache ${words} %}${body}{% endcache %}`;
const times = <T,>(count: number, make: (index: number) => T) =>
  Array.from({ length: count }, (_, index) => make(index));

describe("options", () => {
  test.each([
    [{}, [300_000]],
    [{ ttl: 1.5 }, [1500]],
    [{ ttl: -1 }, [undefined]],
    [{ ttl: 0 }, []],
    [{ enabled: false }, []],
  ])("%j stores for %j ms", (cache, expected) => {
    const { store, ttls } = jsonStore();
    const { C, count } = counted({ template: "x" }, cache);
    expect(engineWith({ cache: store }).render([<C />, <C />])).toBe("xx");
    expect([ttls, count.renders]).toEqual([expected, 2 - expected.length]);
  });

  test("an entry in memory expires", async () => {
    const { C, count } = counted({ template: "x" }, { ttl: 0.01 });
    const engine = engineWith();
    await vi.waitFor(() => expect(engine.render(<C />) && count.renders).toBeGreaterThan(1), 10_000);
  });

  test("the memory cache drops the oldest entries when it is full", () => {
    const { C, count } = counted({ render: () => "x".repeat(4_000_000) });
    const engine = engineWith();
    for (const n of [...times(10, (index) => index), 9, 0]) engine.render(<C n={n} />);
    expect(count.renders).toBe(11);
  });

  test("a component and a tag can name their cache, and the engine can set options for all", () => {
    const { store, ttls } = jsonStore();
    const engine = engineWith({ caches: { other: store }, extensionDefaults: { cache: { ttl: 7 } } });
    const { C } = counted({ template: "x" }, { cacheName: "other" });
    engine.render([<C />, <Template source={tag('8 a using="other"', "x") + tag("9 b", "x")} />]);
    expect(ttls).toEqual([7000, 8000]);
  });

  test.each([
    [{ cacheName: "defualt" }, /not among the engine's caches. Did you mean 'default'/],
    [{ ttl: -2 }, /'ttl' must be a number of seconds/],
    [{ tll: 1 }, /'tll' is not one of the cache options/],
    [{ key: () => new WeakMap() }, /must return plain data/],
  ])("wrong options are named (%#)", async (cache, reason) => {
    const { C } = counted({ template: "x" }, cache as object);
    expect((await failure(<C />)).reason).toMatch(reason);
  });
});

describe("{% cache %}", () => {
  test("varies only on what it names, and tags of one name share an entry", () => {
    const engine = engineWith();
    const show = (k: unknown, v: number) => engine.renderString(tag("60 a k", "{{ v }}"), { k, v });
    expect([show("a", 1), show("a", 2), show({ id: 1 }, 3), show({ id: 1 }, 4), show({ id: 2 }, 5)]).toEqual([
      "1",
      "1",
      "3",
      "3",
      "5",
    ]);
    expect(engine.renderString(tag("60 a k", "other"), { k: "a" })).toBe("1");
  });

  test("varies on a group from regroup, and on a pair from a dict", () => {
    const each = (list: string) => `{% for x in ${list} %}${tag("60 a x", "{{ x.0 }}")}{% endfor %}`;
    const source = `{% regroup rows by k as groups %}${each("groups")}${each("dict.items")}`;
    expect(engineWith().renderString(source, { rows: [{ k: 1 }, { k: 2 }], dict: { a: 1, b: 2 } })).toBe("12ab");
  });

  test.each([
    ["None a", [undefined]],
    ['"5" a', [5000]],
    ["5 a 2.0", [5000]],
    ['" 1_0 " a', [10_000]],
    ["2.9 a", [2000]],
    ["0 a", []],
  ])("%s stores for %j ms", (words, expected) => {
    const { store, ttls } = jsonStore();
    expect(engineWith({ cache: store }).renderString(tag(words, "x"))).toBe("x");
    expect(ttls).toEqual(expected);
  });

  test.each([
    ["60", /needs a time in seconds and a name/],
    ['"soon" a', /whole seconds/],
    ['60 a using="none"', /No cache is named 'none'/],
    ["60 a user", /cannot tell one 'user' from another/],
    ["60 a bare", /cannot tell one 'bare' from another/],
  ])("%s is refused", async (words, reason) => {
    const context = { user: new (class {})(), bare: Object.assign(Object.create(null), { f() {} }) };
    expect((await failure(tag(words, "x"), { context })).reason).toMatch(reason);
  });
});

describe.each([
  ["a component", '{% component "c" / %}'],
  ["a tag", tag("60 a", '{% component "child" / %}')],
  ["a component in a tag", tag("60 a", '{% component "c" / %}')],
])("a hit on %s", (_, source) => {
  const engineFor = (child: AnyComponent, cache?: CacheStore) =>
    engineWith({
      components: { c: counted({ template: '{% component "child" / %}' }).C, child },
      ...(cache && { cache }),
    });

  test("brings the JS and CSS, once, also in another engine", () => {
    const { store } = jsonStore();
    let renders = 0;
    const child = defineComponent({ render: () => <p>{++renders}</p>, js: "child()", css: "child{}" });
    const [first, second] = times(2, () =>
      engineFor(child, store).renderString(source + source, {}, { deps: "simple" }),
    );
    expect(second).toBe(first);
    expect([renders, second?.split("child()").length, second?.split("child{}").length]).toEqual([1, 2, 2]);
  });

  test("gives instances fresh ids, and keeps references to them", () => {
    let renders = 0;
    const child = defineComponent({ render: (_, { id }) => `${id}=${id} ${useId()} ${++renders};` });
    const engine = engineFor(child);
    const uses = times(2, () => engine.renderString(source + source))
      .join("")
      .split(";")
      .slice(0, -1);
    for (const use of uses) expect(use).toMatch(/^(\w+)=\1 \S+ 1$/);
    expect(new Set(uses.flatMap((use) => use.split(" ", 2))).size).toBe(8);
  });

  test("gives each instance its JS and CSS data", () => {
    const child = defineComponent({
      template: "<p>x</p>",
      js: "$onComponent(() => {})",
      css: "p{color:var(--c)}",
      getJsData: (_: unknown, { id }: { id: string }) => ({ marker: id }),
      getCssData: () => ({ c: "teal" }),
    } as object);
    const engine = engineFor(child, jsonStore().store);
    engine.renderString(source);
    const html = engine.renderString(source + source, {}, { deps: "simple" });
    const ids = [...html.matchAll(/marker\W+(\w+)/g)].map(([, id]) => id);
    expect(new Set(ids).size).toBe(2);
    expect(new Set(html.match(/<p [^>]+>/g)).size).toBe(2);
    expect(html).toContain("teal");
  });

  test("follows concurrent misses, which render once", async () => {
    let renders = 0;
    const engine = engineFor(defineComponent({ render: () => pause().then(() => ++renders) }), new Keyv());
    expect(await Promise.all(times(10, () => engine.renderStringAsync(source + source)))).toEqual(
      times(10, () => "11"),
    );
  });

  test("never shows the fallback of a render that was cancelled", async () => {
    const controller = new AbortController();
    const Late = defineComponent({
      async render(_, { signal }) {
        await pause();
        if (signal) controller.abort();
        signal?.throwIfAborted();
        return "ok";
      },
    });
    const engine = engineFor(() => (
      <ErrorFallback fallback="no">
        <Late />
      </ErrorFallback>
    ));
    const cancelled = engine.renderStringAsync(source, {}, { signal: controller.signal });
    const other = engine.renderStringAsync(source);
    await expect(cancelled).rejects.toThrow(/abort/i);
    expect([await other, await engine.renderStringAsync(source)]).toEqual(["ok", "ok"]);
  });

  test("never follows a failure, which holds no one up", async () => {
    vi.useFakeTimers({ toFake: ["setTimeout"] });
    try {
      let renders = 0;
      const child = defineComponent({
        render: () => pause().then(() => (++renders === 1 ? Promise.reject(new Error("once")) : "ok")),
      });
      const engine = engineFor(child);
      const results = await Promise.allSettled(times(3, () => engine.renderStringAsync(source)));
      expect(results.map(({ status }) => status)).toEqual(["rejected", "fulfilled", "fulfilled"]);
      expect(await engine.renderStringAsync(source)).toBe("ok");
    } finally {
      vi.useRealTimers();
    }
  });
});

describe("with no timer to end a wait", () => {
  const withoutTimers = async (work: () => Promise<void>) => {
    vi.useFakeTimers({ toFake: ["setTimeout"] });
    await work().finally(() => vi.useRealTimers());
  };

  test("a page that fails elsewhere still hands its entry on", () =>
    withoutTimers(async () => {
      const { C, count } = counted({ render: () => pause().then(() => "ok") });
      const Broken = () => {
        throw new Error("boom");
      };
      const engine = engineWith();
      const pages = [
        engine.renderAsync(
          <ErrorFallback fallback="no">
            <C />
            <Broken />
          </ErrorFallback>,
        ),
        engine.renderAsync(<C />),
      ];
      expect([await Promise.all(pages), count.renders]).toEqual([["no", "ok"], 1]);
    }));

  test("parts that nest in opposite orders, or in themselves, do not wait for each other", () =>
    withoutTimers(async () => {
      const engine = engineWith({ cache: new Keyv() });
      const nest = (outer: string, inner: string) =>
        engine.renderStringAsync(tag(`60 ${outer}`, tag(`60 ${inner}`, "x")));
      expect(await Promise.all([nest("a", "b"), nest("b", "a"), nest("c", "c")])).toEqual(["x", "x", "x"]);
    }));

  test("a cached child of several cached parents renders once", () =>
    withoutTimers(async () => {
      const { C: Child, count } = counted({ render: () => pause().then(() => "x") });
      const { C: Parent } = counted({ render: () => <Child /> });
      expect([await engineWith().renderAsync(times(5, (n) => <Parent n={n} />)), count.renders]).toEqual(["xxxxx", 1]);
    }));

  test("renders that proved private stop waiting for each other", () =>
    withoutTimers(async () => {
      let open = 0;
      const peaks: number[] = [];
      const { C } = counted({
        async render(_, self) {
          open++;
          await pause();
          peaks.push(open--);
          return self.request?.url;
        },
      });
      const engine = engineWith();
      await engine.renderAsync(<C />);
      await engine.renderAsync(times(3, () => <C />));
      expect(peaks).toEqual([1, 3, 2, 1]);
    }));
});

describe("a store", () => {
  const { C } = counted({ template: "fresh" });

  test.each([
    ["of an unknown format version", (entry: object) => ({ ...entry, version: 1e6 })],
    ["with no version", (entry: object) => ({ ...entry, version: undefined })],
    ["that is cut short", (entry: object) => ({ ...entry, recording: { html: "stale" } })],
    ["of another program", () => "stale"],
  ])("has an entry %s, which is a miss and is replaced", (_, spoil) => {
    const { store, entries } = jsonStore();
    const engine = engineWith({ cache: store });
    engine.render(<C />);
    const [[key, text]] = [...entries] as [[string, string]];
    const stale = text.replace("fresh", "stale");
    entries.set(key, stale);
    expect(engine.render(<C />)).toBe("stale");
    entries.set(key, JSON.stringify(spoil(JSON.parse(stale))));
    expect([engine.render(<C />), entries.get(key)]).toEqual(["fresh", text]);
  });

  const boom = () => {
    throw new Error("down");
  };

  test.each([
    ["throws", boom, /down/],
    ["rejects", async () => boom(), /down/],
    ["never answers", () => new Promise(() => {}), /did not answer within 5 ms/],
  ])("that %s is reported, and the page renders", async (_, use, message) => {
    const onCacheError = vi.fn();
    const engine = engineWith({ cache: { get: use, set: use }, cacheTimeout: 5, onCacheError });
    expect(await engine.renderAsync([<C />, <Template source={tag("60 a", "!")} />])).toBe("fresh!");
    expect(onCacheError).toHaveBeenCalledWith(
      expect.objectContaining({ message: expect.stringMatching(message) }),
      "default",
    );
  });

  test("that keeps timing out is left alone for a while", async () => {
    vi.useFakeTimers({ toFake: ["performance"] });
    try {
      const get = vi.fn(() => new Promise(() => {}));
      const engine = engineWith({ cache: { get, set() {} }, cacheTimeout: 1, onCacheError() {} });
      for (const n of times(6, (index) => index)) await engine.renderAsync(<C n={n} />);
      expect(get).toHaveBeenCalledTimes(3);
      vi.advanceTimersByTime(1001);
      await engine.renderAsync(<C />);
      expect(get).toHaveBeenCalledTimes(4);
    } finally {
      vi.useRealTimers();
    }
  });

  test.each([undefined, boom, async () => boom()])(
    "that fails gives one warning if no hook takes the error (%#)",
    async (onCacheError) => {
      const warn = vi.spyOn(process, "emitWarning").mockImplementation(() => {});
      const engine = createEngine({ cache: { get: boom, set: boom }, ...(onCacheError && { onCacheError }) });
      expect(engine.render([<C />, <C />])).toBe("freshfresh");
      await pause();
      expect(warn).toHaveBeenCalledTimes(1);
      warn.mockRestore();
    },
  );

  test("with promises needs an async render", () => {
    expect(() => engineWith({ cache: new Keyv() }).render(<C />)).toThrow(/engine.renderAsync/);
  });
});
