import { createEngine, defineComponent, safe } from "djsx";
import { build } from "esbuild";
import { Component, h } from "preact";
import { expect, it, vi } from "vitest";
import { serve } from "../browser/site.js";
import { textOf } from "../stream/support.js";
import { describeInBrowser } from "../support/browser.js";
import { ROOT } from "../support/project.js";

// Each case is code, as both djsx and Preact in Chromium run it. `Child` is a component that shows its children.
const SIZES = 'h(Child, null, h("option", null, "S"), h("option", null, h(Child, null, " M\\n "), "& L"))';
const NUMBERS =
  '[h("option", { value: "x" }), h("option", { value: "" }), [0, 1, "01"].map((value) => h("option", { value }))]';
const CORE = [
  'h("p", { style: { color: "red;position:fixed", top: "1px" } })',
  'h("p", { style: { "color:red;position": "fixed", top: "1px" } })',
  'h("p", { style: { "position:fixed;color": "red" } })',
  `h("p", { style: { 'x" hidden="': "1", top: "1px" } })`,
  `h("p", { style: { "--a": "b;color:red", width: "/*", color: "'", left: "url(", top: "1px" } })`,
  `h("p", { style: { content: '"a;b"', "--gap": "calc(1px + 2px)", color: "rgb(1 2 3 / 50%)" } })`,
  'h("p", { style: { color: ["red;position:fixed"] } })',
  ...['"\\nnote"', '"\\r\\n\\nnote"', '"a\\n"', "0", "false", '["a", "b"]'].map(
    (value) => `h("textarea", { value: ${value} })`,
  ),
  ...[true, false].map((value) => `h("input", { type: "radio", value: ${value} })`),
  'h("textarea", { defaultValue: "\\n<a>" })',
  'h("textarea", { value: "a", defaultValue: "b" }, "c")',
  'h("textarea", { children: "a", value: undefined })',
  'h("textarea", null, "", h(Child, null, "\\na"))',
  'h("textarea", null, h(Child, null, "a"))',
  'h("pre", null, h(Child, null, "\\na"))',
  'h("pre", null, h(Child), h("b", null, "\\na"))',
  'h("pre", { dangerouslySetInnerHTML: { __html: "\\n<b>a</b>" } })',
  `h("select", { value: "M & L" }, ${SIZES})`,
  `h("select", { value: "M & L" }, h("optgroup", { label: "a" }, ${SIZES}), h("optgroup", null, ${SIZES}))`,
  ...['""', "0", '"0"', "1", '"01"', "1n", "null", "undefined"].map(
    (value) => `h("select", { value: ${value} }, ${NUMBERS})`,
  ),
  `h("select", { multiple: true, value: 1 }, ${NUMBERS})`,
  ...[true, false].map(
    (value) => `h("select", { value: ${value} }, ["", true, false].map((value) => h("option", { value }, "a")))`,
  ),
  'h("select", { value: "b" }, h("option", null, "a"), h("option", null, "b"), h("option", { selected: true }, "c"))',
  'h("select", { value: "b" }, h("option", null, "a"), h("option", { selected: false }, "b"))',
  'h("select", { value: "b" }, h("option", { value: "a" }, "b"), h("option", { value: "b" }, "a"))',
  'h("select", null, h("option", { value: null }, "a"), h("option", { selected: true }, "b"), h("option", { value: undefined }))',
  `h("select", { value: '<"&\\u00a0' }, h("option", null, '<"&'), h("option", { value: '<"&\\u00a0' }))`,
  `h("select", { value: "é" }, h("option"), h("optgroup", { dangerouslySetInnerHTML: { __html: "<option>e<OPTION>&eacute;<!-- x --><option SELECTED>f" } }))`,
];
// Only preact/compat knows these, and only for options that are the direct children.
const OPTIONS = '["a", "b", "c"].map((value) => h("option", { value }))';
const COMPAT = [
  `h("select", { multiple: true, value: ["a", "c"] }, ${OPTIONS})`,
  `h("select", { multiple: true, value: [] }, ${OPTIONS})`,
  `h("select", { multiple: true, defaultValue: ["b", "c"] }, ${OPTIONS})`,
  `h("select", { defaultValue: "b" }, ${OPTIONS})`,
  `h("select", { value: null, defaultValue: "c" }, ${OPTIONS})`,
];

