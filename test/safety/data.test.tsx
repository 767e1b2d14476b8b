import { rmSync } from "node:fs";
import {
  createEngine,
  Dynamic,
  defineComponent,
  formatAttributes,
  getComponentUrl,
  mergeAttributes,
  Provide,
  Slot,
  safe,
  Template,
  useInject,
} from "djsx";
import fc from "fast-check";
import { afterAll, describe, expect, test } from "vitest";
import { temporaryFolder, writeFiles } from "../support/project.js";
import { expectSameShape, hostileText, nodesOf, RUNS, trap, unlessRefused } from "./hostile.js";

const locales = temporaryFolder("locales");
afterAll(() => rmSync(locales, { recursive: true }));
writeFiles(locales, {
  "de/LC_MESSAGES/django.po": `msgid ""\nmsgstr "Content-Type: text/plain; charset=UTF-8\\n"\n\nmsgid "Hello %(x)s"\nmsgstr "Hallo %(x)s"\n`,
});

const ShowTemplate = defineComponent({ template: `<p title="{{ text }}">{{ text }}{% slot "default" / %}</p>` });
const ShowTsx = defineComponent({ render: ({ text, children }) => <p title={text}>{[text, children]}</p> });
const Cached = defineComponent({ extends: ShowTemplate, name: "cached", cache: { includeSlots: true } });
const View = defineComponent({ name: "view", view: { public: true, path: "/v/<path:id>/", get: () => "" } });
const components = {
  template: ShowTemplate,
  tsx: ShowTsx,
  plain: ({ text, children }) => <p title={text}>{[text, children]}</p>,
  cached: Cached,
  highlighted: defineComponent({ extends: ShowTemplate, debugHighlight: { components: true, slots: true } }),
  attrs: defineComponent({ template: "<p {% html_attrs attrs %}></p>" }),
  template_slot: defineComponent({ template: `{% slot "default" value=text %}{{ text }}{% endslot %}` }),
  tsx_slot: defineComponent({ render: ({ text }) => <Slot data={{ value: text }}>{text}</Slot> }),
  inject: () => useInject("key").value,
  fails: defineComponent({
    render({ text }) {
      throw new Error(text);
    },
  }),
};

const engine = createEngine({
  templates: { part: "{{ text }}", base: "{% block a %}{{ x }}{% endblock %}" },
  urls: { item: "/items/<path:id>/" },
  localeDirs: [locales],
  language: "de",
  debug: true,
});
for (const [name, component] of Object.entries(components)) engine.register(name, component);

function renderSource(source: string, x: string) {
  const object = new (class {
    toString = () => x;
  })();
  const context = { x, list: [x, [x]], dict: { [x]: x }, map: new Map([[x, x]]), object, props: { text: x }, trap };
  const request = new Request(`http://localhost/?${new URLSearchParams({ a: x, [x]: "b" })}`);
  return engine.renderStringAsync(source, { ...context, csrf_token: x }, { request, deps: "simple" });
}

function renderNode(node) {
  return engine.renderStringAsync("{{ node }}", { node, trap }, { deps: "simple" });
}

test.each([
  ["marked safe", (x) => renderSource("{{ x|safe }}", x)],
  ["in an attribute without quotes", (x) => renderSource("<p title={{ x }}>", x)],
  ["compiled", async (x) => `harmless${(await unlessRefused(() => renderSource(x, ""))) && ""}`],
])("these tests would notice data that is %s", async (_, render) => {
  await expect(expectSameShape(render)).rejects.toThrow("Property failed");
});

const CALLS = ["template", "tsx", "plain", "cached", "highlighted"].flatMap((name) => [
  `{% component "${name}" text=x %}{{ x }}{% endcomponent %}`,
  `{% component "${name}" text="{{ x }}" / %}{% component "${name}" text="a {{ x }} {% firstof x %}" / %}`,
  `{% component "${name}" text="{% firstof x %}" / %}`,
  `{% component "${name}" ...props / %}{% component "dynamic" is="${name}" text=x / %}`,
  `{% component "${name}" text=("a" + x) / %}{% component "${name}" text=[x, {"a": x}]|first / %}`,
]);

