import { rmSync } from "node:fs";
import { join } from "node:path";
import { createEngine, defineComponent, safe, Template } from "djsx";
import fc from "fast-check";
import { afterAll, afterEach, describe, expect, test, vi } from "vitest";
import { temporaryFolder, writeFiles } from "../support/project.js";
import { RUNS, unlessRefused } from "./hostile.js";

const escaped = vi.fn();
vi.stubGlobal("escaped", escaped);
afterEach(() => escaped.mockClear());

function engineWith(options = {}) {
  const engine = createEngine({ templates: { part: "", base: "{% block a %}{% endblock %}" }, ...options });
  engine.register("box", defineComponent({ template: `{{ value }}{% slot "default" / %}` }));
  return engine;
}

describe("template text never becomes JavaScript", () => {
  const engine = engineWith();
  const opening = fc.constantFrom(
    "",
    '"',
    "'",
    "`",
    '\\"',
    "\\",
    "*/",
    "\n",
    "\u2028",
    '")',
    '"]',
    '"}',
    ")",
    "]",
    "}",
  );
  const call = fc.constantFrom(
    "+escaped()+",
    ";escaped();",
    ",escaped(),",
    `\${escaped()}`,
    ":escaped(),",
    "escaped()",
  );
  const closing = fc.constantFrom("", '"', "'", "`", "//", "/*", '("', '["', '{"', "(", "[");
  const code = fc.tuple(opening, call, closing).map((parts) => parts.join(""));
  const inQuotes = (text) => `"${text.replace(/["\\]/g, "\\$&")}"`;

  test("text and literals come out as they went in", () =>
    fc.assert(
      fc.property(code, (text) => {
        fc.pre(!/\n|\{[{%#]|\}\}/.test(text));
        const source = `${text}{# ${text} #}{{ ${inQuotes(text)} }}{% verbatim %}${text}{% endverbatim %}`;
        expect(engine.renderString(source)).toBe(text.repeat(3));
        expect(escaped).not.toHaveBeenCalled();
      }),
      RUNS,
    ));

  test.each([
    "{{ @ }}",
    "{{ a.@ }}",
    "{{ a|default:@ }}",
    "{% if a == @ or @ in a %}{% endif %}",
    "{% for @ in 'a' %}{% endfor %}",
    "{% for a, @ in pairs %}{% endfor %}",
    "{% with @=1 %}{% endwith %}",
    "{% with 1 as @ %}{% endwith %}",
    "{% block @ %}{% endblock %}",
    "{% extends 'base' %}{% block @ %}{% endblock %}",
    "{% include 'part' with @=1 %}",
    "{% partialdef @ inline %}{% endpartialdef %}",
    "{% cycle @ 1 as @ %}",
    "{% firstof 1 as @ %}",
    "{% regroup pairs by @ as @ %}",
    "{% now @ %}",
    "{% load i18n %}{% blocktranslate %}@{% endblocktranslate %}",
    "{% component @ / %}",
    "{% component 'box' @=1 / %}",
    "{% component 'box' a:@=1 / %}",
    "{% component 'box' value={@: [@]} / %}",
    "{% component 'box' value=(@) / %}",
    "{% component 'box' value='{{ a }}@' / %}",
    "{% component 'box' %}{% fill 'default' data=@ fallback=@ / %}{% endcomponent %}",
    "{% component 'box' %}{% fill @ / %}{% endcomponent %}",
    "{% provide @ a=1 %}{% endprovide %}",
    "{% html_attrs @=@ %}",
  ])("at the @ of %s", (form) =>
    fc.assert(
      fc.asyncProperty(code, fc.boolean(), async (text, isQuoted) => {
        const source = form.replaceAll("@", () => (isQuoted ? inQuotes(text) : text));
        // Generated code that did not parse would throw JavaScript's own SyntaxError, and fail here.
        await unlessRefused(() => engine.renderString(source, { a: "a", pairs: [[1, 2]] }));
        expect(escaped).not.toHaveBeenCalled();
      }),
      RUNS,
    ),
  );

  test("nor does a template's name", () =>
    fc.assert(
      fc.property(code, (name) => {
        expect(createEngine({ templates: { [name]: "{{ 1 }}" } }).renderTemplate(name)).toBe("1");
        expect(escaped).not.toHaveBeenCalled();
      }),
      RUNS,
    ));
});

describe("a template reaches nothing of JavaScript's", () => {
  const engine = engineWith();
  class User {
    name = "Ada";
  }
  const createValues = () => ({
    dict: { a: 1 },
    list: [2, 1],
    text: "a",
    number: 1,
    map: new Map([["a", 1]]),
    set: new Set([1]),
    date: new Date(0),
    user: new User(),
    kind: User,
    pattern: /a/,
    error: new Error("a"),
    bytes: new Uint8Array([2, 1]),
    html: safe("a"),
    node: <Template source="" />,
    held: Object.assign(() => {}, { doNotCallInTemplates: true }),
  });
  const NAMES = `constructor __proto__ prototype __defineGetter__ __lookupGetter__ toString valueOf hasOwnProperty
    call apply bind caller arguments pop shift sort reverse fill clear delete setTime compile`.split(/\s+/);

  test.each([
    "{{ value.@ }}{{ value.@.name }}",
    "{% if value.@ %}reached{% endif %}",
    "{% for item in values|dictsort:name %}reached{% endfor %}",
    "{% for item in values|dictsort:'@.name' %}reached{% endfor %}",
    "{% regroup values by @ as groups %}{{ groups.0.grouper|default:'' }}",
    "{% component 'box' value=value.@ / %}",
    "{% component 'box' value=(value.@) / %}",
    "{% component 'box' value=(value[name]) / %}",
    "{% component 'box' value=(value.@()) / %}",
    "{% component 'box' value=(value.get(name, '')) / %}",
    "{% component 'box' value=('{0.@}'.format(value)) / %}",
    "{% component 'box' value=('{0[@]}'.format(value)) / %}",
    "{% component 'box' value=('%(@)s' % value) / %}",
  ])("through %s", async (form) => {
    const reached = [];
    for (const [kind, value] of Object.entries(createValues())) {
      for (const name of NAMES) {
        const render = (used) =>
          unlessRefused(() =>
            engine.renderString(form.replaceAll("@", used), { value, values: [value, value], name: used }),
          );
        const html = await render(name);
        if (html && html !== (await render("missing"))) reached.push(`${kind}.${name}: ${html}`);
      }
      if (!["kind", "held", "node"].includes(kind)) expect(value).toEqual(createValues()[kind]);
    }
    expect(reached).toEqual([]);
  });

  const GLOBALS = ["globalThis", "process", "Function", "require", "eval", "this", "arguments", "escaped"];

  test.each([...GLOBALS, "constructor", "toString", "s", "f", "out"])("through the name %s", async (name) => {
    for (const source of [
      `{{ ${name} }}`,
      `{% component "box" value=(${name}) / %}`,
      `{% component "box" value=(${name}()) / %}`,
    ])
      expect((await unlessRefused(() => engine.renderString(source))) ?? "").toMatch(/^(None)?$/);
    for (const source of [
      `{{ 1|${name} }}`,
      `{% ${name} %}`,
      `{% load ${name} %}`,
      `{% component "${name}" / %}`,
      `{% include "${name}" %}`,
      `{% url "${name}" %}`,
    ])
      expect(await unlessRefused(() => engine.renderString(source)), source).toBeUndefined();
    expect(escaped).not.toHaveBeenCalled();
  });

  test.each(["fallback.props", "fallback.type", "node.type", "html.type", "html.props"])("through %s", async (path) => {
    const source = `{% component "box" %}{% fill "default" fallback="fallback" %}{% if ${path} %}reached{% endif %}{% endfill %}{% endcomponent %}`;
    const own = createEngine();
    own.register("box", defineComponent({ template: `{% slot "default" %}a{% endslot %}` }));
    expect(own.renderString(source, createValues())).toBe("");
  });
});

describe("no name leaves its folders", () => {
  const root = temporaryFolder("folders");
  afterAll(() => rmSync(root, { recursive: true }));
  writeFiles(root, {
    "secret.html": "SECRET",
    "site-private/secret.html": "SECRET",
    "site/open.html": "open",
    "site/pages/includes.html": "{% include name %}",
    "site/pages/extends.html": "{% extends name %}",
  });
  const engine = createEngine({ dirs: [join(root, "site")] });

  const ways = {
    renderTemplate: (name) => engine.renderTemplate(name),
    "a list of names": (name) => engine.renderTemplate(["none.html", name]),
    "<Template>": (name) => engine.render(<Template name={name} />),
    include: (name) => engine.renderTemplate("pages/includes.html", { name }),
    extends: (name) => engine.renderTemplate("pages/extends.html", { name }),
    "a literal include": (name) => engine.renderString(`{% include ${JSON.stringify(name)} %}`),
  };

  test.each(Object.entries(ways))("through %s", async (_, render) => {
    expect(render("open.html")).toBe("open");
    const ups = ["..", "%2e%2e", "%252e%252e", "．．", "pages/../..", "./..", "../..", "./../..", "open.html/../.."];
    const folders = [...ups, root, `file://${root}`, `/${root}`, `${root}/site/..`];
    const files = ["secret.html", "site-private/secret.html", "secret.html\0.html", "secret.html#part"];
    for (const folder of folders)
      for (const slash of ["/", "\\", "%2f", "//"])
        for (const name of files.map((file) => folder + slash + file))
          expect(await unlessRefused(() => render(name)), name).toBeUndefined();
  });
});
