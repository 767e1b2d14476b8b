import { CssDependencies, createEngine, Defer, defineComponent, ErrorFallback, JsDependencies, Library } from "djsx";
import { describe, expect, it, vi } from "vitest";
import { elementsOf, engineWith, manifestOf, outline, page } from "../deps/support.js";
import { countTo, gate, readerOf, stuck, textOf, turns, Wait, withSwaps } from "./support.js";

const styled = (name, more = {}) => defineComponent({ name, template: `<b>${name}</b>`, css: `${name}{}`, ...more });
const COMPONENTS = {
  wait: Wait,
  early: styled("early"),
  late: styled("late"),
  live: styled("live", { js: "$onComponent(() => {})" }),
  row: defineComponent({ template: "<tr><td>row</td></tr>", css: "row{}" }),
  layout: defineComponent({ template: '<main>{% slot "default" default / %}</main>' }),
  last: defineComponent({ template: "{% if forloop.last %}.{% else %},{% endif %}" }),
};
const engine = engineWith(COMPONENTS, { templates: { "item.html": "{{ n }}", "page.html": "a{{ slow }}b" } });
const use = (name) => `{% component "${name}" / %}`;
const waiting = (inner, until = "slow") => `{% component "wait" until=${until} %}${inner}{% endcomponent %}`;
const open = async (source, context, options = {}) =>
  readerOf(await engine.renderStringStream(source, context, options));
const IGNORE = { deps: "ignore" } as const;

describe("in order", () => {
  it("sends all before the first wait, at any depth, while later siblings load", async () => {
    const [first, second] = [gate(), gate()];
    const load = vi.fn(() => second.promise);
    const Inner = defineComponent({
      template: "<p>{{ a }}|{{ b }}</p>",
      getTemplateData: () => ({ a: first.promise, b: load }),
    });
    const reader = readerOf(await engine.renderStream(<div>{<Inner />}!</div>));
    expect(await reader.until("<p>")).toBe("<div><p>");
    expect(load).toHaveBeenCalledOnce();
    first.open("1");
    expect(await reader.until("|")).toBe("1|");
    second.open("2");
    expect(await reader.rest()).toBe("2</p>!</div>");
  });

  it("streams a template by name", async () => {
    const slow = gate();
    const reader = readerOf(await engine.renderTemplateStream("page.html", { slow: slow.promise }));
    expect(await reader.until("a")).toBe("a");
    slow.open("é");
    expect(await reader.rest()).toBe("éb");
  });

  it.each(["document", "fragment", "simple", "prepend", "append", "ignore"])(
    "with no wait is the string, for %s",
    async (deps) => {
      const source = page(use("early"));
      expect(await (await open(source, {}, { deps })).rest()).toBe(engine.renderString(source, {}, { deps }));
    },
  );

  it.each([
    ["a filter's body", "{% filter upper %}b{{ slow }}{% endfilter %}", "BX"],
    ["a cached part", "{% load cache %}{% cache 1 whole %}b{{ slow }}{% endcache %}", "bx"],
    [
      "a deferred part in one",
      "{% spaceless %}b{% defer %}{{ slow }}{% placeholder %}…{% enddefer %}{% endspaceless %}",
      "bx",
    ],
  ])("sends %s whole, in its turn", async (_, source, expected) => {
    const slow = gate();
    const reader = await open(`a${source}c`, { slow: slow.promise });
    expect(await reader.until("a")).toBe("a");
    slow.open("x");
    expect(await reader.rest()).toBe(`${expected}c`);
  });

  it("refuses a collection", async () => {
    await expect(engine.renderStream("", { deps: engine.collectDependencies() })).rejects.toThrow("Use a strategy");
  });
});

