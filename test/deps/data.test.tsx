import { defineComponent, ErrorFallback, Slot, safe } from "djsx";
import fc from "fast-check";
import * as v from "valibot";
import { describe, expect, it } from "vitest";
import { z } from "zod";
import { elementsOf, engineWith, manifestOf } from "./support.js";

const js = "$onComponent(() => {})";
const Box = defineComponent({
  name: "box",
  template: "{% slot 'default' default / %}",
  js,
  getJsData: ({ data }) => data,
});
const engine = engineWith({ box: Box });
const box = (inner) => `{% component "box" %}${inner}{% endcomponent %}`;

/** The HTML with each instance's label as its number in the page. */
function numbered(html) {
  const ids = manifestOf(html).calls.map(([, id]) => id);
  return html
    .slice(0, html.indexOf('<script type="application/json"'))
    .replace(/ data-djsx="(\w.*?)"/g, (_, labels) => ` #${labels.split(" ").map((id) => ids.indexOf(id))}`);
}

describe("root elements", () => {
  it.each([
    [box("<p>a<b>b</b></p> text <hr><i></i>"), "<p #0>a<b>b</b></p> text <hr #0><i #0></i>"],
    [box(`${box("<p></p>")}<i></i>`), "<p #0,1></p><i #0></i>"],
    [box(`<div>${box("<p></p>")}<p></p></div>`), "<div #0><p #1></p><p></p></div>"],
    [box(`${box("text")}<p></p>`), "text<p #0></p>"],
    [box("<li>a<ul><li>b<li>c</ul><li>d"), "<li #0>a<ul><li>b<li>c</ul><li #0>d"],
    [box("<tr><td><p>a<td>b<tr><td>c"), "<tr #0><td><p>a<td>b<tr #0><td>c"],
    [box(`<ul><li>a${box("<li>b<li>c")}</ul>`), "<ul #0><li>a<li #1>b<li #1>c</ul>"],
    [
      box(`<path d="M"/><g><path /></g><a href=/x/>y<b></b></a>`),
      `<path d="M" #0/><g #0><path /></g><a href=/x/ #0>y<b></b></a>`,
    ],
    [
      box(`<!-- <p> --><textarea><p></textarea><P title="a>b">x</p>`),
      `<!-- <p> --><textarea #0><p></textarea><P title="a>b" #0>x</p>`,
    ],
    [box(`<p title="${box("x")}"><b></b></p>`), `<p title="x" #0><b></b></p>`],
    [box(`<p title="x data-djsx=">`), `<p title="x data-djsx=" #0>`],
    [box(`{% spaceless %} ${box(" <p> </p> ")} {% endspaceless %}`), "<p #0,1></p>"],
    [`{% filter striptags|upper %}${box("<p>abc</p>")}{% endfilter %}`, "ABC"],
  ])("of %s", (source, expected) => {
    expect(numbered(engine.renderString(source, {}, { deps: "fragment" }))).toBe(expected);
  });

  it("are the same in TSX and templates, sync and async, for random trees", async () => {
    const Slow = defineComponent({ js, getJsData: async () => ({}), render: async () => <Slot default /> });
    const Hooked = defineComponent({ js, render: () => <Slot default />, onRenderAfter: (_, __, { html }) => html });
    const { tree } = fc.letrec((tie) => ({
      tree: fc.array(
        fc.tuple(fc.constantFrom("div", "box", "hooked"), fc.oneof({ maxDepth: 3 }, fc.constant([]), tie("tree"))),
        { maxLength: 3 },
      ),
    }));
    const toTsx = (nodes, types) =>
      nodes.map(([kind, inner]) => {
        const Type = types[kind] ?? kind;
        return <Type>{toTsx(inner, types)}</Type>;
      });
    const toSource = (nodes) =>
      nodes.map(([kind, inner]) => (kind === "div" ? `<div>${toSource(inner)}</div>` : box(toSource(inner)))).join("");
    const check = async (nodes) => {
      let count = 0;
      const expectedOf = (list, ids) =>
        list
          .map(([kind, inner]) =>
            kind === "div"
              ? `<div${ids.length ? ` #${ids}` : ""}>${expectedOf(inner, [])}</div>`
              : expectedOf(inner, [...ids, count++]),
          )
          .join("");
      const expected = expectedOf(nodes, []);
      const options = { deps: "fragment" };
      expect(numbered(engine.renderString(toSource(nodes), {}, options))).toBe(expected);
      expect(numbered(engine.render(toTsx(nodes, { box: Box, hooked: Hooked }), options))).toBe(expected);
      expect(numbered(await engine.renderAsync(toTsx(nodes, { box: Slow, hooked: Hooked }), options))).toBe(expected);
    };
    await fc.assert(
      fc.asyncProperty(
        tree.map((nodes) => [...nodes, ["box", []]]),
        check,
      ),
      { seed: 5, numRuns: 200 },
    );
  });

  it("are found 200 components deep", () => {
    const Level = defineComponent({
      template: `<div>{% if n %}{% component "level" n=n|add:-1 / %}{% endif %}</div>`,
      getCssData: ({ n }) => ({ n }),
    });
    const html = engineWith({ level: Level }).renderString(`{% component "level" n=199 / %}`);
    expect(new Set(html.match(/<div data-djsx="\w+">/g)).size).toBe(200);
  });

  it("leave no marker for hooks, nor after an error", () => {
    const seen = [];
    const Broken = defineComponent({ js, template: "<p>{% component 'missing' / %}" });
    const Outer = defineComponent({
      render: () => [<Box children={<p />} />, <ErrorFallback fallback="oops" children={<Broken />} />],
      onRenderAfter: (_, __, { html }) => void seen.push(html.html),
    });
    const html = engine.render(<Outer />, { deps: "fragment" });
    expect(numbered(html)).toBe("<p #0></p>oops");
    expect(manifestOf(html).calls).toHaveLength(1);
    expect(seen).toEqual([expect.stringMatching(/^<p data-djsx="\w+"><\/p>oops$/)]);
  });

  it("get no attribute where nothing looks for them", () => {
    const Plain = defineComponent({ template: "<p></p>", js: "x()", css: "p{}", getCssData: () => ({}) });
    expect(engine.render(<Plain />, { deps: "ignore" })).toBe("<p></p>");
  });
});