class Classy extends Component {
  render() {
    return this.props.children;
  }
}
const CHILDREN = {
  function: ({ children }) => children,
  class: Classy,
  async: async ({ children }) => <Classy>{Promise.resolve(children)}</Classy>,
  template: defineComponent({ template: '{% slot "default" default / %}' }),
};

const shownIn = (page) =>
  page.$$eval("body > div > *", (all) =>
    all.map((element) => {
      if (element.options) return [...element.options].map(({ selected }) => selected);
      return (
        element.value ?? [
          element.getAttributeNames().filter((name) => name !== "style"),
          element.style.cssText,
          element.textContent,
        ]
      );
    }),
  );

describeInBrowser("TSX beside Preact in a browser", (open) => {
  it.each([
    ["preact", CORE],
    ["preact/compat", COMPAT],
  ])("shows the styles, texts and options that %s shows", async (library, cases) => {
    const nodes = `[${cases.map((code) => `h("div", null, ${code})`)}]`;
    const contents = `import { createElement as h, render } from "${library}";
      const Child = ({ children }) => children;
      render(${nodes}, document.body);`;
    const { outputFiles } = await build({ stdin: { contents, resolveDir: ROOT }, bundle: true, write: false });
    const engine = createEngine();
    const routes = { "/": '<body><script src="/app.js"></script>', "/app.js": outputFiles[0].text };
    for (const [name, Child] of Object.entries(CHILDREN)) {
      const page = () => <Classy>{new Function("h", "Child", `return ${nodes}`)(h, Child)}</Classy>;
      routes[`/${name}`] = await engine.renderAsync(page());
      routes[`/${name}-streamed`] = await textOf(await engine.renderStream(page()));
    }
    const url = await serve(engine, routes);
    const { page } = await open(url);
    const byCase = async () => (await shownIn(page)).map((shown, index) => [cases[index], shown]);
    const expected = await byCase();
    expect(expected).toHaveLength(cases.length);
    for (const path of Object.keys(routes).slice(2)) {
      await page.goto(url + path);
      expect(await byCase(), path).toEqual(expected);
    }
  });
});

it("selects several options by their text, in groups and from a cache, for each value anew", () => {
  const render = vi.fn(() => (
    <optgroup>{[<option>1</option>, <option>2</option>, safe("<option value=3>x")]}</optgroup>
  ));
  const Options = defineComponent({ cache: { enabled: true }, render });
  const engine = createEngine();
  const select = (value) => engine.render(<select multiple value={value} children={<Options />} />);
  expect(select([1, 3])).toContain("<option selected>1</option><option>2</option><option selected value=3>");
  expect(select(["2"])).toContain("<option>1</option><option selected>2</option><option value=3>");
});

it("names a style that it leaves out, where mistakes are errors", () => {
  const node = <p style={{ color: "red;top:0" }} />;
  expect(createEngine().render(node)).toBe('<p style=""></p>');
  expect(() => createEngine({ strict: "all" }).render(node)).toThrow(/The style 'color' cannot be "red;top:0"/);
});

it("spells out true where htmx needs it, and nowhere else", () => {
  expect(createEngine().render(<p hx-boost hx-get x-data hx-push-url={false} />)).toBe(
    '<p hx-boost="true" hx-get x-data></p>',
  );
});

it("adds no unit to a style's number where a length would be wrong", () => {
  const style = { aspectRatio: 1.5, scale: 2, gridRowStart: 2, WebkitLineClamp: 2, columns: 3, top: 4 };
  expect(createEngine().render(<p style={style} />)).toBe(
    '<p style="aspect-ratio:1.5;scale:2;grid-row-start:2;-webkit-line-clamp:2;columns:3;top:4px;"></p>',
  );
});
