import { createEngine, Defer, defineComponent, ErrorFallback, Head, Library, safe } from "djsx";
import { describe, expect, it, vi } from "vitest";
import { gate, readerOf, textOf, turns } from "../stream/support.js";
import { elementsOf, engineWith, outline, page } from "./support.js";

const engine = createEngine();
const head = (html) => `{% head %}${html}{% endhead %}`;
const meta = (key, value, attribute = "name") => `<meta ${attribute}="${key}" content="${value}">`;
const og = (key, value) => meta(`og:${key}`, value, "property");
const LOGO = "<svg><title>Logo</title></svg>";

it.each([
  ["a title", "<title>0</title>", ["<title>1</title>", "<title>2</title><title>3</title>"], "<title>3</title>"],
  [
    "a name",
    meta("Robots", 0) + meta("b", 0),
    [meta("robots", 1), meta("c", 2)],
    meta("b", 0) + meta("robots", 1) + meta("c", 2),
  ],
  [
    "several of one property",
    og("image", 0),
    [og("image", 1), og("image", 2) + og("image:width", 9) + og("image", 3) + og("image:width", 9)],
    og("image", 2) + og("image:width", 9) + og("image", 3) + og("image:width", 9),
  ],
  [
    "a canonical link",
    "<link rel=canonical href=0>",
    ["<link href=1 REL='Canonical'>"],
    "<link href=1 REL='Canonical'>",
  ],
  [
    "a language",
    "<link hreflang=de href=0><link hreflang=fr href=0>",
    ["<link hreflang=de href=1>"],
    "<link hreflang=fr href=0><link hreflang=de href=1>",
  ],
  [
    "a language, whose feed stays",
    "<link hreflang=de type=application/rss+xml href=0><link hreflang=de type=text/html href=0>",
    ["<link hreflang=de href=1>"],
    "<link hreflang=de type=application/rss+xml href=0><link hreflang=de href=1>",
  ],
  [
    "equal links",
    '<link rel="icon" href="a&amp;b">',
    ["<link href='a&b' rel=icon /><link rel=icon href=c>", "<link rel=icon href=c>"],
    '<link rel="icon" href="a&amp;b"><link rel=icon href=c>',
  ],
  [
    "no tag in a script or comment",
    "<script>'<title>'</script><!-- <title> -->",
    ["\r\n<title>1</title>\r\n"],
    "<script>'<title>'</script><!-- <title> --><title>1</title>",
  ],
])("merges %s", async (_, own, heads, expected) => {
  const source = page(`${LOGO}${heads.map(head).join("")}{{ late }}`, own);
  expect(engine.renderString(source)).toBe(page(LOGO, expected));
  expect(await textOf(await engine.renderStringStream(source, { late: turns(3).then(() => "") }))).toBe(
    page(LOGO, expected),
  );
});

it.each([
  ["<!doctype html><title>0</title><p>", "<!doctype html><title>1</title><p>"],
  ["<html><body></body></html>", "<html><title>1</title><body></body></html>"],
  ["text", "<title>1</title>text"],
])("finds the head of %s", (source, expected) => {
  expect(engine.renderString(source + head("<title>1</title>"))).toBe(expected);
});

it("goes by page order, whatever finishes first, and before the components' CSS", async () => {
  const Titled = defineComponent({
    css: "a{}",
    render: ({ text, delay }) =>
      turns(delay).then(() => (
        <Head>
          <title>{text}</title>
        </Head>
      )),
  });
  const body = [<Titled text="slow" delay={5} />, <Titled text="<last>" delay={1} />];
  expect(
    outline(
      await engine.renderAsync(
        <html lang="en">
          <head />
          <body>{body}</body>
        </html>,
      ),
    ),
  ).toBe('<html lang="en"><head><title>&lt;last></title>[css a{}]</head><body></body>');
});

it("keeps printed JSON-LD valid, and inside its script", () => {
  const data = { name: 'Tea & "cups" </script><!--' };
  const json = JSON.stringify(data);
  for (const html of [
    engine.render(
      <Head>
        <script type="application/ld+json">{json}</script>
      </Head>,
    ),
    engine.renderString(head('<script type="application/ld+json">{{ json }}</script>'), { json }),
    engine.renderString(head('<script type="application/ld+json">{"name":"{{ data.name|escapejs }}"}</script>'), {
      data,
    }),
  ])
    expect(elementsOf(html).flatMap(({ tag, text }) => (tag === "script" ? JSON.parse(text) : []))).toEqual([data]);
});

it.each([
  [head("<title>a</title><div>b</div>"), "The head cannot hold '<div>b</div>'"],
  [head("Tea"), "The head cannot hold 'Tea'"],
  [head("<title>Tea"), "The head cannot hold '<title>Tea'"],
  [`{% component "error_fallback" %}${head(meta("a", 1))}{% fill "content" / %}{% endcomponent %}`, "beside its fills"],
  [`{% extends "base" %}{% if a %}${head("<title>a</title>")}{% endif %}`, "Move this {% head %} into one"],
  ['{% head "x" %}{% endhead %}', "takes no arguments"],
])("refuses %s at its place", (source, message) => {
  expect(() => engine.renderString(`\n${source}`)).toThrow(message);
  expect(() => engine.renderString(`\n${source}`)).toThrow(":2:");
});