describe("a failure", () => {
  it("rejects the promise while there is only white space, also from a later part", async () => {
    const [never, failing] = [gate(), gate()];
    const stream = engine.renderStringStream("\n {{ a }}{{ b }}", { a: never.promise, b: failing.promise });
    await turns(3);
    failing.fail(new Error("no such page"));
    await expect(stream).rejects.toThrow("no such page");
    await expect(engine.renderStringStream("a{% include 'none' %}")).rejects.toThrow("none");
  });

  it("breaks the stream after the first bytes, and aborts the rest", async () => {
    const slow = gate();
    const { Stuck, signals } = stuck();
    const reader = readerOf(await engine.renderStream(["a", <Stuck />, slow.promise]));
    await reader.until("a");
    slow.fail(new Error("late"));
    await expect(reader.rest()).rejects.toThrow("late");
    expect(signals[0].aborted).toBe(true);
  });

  it("goes to the nearest error fallback, with none of the content", async () => {
    const slow = gate();
    const reader = readerOf(
      await engine.renderStream(["a", <ErrorFallback fallback="sorry">b{slow.promise}</ErrorFallback>, "c"]),
    );
    await reader.until("a");
    slow.fail(new Error("late"));
    expect(await reader.rest()).toBe("sorryc");
  });

  it("in a deferred part replaces all of the error fallback's content", async () => {
    const [slow, never] = [gate(), gate()];
    const parts = [slow, never].map(({ promise }) => <Defer placeholder="…">{promise}</Defer>);
    const reader = readerOf(
      await engine.renderStream(["a", <ErrorFallback fallback="sorry">b{parts}</ErrorFallback>, "c"]),
    );
    const first = await reader.until("c");
    expect(withSwaps(first)).toBe("ab……c");
    slow.fail(new Error("late"));
    expect(withSwaps(first + (await reader.rest()))).toBe("asorryc");
  });

  it("is the signal's reason when that aborts", async () => {
    const controller = new AbortController();
    const reader = await open("a{{ slow }}", { slow: gate().promise }, { signal: controller.signal });
    await reader.until("a");
    const reason = new Error("enough");
    controller.abort(reason);
    await expect(reader.rest()).rejects.toBe(reason);
  });
});

describe("JS and CSS", () => {
  async function inTwo(source, mark, options = {}) {
    const slow = gate();
    const reader = await open(source, { slow: slow.promise }, options);
    const first = await reader.until(mark);
    slow.open("x");
    return [first, await reader.rest()];
  }

  it("goes into the head if it is known, and else once before its HTML", async () => {
    const halves = await inTwo(page(`${use("early")}<hr>${waiting(use("late") + use("late"))}`), "<hr>");
    expect(halves.map(outline)).toEqual([
      "<head>[css early{}]</head><body><b>early</b><hr>",
      "[css late{}]<b>late</b><b>late</b></body>",
    ]);
  });

  it("comes before its HTML on a page that has had no tag so far", async () => {
    expect((await inTwo(`text${waiting(use("late"))}`, "text")).map(outline)).toEqual([
      "text",
      "[css late{}]<b>late</b>",
    ]);
  });

  it("waits for the end of a head that waits", async () => {
    const halves = await inTwo(page(use("early"), "<title>{{ slow }}</title>"), "<title>");
    expect(halves.map(outline)).toEqual(["<head><title>", "x</title>[css early{}]</head><body><b>early</b></body>"]);
  });

  it("starts all instances from the end of the body, with the nonce on every tag", async () => {
    const html = (
      await inTwo(page(`${use("live")}<hr>${waiting(use("live") + use("late"))}`), "<hr>", { nonce: "n" })
    ).join("");
    expect(manifestOf(html).calls).toHaveLength(2);
    expect(html).toMatch(/<\/script><\/body><\/html>$/);
    for (const { tag, attrs } of elementsOf(html)) if (/script|style/.test(tag)) expect(attrs.nonce).toBe("n");
  });

  it("stays out of a table's rows", async () => {
    const html = (await inTwo(page(`<table><tbody>${waiting(use("row"))}</tbody></table>`), "<tbody>")).join("");
    expect(elementsOf(html).flatMap(({ tag, parent }) => (/table|tbody|tr/.test(parent) ? tag : []))).toEqual([
      "tbody",
      "tr",
      "td",
    ]);
    expect(html.indexOf("row{}")).toBeLessThan(html.indexOf("<tr>"));
  });

  it("follows the dependency tags", async () => {
    const slow = gate();
    const { early: Early, live: Live } = COMPONENTS;
    const reader = readerOf(
      await engine.renderStream([
        "1",
        <CssDependencies />,
        "2",
        <JsDependencies />,
        <Early />,
        <Live />,
        "<",
        slow.promise,
      ]),
    );
    expect(outline(await reader.until("&lt;"))).toMatch(
      /^1\[css early\{\}\]\[css live\{\}\]2\[loader\]\[js [^\]]*\]<b>early/,
    );
    slow.open();
    expect(manifestOf(await reader.rest()).calls).toHaveLength(1);
  });

  it("ends a fragment with its manifest, and defers nothing in it", async () => {
    const source = `a{% defer %}${waiting(use("late"))}{% placeholder %}…{% enddefer %}`;
    expect((await inTwo(source, "a", { deps: "fragment" })).map(outline)).toEqual([
      "a",
      "<b>late</b>[manifest][loader file]",
    ]);
  });
});

