import { setImmediate as nextTurn } from "node:timers/promises";
import { createEngine, defineComponent, Provide, Slot, Template, TemplateError, useInject } from "djsx";
import { renderToString } from "preact-render-to-string";
import { describe, expect, test } from "vitest";
import { failureOf } from "./failure.js";

const cause = new RangeError("out of stock");
const fail = () => {
  throw cause;
};
const failLater = () => nextTurn().then(fail);

/** page.html > outer (TSX) > middle (template) > leaf, with healthy components before and after the leaf. */
function renderLeaf(leaf, method, isMiddleAsync = false) {
  const engine = createEngine({ templates: { "page.html": `{% component "outer" / %}` } });
  const Middle = defineComponent({
    name: "middle",
    template: `{% component "healthy" / %}\n  {% component "leaf" / %}{% component "healthy" / %}`,
    getTemplateData: () => (isMiddleAsync ? nextTurn({}) : {}),
  });
  const Healthy = () => <i />;
  engine.register("outer", defineComponent({ render: () => [<Middle key="a" />, <Healthy key="b" />] }));
  engine.register("healthy", Healthy);
  engine.register("leaf", leaf);
  return failureOf(() => engine[method]("page.html"));
}

function Plain() {
  return fail();
}

const SYNC = [
  ["render", defineComponent({ render: fail }), []],
  ["getTemplateData", defineComponent({ template: "", getTemplateData: fail }), []],
  ["onRenderBefore", defineComponent({ template: "", onRenderBefore: fail }), []],
  ["onRender", defineComponent({ onRender: fail }), []],
  ["onRenderAfter", defineComponent({ template: "", onRenderAfter: fail }), []],
  ["a plain component below", defineComponent({ render: () => <p>{<Plain />}</p> }), ["Plain"]],
];
const ASYNC = [
  ["an async render", defineComponent({ render: failLater }), []],
  ["async data", defineComponent({ template: "", getTemplateData: failLater }), []],
  ["a plain component below async data", defineComponent({ render: () => nextTurn(<Plain />) }), ["Plain"]],
];

describe.each([
  ["a sync render", "renderTemplate", false, SYNC],
  ["an async render", "renderTemplateAsync", false, [...SYNC, ...ASYNC]],
  ["a render that has waited", "renderTemplateAsync", true, [...SYNC, ...ASYNC]],
])("in %s", (_, method, isMiddleAsync, leaves) => {
  test.each(leaves)("a failure of %s has its cause, its chain and the calling tag", async (_, leaf, below) => {
    const error = await renderLeaf(leaf, method, isMiddleAsync);
    const components = ["outer", "middle", "leaf", ...below];
    expect(error).toBeInstanceOf(TemplateError);
    expect(error.cause).toBe(cause);
    expect(error).toMatchObject({ code: "render-failed", components, location: { line: 2, column: 6 } });
    expect(error.message).toContain("RangeError: out of stock");
    expect(error.message).toContain(components.join(" > "));
  });

  test.each([
    ["a variable that throws", "{{ fail }}", "render-failed"],
    ["a syntax error", "{{ a|uper }}", "unknown-filter"],
    ["an unknown component", "{% component 'nope' / %}", "not-registered"],
    ["a required slot", "{% slot 'top' required / %}", "slot"],
  ])("%s in a component's template has its own place and the whole chain", async (_, tag, code) => {
    const leaf = defineComponent({ template: `\n\n\n${tag}`, getTemplateData: () => ({ fail }) });
    const error = await renderLeaf(leaf, method, isMiddleAsync);
    expect(error).toMatchObject({
      code,
      components: ["outer", "middle", "leaf"],
      location: { line: 4, sourceLine: tag },
    });
  });

  test("a registered plain component stands once in the chain", async () => {
    expect((await renderLeaf(Plain, method, isMiddleAsync)).components).toEqual(["outer", "middle", "leaf"]);
  });
});

test.each([
  ["TSX", defineComponent({ render: () => <Slot /> })],
  ["a template", defineComponent({ template: `{% slot "default" / %}` })],
])("a failure in a fill for %s points at the fill", async (_, box) => {
  const engine = createEngine({ templates: { page: `{% component "box" %}\n {{ fail }}{% endcomponent %}` } });
  engine.register("box", box);
  const error = await failureOf(() => engine.renderTemplate("page", { fail }));
  expect(error).toMatchObject({ cause, components: ["box"], location: { name: "page", line: 2, column: 5 } });
});

test.each([
  ["a node that fails", () => <Plain />, "renderString"],
  ["a promise that rejects", failLater, "renderStringAsync"],
])("printing %s points at the variable", async (_, value, method) => {
  const error = await failureOf(() => createEngine()[method]("\n {{ value }}", { value }));
  expect(error).toMatchObject({ cause, location: { line: 2, column: 5 } });
});

describe.each(["render", "renderAsync"])("%s", (method) => {
  test.each(["text", 0, { status: 404 }])("keeps a thrown %j as the cause", async (thrown) => {
    const raise = () => {
      throw thrown;
    };
    for (const Fails of [raise, defineComponent({ render: raise }), defineComponent({ getTemplateData: raise })]) {
      const error = await failureOf(() => createEngine()[method](<Fails />));
      expect(error).toBeInstanceOf(TemplateError);
      expect(error.cause).toBe(thrown);
    }
  });

  const Inject = () => useInject("them");
  const Loop = defineComponent({ name: "loop", render: () => <Loop /> });

  test.each([
    ["no-provider", <Provide name="theme" value={1} children={<Inject />} />, "Did you mean 'theme'?"],
    ["slot", <Slot name="top" />, "outside any component"],
    ["invalid-value", <Template />, "either a name or a source"],
    ["limit", <Loop />, "loop > loop"],
  ])("explains a mistake in TSX: %s", async (code, node, advice) => {
    const error = await failureOf(() => createEngine()[method](node));
    expect(error).toMatchObject({ code, message: expect.stringContaining(advice) });
  });
});

test("our components say so when Preact renders them without an engine", () => {
  expect(() => renderToString(<Template source="" />)).toThrow("works only inside engine.render()");
});
