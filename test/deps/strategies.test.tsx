import { gzipSync } from "node:zlib";
import { CssDependencies, defineComponent, JsDependencies, Preload, Slot, safe } from "djsx";
import { describe, expect, it } from "vitest";
import { elementsOf, engineWith, manifestOf, outline, page, textOf } from "./support.js";

const A = defineComponent({ name: "a", template: "A", js: "a()", css: "a{}" });
const B = defineComponent({ name: "b", render: () => "B", js: "b()", css: "b{}" });
const Styled = defineComponent({ template: "S", css: "s{}" });
const templates = {
  "list.html": page(
    `{% partialdef row inline %}{% component "a" / %}{% component_js_dependencies %}{% endpartialdef %}{% component "b" / %}`,
    "{% component_css_dependencies %}",
  ),
};
const engine = engineWith({ a: A, b: B, styled: Styled }, { templates });
const a = `{% component "a" / %}`;
const [js, css] = ["{% component_js_dependencies %}", "{% component_css_dependencies %}"];

describe("strategies", () => {
  it.each([
    ["document", "<head>[css a{}]</head><body>AA[loader][js a()]</body>"],
    ["simple", "<head>[css a{}]</head><body>AA[js a()]</body>"],
    ["prepend", "[css a{}][js a()]<head></head><body>AA</body>"],
    ["append", "<head></head><body>AA</body>[css a{}][js a()]"],
    ["fragment", "<head></head><body>AA</body>[manifest][loader file]"],
    ["ignore", "<head></head><body>AA</body>"],
  ])("%s places JS and CSS once", async (deps, expected) => {
    expect(outline(engine.renderString(page(a + a), {}, { deps }))).toBe(expected);
    expect(outline(await engine.renderStringAsync(page(a + a), {}, { deps }))).toBe(expected);
  });

  it.each([
    ["document", "1[loader][js a()]2[css a{}]3A4"],
    ["simple", "1[js a()]2[css a{}]3A4"],
    ["prepend", "[css a{}][js a()]123A4"],
    ["append", "123A4[css a{}][js a()]"],
    ["fragment", "123A4[manifest][loader file]"],
    ["ignore", "123A4"],
  ])("%s fills the first placeholder of each kind, or drops them", (deps, expected) => {
    expect(outline(engine.renderString(`1${js}2${css}3${a}${js}4${css}`, {}, { deps }))).toBe(expected);
    const tsx = [1, <JsDependencies />, 2, <CssDependencies />, 3, <A />, <JsDependencies />, 4];
    expect(outline(engine.render(tsx, { deps }))).toBe(expected);
  });

  it.each([
    [page(a, `${js}<meta>`), "<head>[js a()]<meta>[css a{}]</head><body>A</body>"],
    [page(css + a), "<head></head><body>[css a{}]A[js a()]</body>"],
    [`{% spaceless %}<i> ${css} </i>{% endspaceless %}${a}`, "<i>[css a{}]</i>A[js a()]"],
    [`{% for n in "12" %}{{ n }}${css}{% endfor %}${a}`, "1[css a{}]2A[js a()]"],
    [`{% filter upper %}x${css}{% endfilter %}${a}`, "X[css a{}]A[js a()]"],
    [`{% filter force_escape %}x${css}{% endfilter %}${a}`, "[css a{}]xA[js a()]"],
    [`x${css}${js}`, "x"],
  ])("places by the tags in %s", (source, expected) => {
    expect(outline(engine.renderString(source, {}, { deps: "simple" }))).toBe(expected);
  });

  it("keeps the placeholders of a cached layout", () => {
    const source = `{% load cache %}{% cache 60 layout %}1${css}2{% endcache %}${a}`;
    for (const _ of [1, 2])
      expect(outline(engine.renderString(source, {}, { deps: "simple" }))).toBe("1[css a{}]2A[js a()]");
  });

  it("keeps the page's order when the first component is the slowest", async () => {
    const Slow = defineComponent({ render: async () => <A />, css: "slow{}" });
    const html = await engine.renderAsync([<Slow />, <B />], { deps: "append" });
    expect(outline(html)).toBe("AB[css slow{}][css a{}][css b{}][js a()][js b()]");
  });

  it("sends inherited code once", () => {
    const Child = defineComponent({ name: "child", extends: A });
    expect(outline(engine.render([<A />, <Child />], { deps: "append" }))).toBe("AA[css a{}][js a()]");
  });

  it("makes a fragment of a template or a partial, even with the tags in it", () => {
    const urls = (name) => {
      const html = engine.renderTemplate(name, {}, { deps: "fragment" });
      expect(html).not.toContain("<!--");
      return manifestOf(html).loads.map(
        ([, { src, href }]) => textOf(engine.assets.find(src ?? href)).match(/[ab][({]/)[0],
      );
    };
    expect(urls("list.html")).toEqual(["a{", "b{", "a(", "b("]);
    expect(urls("list.html#row")).toEqual(["a{", "a("]);
    expect(engine.renderString("<p>x</p>", {}, { deps: "fragment" })).toBe("<p>x</p>");
  });

  it("refuses an unknown strategy, and arguments to the tags", () => {
    expect(() => engine.render(<A />, { deps: "inline" })).toThrow(/'deps' must be one of "document", "fragment"/);
    expect(() => engine.renderString(`{% component_js_dependencies preload="a" %}`)).toThrow(/component_preload/);
  });
});

describe("the end of the head and of the body", () => {
  const decoys = [
    "<script>'</head></body>'</script>",
    "<!-- </head></body> -->",
    "<textarea></head></body></textarea>",
    "<style>/*</head></body>*/</style>",
    "<title></head></body></title>",
    `<meta content="> </head></body>">`,
    "<meta content='</head><body></body></html>'>",
  ];
  const render = (html) => outline(engine.render([safe(html), <A />].reverse(), { deps: "simple" })).slice(1);

  it.each(decoys)("are not mistaken in %s", (decoy) => {
    const shown = outline(decoy);
    expect(render(`<head>${decoy}</head><body>${decoy}</body>${decoy}`)).toBe(
      `<head>${shown}[css a{}]</head><body>${shown}[js a()]</body>${shown}`,
    );
    expect(outline(engine.render([safe(decoy), <A />], { deps: "simple" }))).toBe(`[css a{}]${shown}A[js a()]`);
  });

  it.each([
    ["<HEAD></HEAD ><BODY></BODY\n>", "<HEAD>[css a{}]</HEAD ><BODY>[js a()]</BODY\n>"],
    ["<header></header><body class=x>1", "<header></header>[css a{}]<body class=x>1[js a()]"],
    [
      "<!--><head></head><body><svg><title/></svg>a < b</body>!",
      "<!--><head>[css a{}]</head><body><svg><title/></svg>a < b[js a()]</body>!",
    ],
  ])("are found in %s", (html, expected) => expect(render(html)).toBe(expected));

  it("leaves the doctype first in a page without a head", () => {
    expect(engine.renderString(`<!-- c -->\n<!DOCTYPE html>{% component "styled" / %}`)).toBe(
      "<!-- c -->\n<!DOCTYPE html><style>s{}</style>S",
    );
  });

  it("puts styles first in a page that begins with many comments", () => {
    const comments = "<!-- c -->".repeat(1000);
    expect(engine.renderString(`${comments}{% component "styled" / %}`)).toBe(`<style>s{}</style>${comments}S`);
  });

  it("are found in a long page", () => {
    const long = `<p class="x">a</p>`.repeat(100_000);
    expect(render(`<head></head><body>${long}</body><!-- </body> -->`).replace(long, "")).toBe(
      "<head>[css a{}]</head><body>[js a()]</body><!-- </body> -->",
    );
  });
});

describe("the loader", () => {
  it("stays out of a page with no component JS", () => {
    expect(engine.renderString(page(`{% component "styled" / %}`))).toBe(page("S", "<style>s{}</style>"));
  });

  it("is under 3.6 kB gzipped", () => {
    const { body } = engine.assets.find(engine.assets.loaderUrl);
    expect(engine.render(<A />)).toContain(textOf({ body }));
    expect(gzipSync(body).length).toBeLessThan(3600);
  });

  it("comes with preloaded components", () => {
    const expected = "[css a{}][css b{}][loader][js a()][js b()]";
    expect(outline(engine.renderString(`{% component_preload "a" names %}`, { names: ["b"] }))).toBe(expected);
    expect(outline(engine.render(<Preload components={[A, "b"]} />))).toBe(expected);
    expect(outline(engine.render(<Preload />))).toBe("[loader]");
    expect(() => engine.renderString(`{% component_preload "styeld" %}`)).toThrow(/Did you mean 'styled'/);
  });
});

it.each(["document", "simple", "prepend", "append", "fragment"])("puts the nonce on each tag of %s", (deps) => {
  const Full = defineComponent({
    template: "<p></p>",
    js: "$onComponent(() => {})",
    css: "p{}",
    getCssData: () => ({ a: 1 }),
    media: { js: ["/a.js", safe("<script>1</script>")], css: ["/a.css", safe("<style>i{}</style>")] },
  });
  const nonce = `a"><b`;
  const tags = elementsOf(engine.render(<Full />, { deps, nonce })).filter(({ tag }) => /script|style|link/.test(tag));
  expect(tags.map(({ attrs }) => attrs.nonce)).toEqual(Array({ document: 9, fragment: 2 }[deps] ?? 7).fill(nonce));
});

describe("a page of several renders", () => {
  it("gets each thing once, in the order that the renders began", async () => {
    const Slow = defineComponent({ render: async () => <Slot default />, css: "slow{}" });
    const deps = engine.collectDependencies();
    const parts = await Promise.all([
      engine.renderAsync(<Slow children={<B />} />, { deps }),
      engine.renderString(a + a, {}, { deps }),
    ]);
    expect(parts).toEqual(["B", "AA"]);
    expect(outline(deps.insertInto(page(parts.join(""))))).toBe(
      "<head>[css slow{}][css b{}][css a{}]</head><body>BAA[loader][js b()][js a()]</body>",
    );
  });

  it("uses the placeholders of its layout", () => {
    const deps = engine.collectDependencies();
    const html = engine.renderString(
      `1${js}2${css}{{ part }}`,
      { part: safe(engine.render(<A />, { deps })) },
      { deps },
    );
    expect(outline(deps.insertInto(html, { deps: "simple" }))).toBe("1[js a()]2[css a{}]A");
    expect(deps.insertInto(html, { nonce: "n" })).toContain(`<style nonce="n">`);
  });
});

describe("onDependencies", () => {
  const Chart = defineComponent({ extends: A, media: { js: ["/x.js", "/y.js"] } });
  const render = (onDependencies, deps) =>
    engineWith({}, { extensions: [{ name: "hook", onDependencies }] }).render(<Chart />, { deps });

  it("adds, removes and changes tags for one render only", () => {
    const hook = ({ scripts, styles, strategy }) => {
      scripts[0].attributes.src += `?${strategy}`;
      styles.unshift({ tag: "style", attributes: {}, content: "</style>" });
      return { scripts: scripts.filter(({ attributes }) => attributes.src !== "/y.js") };
    };
    for (const _ of [1, 2])
      expect(outline(render(hook, "append"))).toBe(
        `A[css <\\/style>][css a{}]<script src="/x.js?append"></script>[js a()]`,
      );
    expect(
      manifestOf(render(hook, "fragment")).loads.map(([, { src, href }, content]) => src ?? href ?? content),
    ).toEqual([
      "<\\/style>",
      expect.stringMatching(/^\/djsx\/.*css$/),
      "/x.js?fragment",
      expect.stringMatching(/^\/djsx\/.*js$/),
    ]);
  });

  it.each([
    [async () => {}, /'hook' gave a promise/],
    [() => ({ scripts: ["/a.js"] }), /'hook' gave an entry that is not like/],
    [() => ({ styles: [{ tag: "link", attributes: { "a b": "" } }] }), /the attribute 'a b'/],
  ])("explains a wrong result", (hook, message) => expect(() => render(hook)).toThrow(message));
});

it.each([3, 40])("gives the CSS of %i components once each, in order, when a page repeats them", (count) => {
  const names = Array.from({ length: count }, (_, index) => `c${index}`);
  const engine = engineWith(
    Object.fromEntries(names.map((name) => [name, defineComponent({ template: "", css: `.${name}{}` })])),
  );
  const uses = [...names, ...names.toReversed(), ...names].map((name) => `{% component "${name}" / %}`);
  const html = engine.renderString(page(uses.join("")), {}, { deps: "simple" });
  expect(html.match(/(?<=\.)c\d+(?=\{\})/g)).toEqual(names);
});