describe("JS data", () => {
  it("is sent once where it is equal", () => {
    const { calls, data } = manifestOf(engine.render([1, 2, 1].map((n) => <Box data={{ n }} />)));
    expect(data).toEqual([{ n: 1 }, { n: 2 }]);
    expect(calls.map(([, , name, index]) => [name, index])).toEqual([
      ["box", 0],
      ["box", 1],
      ["box", 0],
    ]);
  });

  it("takes dates, maps and sets", () => {
    const data = { at: new Date(0), map: new Map([["a", new Set([1])]]), none: undefined };
    expect(manifestOf(engine.render(<Box data={data} />)).data).toEqual([
      { at: "1970-01-01T00:00:00.000Z", map: { a: [1] } },
    ]);
  });

  it("has fresh ids when it comes from the cache", () => {
    let renders = 0;
    const Cached = defineComponent({
      cache: { enabled: true },
      js,
      template: "<p></p>",
      getJsData: (_, { id }) => ({ id, render: ++renders }),
      getCssData: (_, { id }) => ({ anchor: `--${id}` }),
    });
    const html = engine.render([<Cached />, <Cached />], { deps: "fragment" });
    const { calls, data, variables } = manifestOf(html);
    const ids = calls.map(([, id]) => id);
    expect(new Set(ids).size).toBe(2);
    expect(data).toEqual(ids.map((id) => ({ id, render: 1 })));
    expect(variables.map(([, text]) => text)).toEqual(ids.map((id) => `--anchor: --${id};`));
    const labels = elementsOf(html)
      .filter(({ tag }) => tag === "p")
      .map(({ attrs }) => attrs["data-djsx"]);
    expect(labels).toEqual(ids.map((id, index) => `${id} ${variables[index][0]}`));
  });

  it("loads at the same time as the other data", async () => {
    const releases = [];
    const meet = () =>
      new Promise((resolve) => {
        if (releases.push(resolve) === 3) for (const release of releases) release({ a: 1 });
      });
    const All = defineComponent({
      js,
      template: "<p>{{ a }}</p>",
      getTemplateData: meet,
      getJsData: meet,
      getCssData: meet,
    });
    expect(await engine.renderAsync(<All />)).toMatch(/--a: 1;.*>1<\/p>.*"data":\[\{"a":1\}\]/s);
  });

  it("can be changed by an extension, as can CSS data", () => {
    const shared = { a: 1 };
    const onComponentData = ({ jsData, cssData }) => {
      jsData.b = 2;
      cssData.c = 3;
    };
    const html = engineWith({}, { extensions: [{ name: "more", onComponentData }] }).render(<Box data={shared} />);
    expect(html).toMatch(/--c: 3;.*"data":\[\{"a":1,"b":2\}\]/s);
    expect(shared).toEqual({ a: 1 });
  });
});

