import { createEngine, renderAs, safe } from "djsx";
import { expect, test } from "vitest";
import { connected, theirSafe } from "./support.js";

const HTML = "<b>A &amp; B</b>";

test.each([
  "{{ v }}",
  "{{ v | escape }}",
  "{{ v | trim }}",
  "{{ deep.list[0] | escape }}",
  "{% for each in deep.list %}{{ each | trim }}{% endfor %}",
  "{{ give() | trim }}",
  "{{ deep.list | first }}",
  `{% component "django" v=v / %}`,
  `{% component "tsx" v=v / %}`,
  `{% macro m() %}${HTML}{% endmacro %}{% component "tsx" v=m() / %}`,
  `{% macro m() %}${HTML}{% endmacro %}{% component "nested" o={v: [m()]} / %}`,
])("a safe string of either kind is not escaped in Nunjucks's %s", (source) => {
  const { env } = connected({ django: "{{ v|escape }}", tsx: ({ v }) => v, nested: "{{ o.v.0|escape }}" });
  for (const v of [safe(HTML), theirSafe(HTML)])
    expect(env.renderString(source, { v, deep: { list: [v] }, give: () => v })).toBe(HTML);
});

test.each([
  "{{ v }}",
  "{{ v|escape }}",
  "{{ o.v }}",
  "{{ give }}",
  "{% for x in list %}{{ x }}{% endfor %}",
  "{% firstof blank v %}",
  "{{ blank|default:v }}",
])("Nunjucks's safe string is safe in Django's %s, with no connection", (source) => {
  const v = theirSafe(HTML);
  expect(createEngine().renderString(source, { v, o: { v }, list: [v], give: () => v, blank: theirSafe("") })).toBe(
    HTML,
  );
});

test("Nunjucks's safe string is safe in TSX, and for safe()", () => {
  const { engine } = connected();
  expect(
    engine.render(
      <p>
        {theirSafe(HTML)}
        {[theirSafe("<br>")]}
      </p>,
    ),
  ).toBe(`<p>${HTML}<br></p>`);
  expect(engine.render(safe(theirSafe(HTML)))).toBe(HTML);
});

test("nodes and objects that render themselves print in Nunjucks", () => {
  class Tag {
    name = "<";
  }
  renderAs(Tag, { template: "<u>{{ name }}</u>" });
  const context = { node: <i>{"<"}</i>, nodes: [<br key="a" />, "<"], tag: new Tag() };
  expect(connected().env.renderString("{{ node }}{{ node | safe }}{{ nodes }}{{ tag }}", context)).toBe(
    "<i>&lt;</i><i>&lt;</i><br/>&lt;<u>&lt;</u>",
  );
  expect(connected().env.renderString("{{ tag | safe }}{{ tag | escape }}{{ nodes | safe }}", context)).toBe(
    "<u>&lt;</u><u>&lt;</u><br/>&lt;",
  );
  const worded = Object.assign(new Tag(), { toString: () => "own" });
  expect(connected().env.renderString("{{ worded | safe }}", { worded })).toBe("own");
});

test.each([
  '"<script>"',
  '{"val": "<script>", "length": 8}',
  '{"html": "<script>"}',
  '{"val": "<script>", "__proto__": {"val": "<script>"}, "constructor": {"name": "SafeString"}}',
  '{"type": "script", "props": {"children": "x"}, "constructor": null}',
  JSON.stringify(theirSafe("<script>")),
  JSON.stringify(safe("<script>")),
])("parsed JSON is never safe: %s", (json) => {
  const { engine, env } = connected({ django: "{{ v }}{{ v.val }}", tsx: ({ v }) => <p>{v}</p> });
  const parsed = JSON.parse(json);
  for (const v of typeof parsed === "string" ? [parsed, new String(parsed)] : [parsed, Object.assign({}, parsed)]) {
    const source = `{{ v }}{% component "django" v=v / %}{% component "tsx" v=v / %}`;
    expect(env.renderString(source, { v }) + engine.renderString(source, { v })).not.toContain("<script");
  }
});

test("data with a cycle can be passed to a component", () => {
  const node = { name: "a" };
  node.self = node;
  expect(connected({ show: "{{ v.self.name }}" }).env.renderString(`{% component "show" v=v / %}`, { v: node })).toBe(
    "a",
  );
});
