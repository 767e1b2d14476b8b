import { defineComponent, SafeString } from "djsx";
import { expect, test } from "vitest";
import { failure, render } from "./render.js";

const context = {
  n: 2,
  name: "a<b",
  list: [1, 2],
  dict: { x: 1, y: 2 },
  map: new Map([["m", 1]]),
  user: { name: "ann", shout: () => "HI" },
};

async function inputsOf(words: string) {
  const seen: unknown[] = [];
  const probe = defineComponent({ render: (props, { args }) => void seen.push([args, props]) });
  await render(`{% component "probe" ${words} / %}`, { components: { probe }, context });
  expect(seen).toEqual([seen[0], seen[0], seen[0]]);
  return seen[0] as [unknown[], Record<string, unknown>];
}

test.each([
  ['1 "two" n', [1, "two", 2], {}],
  ["a=1 b=1.5 c=2.0 d=True e=None f='x'", [], { a: 1, b: 1.5, c: 2, d: true, e: null, f: "x" }],
  ["user.name x=user.shout", ["ann"], { x: "HI" }],
  ["...list 3 ...dict y=5", [1, 2, 3], { x: 1, y: 5 }],
  ["x=0 ...dict ...map", [], { x: 1, y: 2, m: 1 }],
  ['attrs:class="a" attrs:@click.stop="go" attrs:x:y=n', [], { attrs: { class: "a", "@click.stop": "go", "x:y": 2 } }],
  ["@click=1 #id=2 a.b=3 data-x=4 :bind=5", [], { "@click": 1, "#id": 2, "a.b": 3, "data-x": 4, ":bind": 5 }],
  ['a=[1, n, [name|upper]] b={"k": n, name: {"z": []}}', [], { a: [1, 2, ["A<B"]], b: { k: 2, "a<b": { z: [] } } }],
  ['a=[*list, 3] b={**dict, "y": 9}', [], { a: [1, 2, 3], b: { x: 1, y: 9 } }],
  ['a=user.name|upper b=n|add:3 c=missing|default:"d" d=[1, 2]|length', [], { a: "ANN", b: 5, c: "d", d: 2 }],
  ['a="{{ list }}" b="{{ n }}" c="{{ n }}!" d="{{ n }}{{ n }}"', [], { a: [1, 2], b: 2, c: "2!", d: "22" }],
  ['a="{% if n %}yes{% endif %} {# c #}{{ name }}"', [], { a: "yes a<b" }],
  ['a=(n + 1) b=(not n) c=("x" if n > 1 else "y") d=(user["name"].upper())', [], { a: 3, b: false, c: "x", d: "ANN" }],
  ['\n  1\n  a=[\n 1,\n 2,\n ]\n  {# note #}\n b="x"\n', [1], { a: [1, 2], b: "x" }],
  ['a=_("Hello") only', [], { a: "Hello" }],
  ["a=missing", [], { a: undefined }],
])("the arguments %j reach JavaScript as plain values", async (words, args, props) => {
  expect(await inputsOf(words)).toStrictEqual([args, props]);
});

test("a string with markup and values in it arrives as safe HTML, with the values escaped", async () => {
  const [, { a }] = await inputsOf('a="<i>{{ name }}</i>"');
  expect(a).toBeInstanceOf(SafeString);
  expect(String(a)).toBe("<i>a&lt;b</i>");
});

test("a key named __proto__ is an ordinary prop", async () => {
  const [, props] = await inputsOf("__proto__=dict");
  expect(Object.getPrototypeOf(props)).toBe(Object.prototype);
  expect(props.x).toBeUndefined();
});

test.each([
  ['{% component "c" v=1 / %}', "[1]"],
  ['{% component "c" v=1 %}{% endcomponent %}', "[1]"],
  ['{% component "c" v=2.0 / %}', "[2.0]"],
  ['{% component "c" v=name / %}', "[a&lt;b]"],
  ['{% component "c" v="{{ name }}!" / %}', "[a&lt;b!]"],
  ['{% with v="outer" %}{% component "c" v=missing / %}{% endwith %}', "[]"],
  [`{% component "c" v="{% component 'c' v=n / %}" / %}`, "[[2]]"],
])("%s prints its prop as the caller would", async (source, html) => {
  expect(await render(source, { components: { c: "[{{ v }}]" }, context })).toBe(html);
});

test.each([
  ['{% component "c" a=1 2 / %}', /positional argument cannot follow/],
  ['{% component "c" attrs=dict attrs:a=1 / %}', /both as attrs=… and as attrs:key=…/],
  ['{% component "c" ...n / %}', /Only a list or a dict can be spread/],
  ["{% component name / %}", /name comes first, in quotes/],
  ['{% component "c" %}', /endcomponent/],
  ['{% component "c" a=(user.constructor.constructor("return 1")()) / %}', /constructor/],
])("%s is refused, with its place", async (source, reason) => {
  const error = await failure(`\n${source}`, { components: { c: "" }, context });
  expect(error.reason).toMatch(reason);
  expect(error.location?.line).toBe(2);
});