describe("CSS data", () => {
  const Themed = defineComponent({ name: "themed", template: "<p></p>", getCssData: (props) => props });

  it.each([
    [3, "3"],
    ["1px solid #f00", "1px solid #f00"],
    ["calc(100% - var(--x, 2px) * 2)", "calc(100% - var(--x, 2px) * 2)"],
    [`"Fira Sans", serif`, `"Fira Sans", serif`],
    ["url(data:image/png;base64,AA==)", "url(data:image/png;base64,AA==)"],
    [safe("red"), "red"],
    [null, "initial"],
    ["it's", `"it's"`],
    ["red; color: blue", `"red; color: blue"`],
    ["red !important", `"red !important"`],
    ["}</style>", `"\\7d \\3c /style>"`],
    ["a /* b", `"a /* b"`],
    [`url(a"b);c:")`, `"url(a\\22 b);c:\\22 )"`],
  ])("writes %s as %s", (value, written) => {
    expect(engine.render(<Themed x={value} />)).toContain(`{ --x: ${written}; }`);
  });

  it("is sent once where it is equal", () => {
    const html = engine.render(["red", "blue", "red"].map((color) => <Themed color={color} />));
    expect(html.match(/--color: \w+/g)).toEqual(["--color: red", "--color: blue"]);
  });
});

it("sends what the schemas make of the data", () => {
  const Checked = defineComponent({
    js,
    template: "<p></p>",
    jsData: z.object({ n: z.coerce.number() }),
    cssData: v.object({ gap: v.optional(v.string(), "1px") }),
    getJsData: () => ({ n: "1", secret: "x" }),
  });
  expect(engine.render(<Checked />)).toMatch(/--gap: 1px;.*"data":\[\{"n":1\}\]/s);
});

it.each([
  [{ jsData: z.object({ n: z.number() }), getJsData: () => ({ n: "x" }) }, /:2:.*'bad' got invalid JS data: 'n'/],
  [{ cssData: v.object({ n: v.number() }), getCssData: () => ({}) }, /:2:.*'bad' got invalid CSS data: 'n'/],
  [{ getJsData: () => [1] }, /'bad' must return an object from getJsData/],
  [{ getJsData: () => ({ n: 1n }) }, /'bad' has JS data that is not JSON/],
  [{ getCssData: () => ({ "a}b": 1 }) }, /CSS variable 'a}b', which is not a valid name/],
  [{ getCssData: () => ({ a: {} }) }, /CSS variable 'a', whose value is not a string or a number/],
  [{ getJsData: async () => ({}) }, /'bad'.*renderStringAsync/s],
])("explains bad data (%#)", (options, message) => {
  const bad = defineComponent({ js, template: "", ...options });
  expect(() => engineWith({ bad }).renderString(`\n{% component "bad" / %}`)).toThrow(message);
});