it("names the place of late content that does not fit", async () => {
  const late = Promise.resolve("Tea");
  await expect(engine.renderStringAsync(`\n${head("{{ late }}")}`, { late })).rejects.toThrow(/:2:.*cannot hold 'Tea'/);
});

it("is replayed from the cache, and forgotten with content that fails", () => {
  const render = vi.fn(() => (
    <Head>
      <title>kept</title>
    </Head>
  ));
  const own = engineWith({ kept: defineComponent({ cache: { enabled: true }, render }), fails: () => null.a });
  const failing = `{% component "error_fallback" %}${head("<title>lost</title>")}{% component "fails" / %}{% endcomponent %}`;
  const source = `{% load cache %}{% component "kept" / %}{% cache 60 k %}${head(meta("a", "{{ n }}"))}{% endcache %}${failing}`;
  for (const n of [1, 2]) expect(own.renderString(source, { n })).toBe(`<title>kept</title>${meta("a", 1)}`);
  expect(render).toHaveBeenCalledTimes(1);
});

it("takes blocks, and joins the renders of a collection", () => {
  const own = createEngine({ templates: { base: head("<title>{% block title %}Shop{% endblock %}</title>") } });
  const deps = own.collectDependencies();
  const body = own.renderString(
    '{% extends "base" %}{% block title %}Tea, {{ block.super }}{% endblock %}',
    {},
    { deps },
  );
  expect(deps.insertInto(page(body, "<title>0</title>"))).toBe(page("", "<title>Tea, Shop</title>"));
});

it("sends only the title with a fragment, before any SVG's, and all with a boosted page", () => {
  const body = LOGO + head(`${meta("a", 1)}<title>1</title>`);
  expect(engine.renderString(body, {}, { deps: "fragment" })).toBe(`<title>1</title>${LOGO}`);
  expect(engine.renderString(page(body), {}, { deps: "fragment" })).toBe(page(LOGO, `${meta("a", 1)}<title>1</title>`));
});

describe("in a stream", () => {
  it("holds nothing up while its own data loads", async () => {
    const [title, rest] = [gate(), gate()];
    const titled = head("<title>{% block title %}{{ title }}{% endblock %}</title>");
    const source = page(`${titled}{% for i in "ab" %}{% cycle 1 2 %}{% endfor %}{{ rest }}end`, "<title>0</title>");
    const reader = readerOf(await engine.renderStringStream(source, { title: title.promise, rest: rest.promise }));
    expect(await reader.until("12")).toContain("<title>0</title></head><body>12");
    rest.open("");
    await reader.until("end");
    title.open("late");
    expect(await reader.rest()).toContain("<template><title>late</title></template>");
  });

  it("leaves out the layout's title where the head itself waits", async () => {
    const source = page(head("<title>1</title>"), "<title>0</title>{{ late }}");
    const html = await textOf(await engine.renderStringStream(source, { late: turns(3).then(() => "") }));
    expect(html).toBe(page("", "<title>1</title>"));
  });

  it("reports a late failure and completes, or shows the fallback around it", async () => {
    const reported = vi.spyOn(console, "error").mockImplementation(() => {});
    const broken = () => <Head>{turns(5).then(() => Promise.reject(new Error("planned")))}</Head>;
    expect(await textOf(await engine.renderStream(<p>a{broken()}b</p>))).toBe("<p>ab</p>");
    expect(reported).toHaveBeenCalledTimes(1);
    const guarded = (
      <div>
        <ErrorFallback fallback="sorry">a{broken()}</ErrorFallback>
      </div>
    );
    expect(await textOf(await engine.renderStream(guarded))).toContain("<template>sorry</template>");
    expect(reported).toHaveBeenCalledTimes(1);
    reported.mockRestore();
  });

  it("sends few updates for many late parts", async () => {
    const gates = Array.from({ length: 200 }, gate);
    const parts = gates.map(({ promise }, index) => (
      <Defer>
        {promise.then(() => (
          <Head>
            <title>{index}</title>
          </Head>
        ))}
      </Defer>
    ));
    const html = textOf(await engine.renderStream([safe("<body>"), parts]));
    for (const { open } of gates) await turns(2).then(open);
    expect((await html).match(/<title>\d+/g).length).toBeLessThan(40);
    expect(await html).toContain("<title>199</title>");
  });
});

describe.each(["head", "portal", "portal_target"])("a user's own %s", (name) => {
  const own = defineComponent({ template: "own {{ a }}", getTemplateData: (props) => props });
  const library = new Library().templateTag(name, ({ kwargs }) => `own ${kwargs.a}`);

  it.each([
    [
      "shorthand component",
      () => engineWith({ [name]: own }, { tagFormatter: "shorthand" }),
      `{% ${name} a=["%}"]|first / %}`,
    ],
    ["component", () => engineWith({ [name]: own }), `{% component "${name}" a="%}" / %}`],
    ["built-in tag", () => createEngine({ builtins: [library] }), `{% ${name} a="%}" %}`],
    ["loaded tag", () => createEngine({ libraries: { library } }), `{% load library %}{% ${name} a="%}" %}`],
  ])("wins as a %s", (_, create, source) => expect(create().renderString(source)).toBe("own %}"));
});

it.each(["<tr><td>a</td></tr>", "\n<!-- first --><td>a</td>"])("puts a fragment's title after its rows: %s", (rows) => {
  expect(engine.renderString(head("<title>1</title>") + rows, {}, { deps: "fragment" })).toBe(
    `${rows}<title>1</title>`,
  );
});
