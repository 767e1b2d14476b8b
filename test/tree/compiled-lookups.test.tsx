import { createEngine, defineComponent, safe } from "djsx";
import { useId } from "preact/hooks";
import { expect, test } from "vitest";

const engine = createEngine();

test.each([
  ["{{ a.props }}{{ a.type }}", <p>x</p>, ""],
  ["{{ a.html }}", safe("<b>"), ""],
  [
    "{{ a.pathname }}{{ a.searchParams.sort }}{{ a.toJSON }}{{ a.search }}",
    new URL("http://x.test/p?b&a"),
    "/p?b&amp;a",
  ],
  [
    "{{ a.method }}{{ a.text }}{{ a.bodyUsed }}",
    new Request("http://x.test", { method: "POST", body: "b" }),
    "POSTFalse",
  ],
  ["{{ a.abort }}{{ a.signal.aborted }}", new AbortController(), "False"],
  ["{{ a.size }}", new Map([["k", 1]]), ""],
  ["{{ a.toString }}{{ a.valueOf }}{{ toString }}", {}, ""],
  ["{{ a.b }}{{ a.constructor }}", { constructor: "c", b: 1 }, "1c"],
  ["{{ a.b }}", Object.assign(Object.create(null), { b: 1 }), "1"],
  [
    "{{ a.b }}",
    {
      c: 2,
      b() {
        return this.c;
      },
    },
    "2",
  ],
  ["{% for x in a %}{{ forloop.revcounter }}{{ forloop.last }}{% endfor %}", "ab", "2False1True"],
  ["{% for x in a %}{% with forloop=x %}{{ forloop.counter }}{% endwith %}{% endfor %}", [{ counter: 7 }], "7"],
  ["{% for forloop in a %}{{ forloop.counter }}{% endfor %}", [{ counter: 7 }], "7"],
  ["{% for x in a %}{% for y in x %}{% empty %}{{ forloop.counter }}{% endfor %}{% endfor %}", [[1], []], "2"],
])("%s (%#)", (source, a, html) => {
  expect(engine.renderString(source, { a })).toBe(html);
});

test("a template follows a name that is registered anew", () => {
  const source = '{% component "c" / %}';
  engine.register("c", defineComponent({ template: "old" }));
  expect(engine.renderString(source)).toBe("old");
  engine.registry.unregister("c");
  expect(() => engine.renderString(source)).toThrow("No component 'c'");
  engine.register("c", defineComponent({ template: "new" }));
  expect(engine.renderString(source)).toBe("new");
});

test("render can call hooks after getTemplateData has rendered something", () => {
  const Inner = () => <i id={useId()} />;
  const Outer = defineComponent({
    getTemplateData: (_, self) => ({ inner: self.renderToString(<Inner />) }),
    render: ({ inner }) => <b id={useId()}>{inner}</b>,
  });
  expect(engine.render(<Outer />)).toBe('<b id="P0-1"><i id="P0-0"></i></b>');
});

test.each([0, 1, 2, 3])("a context's method that gives nothing is called once, from %i layers above it", (layers) => {
  let calls = 0;
  class Page {
    visit() {
      calls++;
    }
  }
  const templates = { t0: "[{{ visit }}]" };
  for (let layer = 1; layer <= layers; layer++) templates[`t${layer}`] = `{% include "t${layer - 1}" with a=1 %}`;
  expect(createEngine({ templates }).renderTemplate(`t${layers}`, new Page())).toBe("[]");
  expect(calls).toBe(1);
});
