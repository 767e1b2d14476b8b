import { type Attributes, composeAttributes, defineComponent, formatAttributes, mergeAttributes, safe } from "djsx";
import { expect, test } from "vitest";
import { failure, render } from "./render.js";

test.each([
  [[{ a: "1", b: 2 }, null, { a: "3" }], { a: "1 3", b: 2 }],
  [
    [
      { a: "1", b: true, c: null },
      { a: false, b: true, c: "x" },
    ],
    { a: "1", b: true, c: "x" },
  ],
  [[{ class: "a  b" }, { class: ["c", { b: false, d: 1, e: "" }, [null, "a"]] }], { class: "a c d" }],
  [[{ class: new Set(["a"]) }, { class: new Map([["b c", true]]) }], { class: "a b c" }],
  [
    [{ style: "color: red; top: 0" }, { style: [{ color: "blue", top: null }, "left:1px"] }],
    { style: "color: blue; top: 0; left: 1px;" },
  ],
  [[{ style: "color: red; top: 0" }, { style: { color: false } }], { style: "top: 0;" }],
  [[{ style: '/* a:b; */ background: url(a;b); content: ";"' }], { style: 'background: url(a;b); content: ";";' }],
  [
    [{ style: "background: url(/*/a.png); content: '/* x */'" }],
    { style: "background: url(/*/a.png); content: '/* x */';" },
  ],
  [[{ style: 'content: "a\\";b"; width: calc((1px);2)' }], { style: 'content: "a\\";b"; width: calc((1px);2);' }],
  [[{ class: "", style: {} }], {}],
])("mergeAttributes(%j)", (sets, merged) => {
  expect(mergeAttributes(...sets)).toEqual(merged);
});

test.each([
  [{ a: "x", b: true, c: false, d: null, e: undefined, f: 0, g: "" }, 'a="x" b f="0" g=""'],
  [{ title: `"'<>&` }, 'title="&quot;&#x27;&lt;&gt;&amp;"'],
  [{ title: safe('&amp;"') }, 'title="&amp;&quot;"'],
  [{ "@click.stop": "a", ":x": "b" }, '@click.stop="a" :x="b"'],
  [{ class: ["a", { b: true }], style: { top: 0 } }, 'class="a b" style="top: 0;"'],
])("formatAttributes(%j)", (attributes, html) => {
  expect(formatAttributes(attributes).html).toBe(html);
});

test.each(["", "a b", 'a"', "a>", "a=b", "a/", "a\n"])("%j cannot be an attribute's name", (name) => {
  expect(() => formatAttributes({ [name]: 1 })).toThrow(/cannot be an attribute's name/);
});

test.each(["red; position: fixed", "url(a", '"a', "red /*", "red}", "a\\"])(
  "the style value %j cannot reach past its property",
  (color) => {
    expect(() => mergeAttributes({ style: { color } })).toThrow(/style 'color'/);
  },
);

const context = {
  attrs: { id: "a", class: "x" },
  defaults: { id: "d", role: "r", class: "y" },
  text: '"<',
  map: new Map([["k", 1]]),
};

test.each([
  ["", ""],
  ["missing", ""],
  ["attrs defaults", 'id="a" role="r" class="x"'],
  ['defaults=defaults attrs=map class="z" class="w"', 'id="d" role="r" k="1" class="y z w"'],
  ['attrs defaults:class="y" defaults:lang="en" id="b"', 'lang="en" id="a b" class="x"'],
  ["attrs:title=text hidden=True open=False x=None", 'title="&quot;&lt;" hidden'],
  ['class=["a", {"b": True, "c": False}] style={"top": 0} style="left: 0"', 'class="a b" style="top: 0; left: 0;"'],
  ["...attrs id=1.0", 'id="a 1.0" class="x"'],
  ['title="a &amp; {{ text }}" title="b"', 'title="a &amp; &quot;&lt; b"'],
  ['class="a {{ text }}"', 'class="a &quot;&lt;"'],
])("the html_attrs tag takes %j", async (words, html) => {
  expect(await render(`{% html_attrs ${words} %}`, { context })).toBe(html);
});

test("{% html_attrs %} refuses what is no dict", async () => {
  expect((await failure("{% html_attrs text %}", { context })).reason).toMatch(/takes dicts of attributes/);
});

test("attributes from a caller merge into a component in either language", async () => {
  const tsx = defineComponent({
    render: ({ attrs }: { attrs: Attributes }) => <p {...mergeAttributes({ class: "card" }, attrs)} />,
  });
  const template = '<p {% html_attrs class="card" ...attrs %}></p>';
  const source = '{% component "c" attrs:class={"wide": True} attrs:title="a {{ text }}" attrs:hidden=True / %}';
  for (const c of [tsx, template])
    expect(await render(source, { components: { c }, context })).toBe(
      '<p title="a &quot;&lt;" hidden class="card wide"></p>',
    );
});

test("composeAttributes lets the last value win, except in class and style", () => {
  const sets = [
    { id: "a", class: "x", style: "top: 0", hidden: true },
    null,
    { id: safe("&lt;"), class: { y: true }, hidden: false },
  ];
  expect(formatAttributes(composeAttributes(...sets)).html).toBe('id="&lt;" class="x y" style="top: 0;"');
});

test.each([
  ["{% attrs %}{% attrs missing None %}", ""],
  ['{% attrs defaults [attrs, [{"title": text}]] %}', 'id="a" role="r" class="y x" title="&quot;&lt;"'],
  ['{% component "c" v="{% attrs defaults attrs %}" / %}', 'a 3 id="a" role="r" class="y x"'],
  ['{% component "tsx" v="{% attrs defaults attrs %}" / %}', '<p id="a" role="r" class="y x"></p>'],
])("%s composes attributes", async (source, html) => {
  const components = { c: "{{ v.id }} {{ v|length }} {{ v }}", tsx: ({ v }: { v: object }) => <p {...v} /> };
  expect(await render(source, { components, context })).toBe(html);
});

test.each(["text", 'attrs id="a"'])("the attrs tag refuses %j", async (words) => {
  expect((await failure(`{% attrs ${words} %}`, { context })).reason).toMatch(/^\{% attrs %\} takes dicts/);
});
