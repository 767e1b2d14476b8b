import { once } from "node:events";
import { createServer } from "node:http";
import { createEngine, Defer, defineComponent, ErrorFallback, Provide } from "djsx";
import { createAdapter } from "djsx/node";
import { createContext, h } from "preact";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { gate, readerOf, textOf, turns, withSwaps } from "./support.js";

const engine = createEngine();
const failing = (count = 5, thrown = new Error("planned")) => turns(count).then(() => Promise.reject(thrown));
const Shared = createContext(undefined);
const Broken = () => failing();
const Throws = () => {
  throw new Error("planned");
};
const shown = (html) => withSwaps(html.replace(/<script>(?:(?!<\/script>).)*djsxStream\.keep\(\d+\)<\/script>/gs, ""));
engine.register("broken", Broken);

function watchConsole() {
  const spy = vi.spyOn(console, "error").mockImplementation(() => {});
  onTestFinished(() => spy.mockRestore());
  return () => spy.mock.calls.map(([error]) => error.message.split("\n")[0]);
}

describe("a deferred part that fails", () => {
  it.each([
    ["later", () => <Defer placeholder="…">{<Broken />}</Defer>],
    ["at once, in a late part", () => turns(5).then(() => <Defer placeholder="…">{<Throws />}</Defer>)],
    [
      "in another",
      () => (
        <Defer>
          {turns(5).then(() => (
            <Defer placeholder="…">{<Broken />}</Defer>
          ))}
        </Defer>
      ),
    ],
  ])("%s is reported and leaves its placeholder, and the rest completes", async (_, part) => {
    const reported = watchConsole();
    const html = await textOf(await engine.renderStream(["a", part(), <Defer>{turns(20).then(() => "z")}</Defer>]));
    expect([shown(html), reported()]).toEqual(["a…z", ["Error: planned"]]);
  });

  it("gives its content if only the placeholder fails", async () => {
    const reported = watchConsole();
    const part = <Defer placeholder={<Broken />}>{turns(20).then(() => "b")}</Defer>;
    const html = await textOf(await engine.renderStream(["a", <ErrorFallback fallback="no">{part}</ErrorFallback>]));
    expect([shown(html), reported()]).toEqual(["ab", ["Error: planned"]]);
  });

  it("leaves the content of an error fallback whose fallback fails too", async () => {
    const reported = watchConsole();
    const part = <Defer placeholder="…">{<Broken />}</Defer>;
    const html = await textOf(await engine.renderStream(<ErrorFallback fallback={<Broken />}>a{part}</ErrorFallback>));
    expect([shown(html), reported()]).toEqual(["a…", ["Error: planned"]]);
  });

  it("still decides the status before the first bytes", async () => {
    await expect(engine.renderStream(["a", <Defer>{<Throws />}</Defer>])).rejects.toThrow("planned");
  });

  it("goes to the adapter's onError", async () => {
    const onError = vi.fn();
    const adapter = createAdapter(engine, { onError, stream: true, errorPage: false });
    const page = () => ["a", <Defer placeholder="…">{<Broken />}</Defer>, "z"];
    const server = createServer(adapter.listener((_, response) => adapter.render(response, page())));
    await once(server.listen(0, "127.0.0.1"), "listening");
    onTestFinished(() => void server.close());
    expect(shown(await (await fetch(`http://127.0.0.1:${server.address().port}`)).text())).toBe("a…z");
    expect(onError.mock.calls.map(([error]) => error.cause.message)).toEqual(["planned"]);
  });

  it("names a redirect that comes too late, also through an error fallback and in page order", async () => {
    const reported = watchConsole();
    const redirect = () => failing(5, Response.redirect("http://localhost/in"));
    const named = "A redirect to http://localhost/in came too late";
    const part = <Defer placeholder="…">{redirect()}</Defer>;
    const html = await textOf(await engine.renderStream(<ErrorFallback fallback="no">a{part}</ErrorFallback>));
    expect([shown(html), reported()]).toEqual(["a…", [expect.stringContaining(named)]]);
    await expect(textOf(await engine.renderStream(["a", redirect()]))).rejects.toThrow(named);
  });
});

describe("a request from htmx", () => {
  const request = new Request("http://localhost/", { headers: { "HX-Request": "true" } });

  it.each(["document", "fragment", "auto", "simple", "prepend", "append", "ignore"])(
    "gets no placeholder with %s",
    async (deps) => {
      const page = (content) => ["a", <Defer placeholder="…">{content}</Defer>];
      const options = { request, deps, stream: true };
      const response = await engine.renderResponse(page(turns(5).then(() => "b")), options);
      expect(await response.text()).toBe("ab");
      expect(response.headers.get("vary") ?? "").toContain(deps === "fragment" ? "" : "HX-Request");
      await expect((await engine.renderResponse(page(<Broken />), options)).text()).rejects.toThrow("planned");
    },
  );
});

