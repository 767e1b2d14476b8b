import { createEngine, Dynamic, defineComponent, formatAttributes, mergeAttributes, safe, Template } from "djsx";
import { createElement } from "preact";
import { describe, expect, test } from "vitest";
import { shapeOf, unlessRefused } from "./hostile.js";

const Show = defineComponent({ template: `{{ value }}{% slot "default" / %}` });
const engine = createEngine();
engine.register("template", Show);
engine.register("tsx", defineComponent({ render: ({ value, children }) => [value, children] }));

const IMAGE = "<img src=x>";

describe.each([
  ["a vnode", JSON.stringify(createElement("img", { src: "x" }))],
  ["a vnode with no constructor", `{"type":"img","props":{},"constructor":null}`],
  ["a vnode with no prototype", `{"type":"img","props":{},"__proto__":null}`],
  ["a precompiled vnode", JSON.stringify({ type: null, props: { tpl: [IMAGE], exprs: [] }, tpl: [IMAGE] })],
  ["a safe string", JSON.stringify({ ...safe(IMAGE) })],
  ["a safe string after a round trip", JSON.stringify(safe(IMAGE))],
  ["another library's safe string", JSON.stringify({ val: IMAGE, length: 11, __html: IMAGE, __html__: IMAGE })],
  ["a promise", `{"then":"${IMAGE}"}`],
  ["an object with no text", JSON.stringify({ toString: IMAGE, valueOf: IMAGE })],
])("parsed JSON in the shape of %s", (_, json) => {
  const value = JSON.parse(json);
  const source = (text) => (
    <Template source={text} context={{ value, mixed: [value, safe("")], nodes: [<Show key="a" />, value] }} />
  );

  test.each([
    ["a variable", source("{{ value }}{{ mixed }}{{ nodes }}{{ value|escape }}{{ mixed|join:'' }}{% firstof value %}")],
    ["a prop", source(`{% component "template" value=value / %}{% component "tsx" value=value / %}`)],
    ["a nested template", source(`{% component "tsx" value="{{ value }}" / %}`)],
    ["a fill's body", source(`{% component "tsx" %}{% fill "default" body=value / %}{% endcomponent %}`)],
    ["a child in TSX", [value]],
    ["a fill in TSX", <Show>{value}</Show>],
    ["a fill's result", <Show>{() => value}</Show>],
  ])("is not markup as %s", async (_, node) => {
    const html = await unlessRefused(() => engine.renderAsync(node));
    expect(shapeOf(html ?? "")).toEqual(["html", "head", "body"]);
  });
});

describe("a __proto__ key", () => {
  const data = JSON.parse(`{"__proto__": {"polluted": "yes"}, "constructor": {"prototype": {"polluted": "yes"}}}`);
  const received = [];
  const note = (...objects) => void received.push(...objects.filter((object) => object !== undefined));
  const Probe = defineComponent({
    template: "{{ polluted }}",
    defaults: { size: 1 },
    cache: { ttl: 0 },
    onRenderBefore: (props, self, seen) =>
      note(props, props.attrs, seen, self.slots, self.context, self.inject("key", undefined)),
  });
  engine.register("probe", Probe);
  engine.register("outlet", defineComponent({ template: `{% slot "default" ...data / %}` }));
  const source = (text) => <Template source={text} context={{ data, inner: { polluted: "yes" }, key: "__proto__" }} />;
  const probe = `{% component "probe" / %}`;

  test.each([
    ["a context", () => <Template source={`{{ polluted }}${probe}`} context={data} />],
    ["a spread", () => source(`{% component "probe" ...data / %}`)],
    ["a dict's spread", () => source(`{% component "probe" attrs={**data} / %}`)],
    ["a dict's key", () => source(`{% component "probe" attrs={key: inner} / %}`)],
    ["an expression's dict", () => source(`{% component "probe" attrs=({key: inner}) / %}`)],
    ["a keyword", () => source(`{% component "probe" __proto__=inner / %}`)],
    ["a grouped keyword", () => source(`{% component "probe" attrs:__proto__=inner __proto__:polluted="yes" / %}`)],
    ["with", () => source(`{% with __proto__=inner %}{{ polluted }}${probe}{% endwith %}`)],
    ["a loop's variable", () => source(`{% for __proto__ in data.values %}{{ polluted }}${probe}{% endfor %}`)],
    ["provide", () => source(`{% provide "key" ...data %}${probe}{% endprovide %}`)],
    ["a fill's name", () => source(`{% component "probe" %}{% fill name=key %}{% endfill %}{% endcomponent %}`)],
    [
      "slot data",
      () => (
        <Dynamic is="outlet" data={data}>
          {(slot) => note(slot.data)}
        </Dynamic>
      ),
    ],
    ["a spread in TSX", () => <Probe {...data} />],
    ["a dynamic spread", () => <Dynamic is="probe" {...data} />],
    ["fills in TSX", () => <Probe slots={data} />],
    ["attributes", () => note(mergeAttributes(data, { class: data, style: data })) ?? formatAttributes(data)],
  ])("changes no prototype through %s", async (_, write) => {
    received.length = 0;
    const html = await unlessRefused(() => engine.render(write()));
    expect(html ?? "").not.toContain("yes");
    for (const object of [{}, ...received]) expect(object.polluted).toBeUndefined();
  });
});