test.each([
  `<p title="{{ x }}" lang='{{ x }}'>{{ x }}</p><textarea>{{ x }}</textarea><title>{{ x }}</title>`,
  "{{ list }}{{ dict }}{{ map }}{{ object }}{{ dict.items }}{{ list.1.0 }}{{ x.0 }}{{ x.upper }}",
  "{% for key, value in dict.items %}{{ key }}{{ value }}{% endfor %}{% for letter in x %}{{ letter }}{% endfor %}",
  "{% with y=x %}{{ y }}{% endwith %}{% include 'part' with text=x only %}",
  "{% extends 'base' %}{% block a %}{{ block.super }}{{ block.super|lower }}{% endblock %}",
  "{% firstof no x %}{% firstof x as y %}{{ y }}{% cycle x x %}{% cycle x x as z %}{{ z }}",
  "{% filter upper %}{{ x }}{% endfilter %}{% spaceless %}{{ x }}{% endspaceless %}{% ifchanged %}{{ x }}{% endifchanged %}",
  "{% filter default:x %}{% endfilter %}",
  "{% filter add:x %}a{% endfilter %}",
  "{% regroup list by 0 as groups %}{% for group in groups %}{{ group.grouper }}{{ group.list }}{% endfor %}",
  "{% csrf_token %}",
  "{% debug %}",
  `<a href="{% querystring b=x %}" lang='{% querystring dict %}'></a>`,
  `<script>const a = "{{ x|escapejs }}";</script>{{ dict|json_script:x }}<p></p>`,
  `{% load i18n %}<p title="{% translate x %}">{% translate x noop %}{% translate x as y %}{{ y }}</p>`,
  "{% load i18n %}{% blocktranslate %}Hello {{ x }}{% endblocktranslate %}",
  "{% load i18n %}{% blocktranslate with y=x count n=2 asvar z %}{{ y }}{% plural %}{{ y }}{% endblocktranslate %}{{ z }}",
  `<p {% html_attrs props title=x lang="a {{ x }}" defaults:id=x %}></p>`,
  `<p {% html_attrs class="a" class=x %}></p>`,
  `{% component "attrs" attrs:title=x attrs:lang="{{ x }}" / %}{% component "attrs" attrs=props / %}`,
  `{% provide "key" value=x %}{% component "inject" / %}{% endprovide %}`,
  `{% component "error_fallback" fallback=x %}{% component "fails" / %}{% endcomponent %}`,
  `{% component "error_fallback" %}{% fill "content" %}{% component "fails" text=x / %}{% endfill %}{% fill "fallback" data="d" %}{{ d.error }}{{ d.error.message }}{% endfill %}{% endcomponent %}`,
  ...CALLS,
  ...["template_slot", "tsx_slot"].flatMap((name) => [
    `{% component "${name}" text=x %}{% fill "default" data="d" fallback="f" %}{{ d.value }}{{ f }}{% endfill %}{% endcomponent %}`,
    `{% component "${name}" %}{% fill "default" body=x / %}{% endcomponent %}`,
  ]),
])("data adds no markup through %s", (source) => expectSameShape((x) => renderSource(source, x)));

test.each([
  `<a href="{% url 'item' x %}" lang='{% url "item" id=x %}'></a>`,
  `<p {% html_attrs style="top: 0" style={"color": x} %}></p>`,
  `{% load static %}<img src="{% static x %}" alt='{% static x %}'>`,
])("data adds no markup through %s, or is refused", (source) => expectSameShape((x) => renderSource(source, x), true));

test.each([
  [
    "children and attributes",
    (x) => (
      <p title={x} class={x} style={{ color: x }} data-a={x}>
        {[x, safe("<br>"), x]}
      </p>
    ),
  ],
  ["a textarea's value", (x) => [<textarea key="a" value={x} />, <p key="b" />]],
  [
    "props and children",
    (x) =>
      [ShowTemplate, ShowTsx, Cached].map((Show, key) => (
        <Show key={key} text={x}>
          {x}
        </Show>
      )),
  ],
  ["a fill that is a function", (x) => <ShowTemplate>{async () => x}</ShowTemplate>],
  [
    "slot data",
    (x) => (
      <components.template_slot text={x}>{({ data, fallback }) => [data.value, fallback]}</components.template_slot>
    ),
  ],
  ["a spread", (x) => <Dynamic is="template" {...{ text: x, [x]: x }} />],
  ["a template's context", (x) => <Template name="part" context={{ text: x }} />],
  [
    "a provided value",
    (x) => (
      <Provide name="key" value={{ value: x }}>
        <components.inject />
      </Provide>
    ),
  ],
  [
    "merged attributes",
    (x) =>
      safe(`<p ${formatAttributes(mergeAttributes({ title: x, class: "a" }, { title: x, class: { [x]: true } }))}>`),
  ],
  [
    "a component's URL",
    (x) => safe(`<a href="${getComponentUrl(View, { params: { id: "1" }, query: { [x]: x }, fragment: x })}">`),
  ],
])("data adds no markup in TSX through %s", (_, write) => expectSameShape((x) => renderNode(write(x))));

test("data adds no markup through the path of a component's URL", () =>
  expectSameShape((id) => `<a href="${getComponentUrl(View, { params: { id } })}">`, true));

test("cached HTML comes back as it was stored, whatever it holds", () =>
  fc.assert(
    fc.asyncProperty(hostileText, async (text) => {
      const [fresh, first, second] = [ShowTemplate, Cached, Cached].map((Show) => engine.render(<Show text={text} />));
      expect([first, second]).toEqual([fresh, fresh]);
    }),
    RUNS,
  ));

describe.each([
  ["html_attrs", (attrs) => engine.renderString("<p {% html_attrs attrs %}></p>", { attrs })],
  ["a spread in html_attrs", (attrs) => engine.renderString("<p {% html_attrs ...attrs %}></p>", { attrs })],
  ["formatAttributes", (attrs) => `<p ${formatAttributes(attrs)}></p>`],
  ["a spread in TSX", (attrs) => engine.render(<p {...attrs} />)],
])("a hostile name in %s", (_, render) => {
  test("gives one attribute of that name at most", () =>
    fc.assert(
      fc.asyncProperty(hostileText, async (name) => {
        const html = await unlessRefused(() => render({ [name]: "value" }));
        if (html === undefined) return;
        const [, , , paragraph, ...others] = nodesOf(html);
        expect(others).toEqual([]);
        expect(paragraph.attrs.slice(1), html).toEqual([]);
        // In a tag's arguments, `a:b` is the key `b` in the group `a`.
        for (const attribute of paragraph.attrs)
          expect([name, name.split(":")[0]].map((each) => each.toLowerCase())).toContain(attribute.name);
      }),
      RUNS,
    ));
});