describe("an async iterable", () => {
  function stalled() {
    const rows = { isClosed: false };
    const close = async () => Object.assign(rows, { isClosed: true });
    return Object.assign(rows, { [Symbol.asyncIterator]: () => ({ next: () => gate().promise, return: close }) });
  }
  const broken = '{% component "broken" / %}';
  const renders = [
    (source, context) => engine.renderStringAsync(source, context),
    async (source, context) => textOf(await engine.renderStringStream(source, context)),
  ];

  it.each([
    "{% for row in rows %}{% endfor %}",
    "{{ rows|length }}",
    "{% filter upper %}{% for row in rows %}{% endfor %}{% endfilter %}",
    "{% firstof rows|length %}",
    "{% defer %}{% for row in rows %}{% endfor %}{% enddefer %}",
  ])("in %s is closed when the render fails, or a fallback replaces it", async (use) => {
    for (const render of renders) {
      const [first, second] = [stalled(), stalled()];
      await expect(render(`a${use}${broken}`, { rows: first })).rejects.toThrow("planned");
      const guarded = `{% component "error_fallback" fallback="no" %}${use}${broken}{% endcomponent %}`;
      expect(await render(guarded, { rows: second })).toBe("no");
      await turns(1);
      expect([first.isClosed, second.isClosed]).toEqual([true, true]);
    }
  });

  it("stays open for a use outside the content that failed", async () => {
    for (const render of renders) {
      const rows = (async function* () {
        yield await turns(10);
        yield 2;
      })();
      const source = `{% component "error_fallback" %}{{ rows|length }}${broken}{% endcomponent %}{{ rows|length }}`;
      expect(await render(source, { rows })).toBe("2");
    }
  });
});

describe("a promise that a render is given is no unhandled rejection", () => {
  const slow = createEngine({ contextProcessors: [() => turns(6).then(() => ({}))] });
  const request = new Request("http://localhost/");
  const Ignores = defineComponent({ template: "" });

  it.each([
    ["while a context processor waits", (p) => slow.renderStringAsync("{{ p }}", { p }, { request })],
    ["as a child meanwhile", (p) => slow.renderStream(<p>{p}</p>, { request })],
    ["if nothing reads it", (p) => engine.renderStringAsync("", { rows: [{ p }] })],
    [
      "in the rows of a long list",
      (p) => engine.renderStringAsync("", { rows: Array.from({ length: 500 }, () => ({ p })) }),
    ],
    ["after a long list", (p) => engine.renderStringAsync("", { rows: Array(500).fill({}), user: { p } })],
    ["in the locals", (p) => engine.renderAsync(turns(3), { locals: { p } })],
    ["deeper in the locals", (p) => engine.renderAsync(turns(3), { locals: { user: { p } } })],
    ["as a provided value", (p) => engine.renderAsync(h(() => h(Provide, { name: "a", value: p }, turns(3)), null))],
    ["as a context's value", (p) => engine.renderAsync(h(() => h(Shared.Provider, { value: p }, turns(3)), null))],
    ["in a sync render", async (p) => engine.renderString("{% if no %}{{ p }}{% endif %}", { p })],
    ["as a prop in a sync render", async (p) => engine.render(<Ignores data={p} />)],
    ["if no component shows it", (p) => engine.renderAsync(<Ignores data={{ deep: { p } }} />)],
    ["if the signal has aborted", (p) => engine.renderStringStream("", { p }, { signal: AbortSignal.abort() })],
    ["as a placeholder that is not needed", async (p) => engine.render(<Defer placeholder={p} />)],
    ["as a fallback that is not needed", async (p) => engine.render(<ErrorFallback fallback={p} />)],
  ])("%s", async (_, render) => {
    const unhandled = vi.fn();
    process.on("unhandledRejection", unhandled);
    onTestFinished(() => void process.off("unhandledRejection", unhandled));
    await render(failing(1)).catch(() => {});
    await turns(4);
    expect(unhandled).not.toHaveBeenCalled();
  });
});