describe("a deferred part", () => {
  const deferred = (name, inner = `{{ ${name} }}`) => `{% defer %}${inner}{% placeholder %}(${name}){% enddefer %}`;

  it("lets the page go on, and comes when it is ready, in any order and nested", async () => {
    const [a, b, c] = [gate(), gate(), gate()];
    const source = `${deferred("a")}${deferred("b", `{{ b }}${deferred("c")}`)}!`;
    const reader = await open(source, { a: a.promise, b: b.promise, c: c.promise }, IGNORE);
    let html = await reader.until("-->!");
    expect(withSwaps(html)).toBe("(a)(b)!");
    for (const [part, value, expected] of [
      [b, "B", "(a)B(c)!"],
      [c, "C", "(a)BC!"],
      [a, "A", "ABC!"],
    ]) {
      part.open(value);
      html += await reader.until("</script>");
      expect(withSwaps(html)).toBe(expected);
    }
    expect(await reader.rest()).toBe("");
  });

  it("comes while an earlier wait holds up the page after it", async () => {
    const a = gate();
    const reader = await open(`${deferred("a")}!{{ never }}`, { a: a.promise, never: gate().promise });
    const first = await reader.until("-->!");
    a.open("A");
    expect(withSwaps(first + (await reader.until("</script>")))).toBe("A!");
  });

  it("does not hold up a page that sets variables", async () => {
    const source = `{% firstof 1 as n %}${deferred("a", '{% if a %}{% include "item.html" %}{% endif %}')}{{ n }}!`;
    expect(withSwaps(await (await open(source, { a: gate().promise })).until("1!"))).toBe("(a)1!");
  });

  it.each([
    ["in a string", () => engine.renderStringAsync(deferred("a"), { a: turns(2).then(() => "A") })],
    ["in a sync render", () => engine.render(<Defer placeholder="…">A</Defer>)],
    ["when it is ready in time", async () => (await open(deferred("a"), { a: Promise.resolve("A") })).rest()],
  ])("gives just its content %s", async (_, render) => expect(await render()).toBe("A"));

  it("waits in its turn where no script can stand", async () => {
    const reader = await open(`<textarea>${deferred("a")}</textarea>`, { a: turns(3).then(() => "A") });
    expect(await reader.rest()).toBe("<textarea>A</textarea>");
  });

  it("says what is wrong with its tag", () => {
    expect(() => engine.renderString("{% defer x %}{% enddefer %}")).toThrow("after {% placeholder %}");
  });
});

