import { defineComponent } from "djsx";
import nunjucks from "nunjucks";
import { describe, expect, it } from "vitest";
import { connected, theirSafe } from "./support.js";

const CARD = '{% component "card" / %}';
const components = {
  card: { template: "<p></p>", css: "p{}" },
  slow: { template: "<i></i>", css: "i{}", getTemplateData: async () => ({}) },
};
const PAGE = "<head><style>p{}</style></head><p></p><p></p><p></p>";

function extension(run) {
  const parse = (parser, nodes) => {
    parser.advanceAfterBlockEnd(parser.nextToken().value);
    return new nodes.CallExtension("Show", "run");
  };
  return { tags: ["show"], parse, run };
}

describe.each([
  ["its environment", (_, context) => context.env.renderString(CARD, {})],
  ["the connected environment", (env) => env.renderString(CARD, {})],
  ["a template's name", (env) => env.render("card.html")],
  ["a compiled template", (env) => env.getTemplate("card.html").render()],
  ["a template that it compiles", (_, context) => nunjucks.compile(CARD, context.env).render({})],
])("a page has each file once if it renders with %s", (_, render) => {
  it.each([
    ["a filter", "{{ 1 | show }}"],
    ["a global", "{{ show() }}"],
    ["an extension", "{% show %}"],
  ])("in %s", async (_, use) => {
    const { env, later } = connected(components, { "card.html": CARD });
    const show = (context) => theirSafe(render(env, context));
    const showHere = function () {
      return show(this);
    };
    env.addFilter("show", showHere).addGlobal("show", showHere).addExtension("Show", extension(show));
    env.addFilter("pause", (_, done) => setTimeout(done, 1, null, ""), true);
    expect(env.renderString(`<head></head>${use}${CARD}${use}`, {})).toBe(PAGE);
    expect(await later(`<head></head>${use}{{ 1 | pause }}${CARD}${use}`)).toBe(PAGE);
    expect(env.renderString(CARD, {})).toBe("<style>p{}</style><p></p>");
  });
});

describe("a filter that renders", () => {
  it("may wait, while other pages render", async () => {
    const { env, later } = connected(components);
    const show = function (name, done) {
      setTimeout(() => this.env.renderString("{% component name / %}", { name }, done), 1);
    };
    env.addFilter("show", show, true);
    const page = (name) => later("<head></head>{{ name | show | safe }}{{ name | show | safe }}", { name });
    expect(await Promise.all([page("slow"), page("card")])).toEqual([
      "<head><style>i{}</style></head><i></i><i></i>",
      "<head><style>p{}</style></head><p></p><p></p>",
    ]);
  });

  it("gets finished HTML, which sees only the variables given to it", () => {
    const { env } = connected(components);
    env.addFilter("loud", (source) => env.renderString(source, { b: "b" }).toUpperCase());
    expect(env.renderString("{{ part | loud | safe }}", { a: "a", part: `{{ a }}{{ b }}${CARD}` })).toBe(
      "<style>p{}</style>B<P></P>",
    );
  });

  it("brings its files in a cached component and in a stream", async () => {
    const Box = defineComponent({ templateFile: "box.njk", cache: { enabled: true } });
    const { engine, env } = connected(components, {}, { templates: { "box.njk": "{{ show() | safe }}" } });
    let calls = 0;
    env.addGlobal("show", () => ++calls && env.renderString(CARD, {}));
    const page = [<head />, <Box />, <Box />, <Box />];
    expect(await new Response(await engine.renderStream(page)).text()).toBe(PAGE);
    expect([engine.render(page), calls]).toEqual([PAGE, 1]);
  });

  it("leaves no files behind when it fails", () => {
    const { env } = connected(components);
    env.addFilter("show", (source) => env.renderString(source, {}));
    const source = '{% component "error_fallback", fallback="no" %}{% component "missing" / %}{% endcomponent %}';
    expect(env.renderString("{{ source | show | safe }}", { source })).toBe("no");
    env.addFilter("attempt", (source) => {
      try {
        return env.renderString(source, {});
      } catch {
        return "failed";
      }
    });
    expect(env.renderString("{{ source | attempt }}", { source: `${CARD}{% component "missing" / %}` })).toBe("failed");
  });

  it("stops when it calls itself without end", () => {
    const { env } = connected();
    env.addFilter("show", (source) => env.renderString(source, { source }));
    expect(() => env.renderString("{{ source | show }}", { source: "{{ source | show }}" })).toThrow(/depth|stack/);
  });
});

describe("a compiled template", () => {
  it("renders components, with or without a callback", async () => {
    const { env } = connected(components, { "card.html": CARD });
    expect(nunjucks.compile('{% include "card.html" %}{{ a }}', env).render({ a: 1 })).toBe(
      "<style>p{}</style><p></p>1",
    );
    const slow = new nunjucks.Template('{% component "slow" / %}', env, "slow.html", true);
    expect(await new Promise((resolve) => slow.render((...outcome) => resolve(outcome)))).toEqual([
      null,
      "<style>i{}</style><i></i>",
    ]);
  });

  it("of another environment is left to Nunjucks", () => {
    connected();
    expect(() => nunjucks.compile("{{ missing() }}").render({})).toThrow(
      expect.objectContaining({ name: "Template render error" }),
    );
  });
});