describe("a cycle", () => {
  const late = (inner, value = "slow") => `{% defer %}{% if ${value} %}${inner}{% endif %}{% enddefer %}`;

  it.each([
    ["after a deferred part", `${late("{% cycle 1 2 as own %}{% cycle own %}")}{% cycle 'x' 'y' %}!`],
    ["in a later deferred part", `${late("{% cycle 1 2 %}")}${late("{% cycle 'x' 'y' %}!", "soon")}`],
  ])("%s does not wait for it", async (_, source) => {
    const reader = readerOf(await engine.renderStringStream(source, { slow: gate().promise, soon: async () => true }));
    expect(await reader.until("x!")).toContain("x!");
    await reader.cancel();
  });

  it.each([
    [`{% for n in items %}${late("{% cycle 'a' 'b' 'c' %}", "n")}{% endfor %}`, "abc"],
    [`{% cycle 'a' 'b' 'c' as c %}${late("{% cycle c %}", "items.0")}{% cycle c %}`, "abc"],
    [`{% for n in items %}${late("{% cycle 'a' 'b' %}", "n")}{% resetcycle %}{% endfor %}`, "aaa"],
  ])("keeps the order of the whole page in %s", async (source, expected) => {
    const items = [15, 10, 5].map((count) => turns(count).then(() => true));
    expect(withSwaps(await textOf(await engine.renderStringStream(source, { items })))).toBe(expected);
  });

  it("goes on after a deferred part that shares it has failed", async () => {
    watchConsole();
    const source = `{% cycle 'a' 'b' as c %}${late("{% cycle c %}", "bad")}{% cycle c %}`;
    expect(shown(await textOf(await engine.renderStringStream(source, { bad: failing() })))).toBe("ab");
  });
});

it.each([
  ["blocks", (index) => `{% block b${index} %}{{ slow }}{% endblock %}`],
  ["deferred parts", () => "{% defer %}{{ slow }}{% enddefer %}"],
])("streams 10,000 sibling %s", async (_, sibling) => {
  const source = Array.from({ length: 10_000 }, (_, index) => sibling(index)).join("");
  const html = await textOf(await engine.renderStringStream(source, { slow: turns(5).then(() => "é") }));
  expect(html.match(/é/g)).toHaveLength(10_000);
});

describe.each([
  ["the render fails", (part) => `${part}{% component "broken" / %}`],
  [
    "a fallback replaces it",
    (part) => `{% component "error_fallback" %}${part}{% component "broken" / %}{% endcomponent %}`,
  ],
])("when %s, an endless iterable is closed", (_, pageWith) => {
  const LOOP = "{% for x in rows %}{{ x }}{% endfor %}";

  it.each([
    ["in the cache tag", `{% load cache %}{% cache 5 a %}${LOOP}{% endcache %}`],
    ["in a cached component", '{% component "cached" / %}'],
    [
      "in a search for fills",
      '{% component "card" %}{% for x in rows %}{% include name %}{% endfor %}{% endcomponent %}',
    ],
  ])("%s", async (_, part) => {
    const own = createEngine({ templates: { "row.html": "{{ x }}" } });
    own.register("broken", Broken);
    own.register("cached", defineComponent({ template: LOOP, cache: { enabled: true } }));
    own.register("card", defineComponent({ template: '{% slot "a" default / %}' }));
    let isClosed = false;
    const rows = (async function* () {
      try {
        for (;;) yield await turns(1);
      } finally {
        isClosed = true;
      }
    })();
    onTestFinished(() => void rows.return());
    await own.renderStringAsync(pageWith(part), { rows, name: "row.html" }).catch(() => {});
    await turns(5);
    expect(isClosed).toBe(true);
  });
});

describe.each([
  ["a component", true, '{% component "list" / %}'],
  ["the tag", false, '{% load cache %}{% cache 60 a %}{% component "list" / %}{% endcache %}'],
])("when the page fails that is filling the cache of %s", (_, enabled, part) => {
  const LOOP = "{% for x in rows %}{{ x }}{% endfor %}";

  it.each([LOOP, `{% component "error_fallback" fallback="sorry" %}${LOOP}{% endcomponent %}`])(
    "one other visitor takes over, and none gets what was cut short: %s",
    async (template) => {
      let runs = 0;
      async function* rows() {
        runs++;
        for (const row of "abc") yield await turns(5).then(() => row);
      }
      const own = createEngine();
      own.register(
        "list",
        defineComponent({ template, cache: { enabled }, getTemplateData: () => ({ rows: rows() }) }),
      );
      const visit = (user) => own.renderStringAsync(`${part}{{ user }}`, { user }).catch(() => "failed");
      const pages = await Promise.all([visit(failing(2)), visit(1), visit(2), visit(3)]);
      expect([...pages, await visit(4), runs]).toEqual(["failed", "abc1", "abc2", "abc3", "abc4", 2]);
    },
  );
});