describe("a loop over an async iterable", () => {
  const withAsyncTag = new Library().tag("later", (_, parser) => {
    const body = parser.body("endlater");
    return { render: async (context) => context.render(body, await undefined) };
  });

  it.each([
    "{% for n in rows %}{{ n }}{% empty %}none{% endfor %}",
    "{% for n in rows %}{{ forloop.counter }}/{{ forloop.length }}{{ forloop.revcounter0 }}{% endfor %}",
    `{% for n in rows %}{{ n }}${use("last")}{% endfor %}`,
    "{% for n in rows reversed %}{{ n }}{% endfor %}",
    "{% for n in rows %}{% cycle 'a' 'b' 'c' as c %}{% ifchanged n|divisibleby:3 %}!{% endifchanged %}{% endfor %}{% cycle c %}",
    "{% for n in rows %}{{ before }}{% firstof n as before %}{% endfor %}",
    "{% for x in 'ab' %}{% for n in rows %}{{ x }}{{ forloop.parentloop.counter }}{% endfor %}{% endfor %}",
    "{% if rows %}{% for n in rows %}{{ n }}{% endfor %}{% endif %}{{ rows|length }}",
    "{% for n in rows %}{{ n }}{% endfor %}{{ rows|length }}",
    "{% later %}{% for n in rows %}{{ n }}{% endfor %}{% endlater %}",
    `{% component "layout" %}<p>{% for n in rows %}{% include "item.html" %}{% endfor %}{% endcomponent %}`,
  ])("gives what a string has for %s", async (source) => {
    const own = engineWith(COMPONENTS, { templates: { "item.html": "{{ n }}" }, builtins: [withAsyncTag] });
    for (const count of [0, 3, 1500]) {
      const expected = await own.renderStringAsync(source, { rows: countTo(count) });
      expect(await textOf(await own.renderStringStream(source, { rows: countTo(count) }))).toBe(expected);
    }
  });

  it.each([
    ["a template", (rows) => engine.renderStringStream("{% for n in rows %}{{ n }},{% endfor %}", { rows })],
    [
      "a fill",
      (rows) =>
        engine.renderStringStream(
          `{% component "layout" %}<p>{% for n in rows %}{% include "item.html" %}${use("last")}{% endfor %}{% endcomponent %}`,
          { rows },
        ),
    ],
    ["TSX", (rows) => engine.renderStream(<p>{rows}</p>)],
  ])("in %s takes items as they are wanted, and is closed by a cancel", async (_, start) => {
    const state = { taken: 0, isClosed: false };
    const reader = readerOf(await start(countTo(Number.POSITIVE_INFINITY, state)));
    await reader.until("2000");
    await turns(5);
    const { taken } = state;
    await turns(5);
    expect([state.taken, state.isClosed]).toEqual([taken, false]);
    expect(taken).toBeLessThan(20_000);
    await reader.cancel();
    await turns(2);
    expect(state.isClosed).toBe(true);
  });

  it("sends each item as it comes", async () => {
    const next = gate();
    async function* Rows() {
      yield <li>1</li>;
      yield <li>{await next.promise}</li>;
    }
    const reader = readerOf(await engine.renderStream(<Rows />));
    expect(await reader.until("</li>")).toBe("<li>1</li>");
    next.open(2);
    expect(await reader.rest()).toBe("<li>2</li>");
  });

  it("has no end to its promises", async () => {
    const few = createEngine({ limits: { promises: 1000 } });
    const html = await textOf(
      await few.renderStringStream("{% for n in rows %}{{ load }}{% endfor %}", {
        rows: countTo(3000),
        load: async () => "x",
      }),
    );
    expect(html).toBe("x".repeat(3000));
  });

  it("names the place of a failure, and of a second use that comes too late", async () => {
    async function* failing() {
      yield 1;
      throw new Error("cursor lost");
    }
    const render = async (source, rows) => textOf(await engine.renderStringStream(source, { rows }));
    const error = await render("\n{% for n in rows %}{% endfor %}", failing()).catch((thrown) => thrown);
    expect([error.message, error.location.line]).toEqual([expect.stringContaining("cursor lost"), 2]);
    const twice = "{% for n in rows %}{% if n == 2000 %}{{ rows|length }}{% endif %}{% endfor %}";
    await expect(render(twice, countTo(3000))).rejects.toThrow("an iterable of its own");
  });

  it("is a child in a string too, and an error in a sync render", async () => {
    expect(await engine.renderAsync(<p>{countTo(3)}</p>)).toBe("<p>123</p>");
    expect(() => engine.render(<p>{countTo(3)}</p>)).toThrow("renderAsync");
  });
});

it("aborts self.signal when it is cancelled", async () => {
  const { Stuck, signals } = stuck();
  const stream = await engine.renderStream(["a", <Stuck />]);
  expect(signals[0].aborted).toBe(false);
  await stream.cancel();
  expect(signals[0].aborted).toBe(true);
});
