import { createEngine, defineComponent, ErrorFallback, Library, Template } from "djsx";
import { describe, expect, test } from "vitest";

const nest = (open: string, close: string, times: number) => open.repeat(times) + close.repeat(times);

function engineWith(options, settings = {}) {
  const engine = createEngine(settings);
  engine.register("loop", defineComponent(options));
  return engine;
}

describe("a template past a limit names that limit", () => {
  test.each([
    ["templateSize", "x".repeat(1_000_001)],
    ["nesting", nest("{% if a %}", "{% endif %}", 5000)],
    ["nesting", nest('{% component "loop" %}', "{% endcomponent %}", 5000)],
    ["nesting", `{% component "loop" a=${nest("[", "]", 5000)} / %}`],
    ["nesting", `{% component "loop" a=${"(".repeat(5000)}1${")".repeat(5000)} / %}`],
    ["nesting", `{% if ${"not ".repeat(5000)}a %}{% endif %}`],
    ["nesting", `{{ a${"|lower".repeat(5000)} }}`],
    ["requestedSize", '{{ "a"|ljust:2000000000 }}'],
    ["requestedSize", `{{ "ab"${"|make_list".repeat(50)} }}`],
    ["requestedSize", `{{ "'"${"|addslashes".repeat(50)} }}`],
    ["requestedSize", `{{ "a"${"|unordered_list".repeat(50)} }}`],
    ["requestedSize", `{{ "a"|ljust:10000|addslashes|make_list|join:"--"|length }}`],
    ["requestedSize", `{% with a="'" %}${nest("{% with a=a|addslashes %}", "{% endwith %}", 50)}{% endwith %}`],
    ...["make_list", "safeseq", "escapeseq", "unordered_list"].map((name) => [
      "requestedSize",
      `{{ "a"|ljust:1001|${name} }}`,
    ]),
    ["requestedSize", '{% with a="a"|ljust:101 %}{{ a|join:a }}{% endwith %}'],
    ["requestedSize", `{% now "${"r".repeat(400)}" %}`],
    ["depth", "{% partialdef again inline %}{% partial again %}{% endpartialdef %}"],
  ])("%s (%#)", (name, source) => {
    const engine = engineWith({ template: "" }, { limits: { requestedSize: 10_000 } });
    expect(() => engine.renderString(source)).toThrow(`raise limits.${name}`);
  });

  test("long text may go through filters that do not multiply it, up to ten times the size", () => {
    const engine = createEngine({ limits: { requestedSize: 100 } });
    const render = (filters, x) => engine.renderString(`{{ x|${filters}|length }}`, { x });
    expect(render("upper|safe", "a".repeat(1000))).toBe("1000");
    expect(render("pprint", { a: "a".repeat(500) })).toBe("509");
    expect(() => render("upper", "a".repeat(1001))).toThrow("raise limits.requestedSize");
    expect(() => render("addslashes", "'".repeat(51))).toThrow("raise limits.requestedSize");
    expect(render('join:""', Array(50).fill("aaaa"))).toBe("200");
    expect(() => render('join:"--"', Array(50).fill("a"))).toThrow("The size of a filter's result");
  });

  test("long data is not refused where the template does not multiply it", () => {
    const engine = createEngine({ limits: { requestedSize: 100 } });
    expect(engine.renderString("{{ x|make_list|length }}", { x: "a".repeat(10) })).toBe("10");
    expect(engine.renderString('{{ x|safeseq|join:", " }}', { x: Array(100).fill("a") })).toHaveLength(298);
    expect(engine.renderString('{{ "a b/é:"|urlencode:x }}', { x: "é: ".repeat(100) })).toBe("a b%2F%C3%A9:");
  });

  test("a raised limit lets it through", () => {
    const source = nest("{% if 1 %}.", "{% endif %}", 250);
    expect(createEngine({ limits: { nesting: 300 } }).renderString(source)).toBe(".".repeat(250));
  });
});

describe("a cycle shows its chain", () => {
  test("of includes", () => {
    const templates = { page: '{% include "a" %}', a: '{% include "b" %}', b: '{% include "a" %}' };
    expect(() => createEngine({ templates }).renderTemplate("page")).toThrow(/(a > b > a|b > a > b).*limits\.depth/);
  });

  test("of parent templates", () => {
    const templates = { a: '{% extends "b" %}', b: '{% extends "a" %}' };
    expect(() => createEngine({ templates }).renderTemplate("a")).toThrow("a > b > a");
  });

  const twice = '{% component "loop" / %}{% component "loop" / %}';
  const Twice = defineComponent({ name: "loop", render: () => [<Twice key="a" />, <Twice key="b" />] });

  test.each([
    ["templates", { template: twice }, "depth"],
    ["TSX", { extends: Twice }, "depth"],
    ["both languages", { render: () => <Template source={twice} /> }, "depth"],
    ["hooks", { template: twice, onRenderAfter: () => {} }, "depth"],
    [
      "error fallbacks",
      {
        render: () =>
          [0, 1].map((key) => (
            <ErrorFallback key={key}>
              <Template source='{% component "loop" / %}' />
            </ErrorFallback>
          )),
      },
      "depth",
    ],
    ["async components", { template: twice, getTemplateData: async () => ({}) }, "promises"],
  ])("of %s", async (_, options, limit) => {
    const error = await engineWith(options)
      .renderStringAsync('{% component "loop" / %}')
      .catch((thrown) => thrown);
    expect(error.code).toBe("limit");
    expect(error.message).toContain(`limits.${limit}`);
    expect(error.message).toMatch(/loop > (error_fallback > )?loop/);
  });
});

describe("a recursive component 200 deep renders", () => {
  const template = '<i>{% if n %}{% component "loop" n=n|add:-1 / %}{% endif %}</i>';
  const Deep = defineComponent({ render: ({ n }) => <i>{n > 0 && <Deep n={n - 1} />}</i> });

  test.each([
    ["as a template", { template }],
    ["in TSX", { extends: Deep }],
    ["through <Template>", { render: (props) => <Template source={template} context={props} /> }],
    ["with hooks", { template, onRenderAfter: () => {} }],
    ["with async data", { template, getTemplateData: async (props) => props }],
  ])("%s", async (_, options) => {
    expect(await engineWith(options).renderStringAsync('{% component "loop" n=199 / %}')).toBe(
      nest("<i>", "</i>", 200),
    );
  });
});

describe("a huge template under the limit renders", () => {
  test("with 40,000 loops", () => {
    const source = "{%for a in b%}.{%endfor%}".repeat(40_000);
    expect(createEngine().renderString(source, { b: [1] })).toHaveLength(40_000);
  });

  test("with tags that set variables and wait, after thousands of others", async () => {
    const builtins = [new Library().simpleTag("later", async ({ args }) => args[0])];
    const loop = "{% for a in b %}{% if a %}{% later a as c %}{% endif %}{{ c }}{% endfor %}";
    const source = "{% for a in b %}{% endfor %}".repeat(2000) + loop;
    expect(await createEngine({ builtins }).renderStringAsync(source, { b: [1, 0, 2] })).toBe("112");
  });
});
