import fc from "fast-check";
import { expect, test } from "vitest";
import { engineWith } from "../cotton/support.js";
import { expectSameShape, hostileText, nodesOf, RUNS, trap, unlessRefused } from "./hostile.js";

const engine = engineWith({
  p: "<p {{ attrs }}>{{ slot }}{{ title }}</p>",
  hidden: "<noscript><img {{ attrs }}></noscript><title><i {{ attrs }}></title><!-- <i {{ attrs }}> -->",
  proxy: '<c-p :attrs="attrs">{{ slot }}</c-p>',
  merged: `<c-vars class:merge="a" /><p class="{{ class }}" {{ attrs.attrs_dict|merge:"title:b" }}></p>`,
  read: "{% if slot %}{{ slot|lower }}{{ slot }}{% endif %}",
  first: "{{ list|length }}<p title='{{ list.0 }}'></p>{% for each in list %}<br>{% endfor %}",
});
const render = (source, x) => engine.renderString(source, { x, attributes: { title: x }, named: { [x]: "a" }, trap });

test.each([
  '<c-p :title="x" />',
  "<c-p title=x />",
  '<c-p title="{{ x }}" ::a=\'"{{ x }}"\' />',
  '<c-p title="a" :attrs="attributes" />',
  '<c-p {% if x %}:title="x"{% endif %} />',
  "<c-p :title=\"[x, {'a': x}]\" />",
  '<c-p :title="{{ x }}" />',
  '<c-p :title="a{{ x }}" />',
  '<c-hidden :title="x" />',
  '<c-proxy :title="x">{{ x }}</c-proxy>',
  '<c-merged :class="x" :title="x" />',
  "<c-read>{{ x }}</c-read>",
  '<c-p><c-slot name="title">{{ x }}</c-slot></c-p>',
  `<c-first :list="['{{ x }}']" /><c-first :list="[{{ x }}]" /><c-first :list="['{{ x|safe }}']" />`,
  '{% component "p" title=x / %}',
  '<c-portal name="a" /><c-portal to="a">{{ x }}</c-portal>',
])("data adds no markup through %s", (source) => expectSameShape((x) => render(source, x)));

test("a browser reads a value in attrs as it was given", () =>
  fc.assert(
    fc.property(fc.oneof(hostileText, fc.constantFrom("?a&copy=1&b", "&copy", "&amp;", "&#38 &not-")), (text) => {
      const [{ value }] = nodesOf(render('<c-p :lang="x" />', text))[3].attrs;
      expect(value).toBe(text.replace(/\r\n?/g, "\n").replaceAll("\0", "\ufffd"));
    }),
    RUNS,
  ));

test("a hostile name in a spread gives one attribute at most", () =>
  fc.assert(
    fc.asyncProperty(hostileText, async (name) => {
      const html = await unlessRefused(() => render('<c-p :attrs="named" />', name));
      if (html !== undefined)
        expect(
          nodesOf(html)
            .slice(3)
            .map(({ attrs }) => attrs.length),
        ).toEqual([1]);
    }),
    RUNS,
  ));

test("data in a :dynamic value is never a list or a variable", () => {
  for (const x of ["[1, 2]", "1, 2", "trap", "'a', 'b'", "{'a': 1}"])
    expect(
      engineWith({ x: "{{ a|length }} {{ b|safe }}" }).renderString('<c-x :a="[{{ x|safe }}]" :b="{{ x|safe }}" />', {
        x,
        trap,
      }),
    ).toBe(`1 ${x}`);
  expect(trap).not.toHaveBeenCalled();
});
