import { createEngine, Library, safe } from "djsx";
import { describe, expect, test } from "vitest";
import { engineWith } from "./support.js";

const DATA = { n: 3, who: "Ann & <Bo>", quoted: 'say "hi"', both: `"'`, list: [1, "b"], dict: { k: "v" }, none: null };

/** With each value at hand, and with each as a promise. */
async function expectPage(source, expected, files = {}, options = {}) {
  const engine = engineWith(files, options);
  expect(engine.renderString(source, DATA)).toBe(expected);
  const promised = Object.entries(DATA).map(([name, value]) => [name, Promise.resolve(value)]);
  expect(await engine.renderStringAsync(source, Object.fromEntries(promised))).toBe(expected);
}

test("without the setting, the tags are text", () => {
  expect(createEngine().renderString('<c-x a="{{ n }}" />', DATA)).toBe('<c-x a="3" />');
  expect(() => createEngine().renderString("{% cotton x / %}")).toThrow("Unknown tag 'cotton'");
});

describe("attributes", () => {
  test.each([
    ['<c-x a="1 < 2" b />', '[a="1 < 2" b||1 &lt; 2]'],
    ['<c-x\n  a = "x > y"\n  b="/>"/>', '[a="x > y" b="/>"||x &gt; y]'],
    [`<c-x a='{"k": 1}' />`, `[a='{"k": 1}'||{&quot;k&quot;: 1}]`],
    ['<c-x a="to {{ who }}" />', '[a="to Ann &amp; &lt;Bo&gt;"||to Ann &amp; &lt;Bo&gt;]'],
    ['<c-x a="{{ none|default:"a>b" }}{% if n == 3 %}!{% endif %}" />', '[a="a>b!"||a>b!]'],
    ['<c-x :a="who" :b="quoted" :c="both" />', `[a="Ann & &lt;Bo&gt;" b='say "hi"' c="&quot;'"||Ann &amp; &lt;Bo&gt;]`],
    ['<c-x :a="False" :b="none" :c="missing" :d="True" :e="0" />', '[d e="0"||False]'],
    ['<c-x :a="n|add:1" :b="[n, 2]|join:\'-\'" :c="(n * 2)" />', '[a="4" b="3-2" c="6"||4]'],
    ['<c-x :n ::b="n" ::c @d.e="f" />', '[n="3" :b="n" :c @d.e="f"||]'],
    [
      "<c-x a=n b=word c=1.5 d=/x/y e=dict.k f=None g={{ n }}px/>",
      '[a="3" b="word" c="1.5" d="/x/y" e="v" g="3px"||3]',
    ],
    ['<c-x :n="" />', "[n||]"],
    ['<c-x k="1" {{ dict }} {{ missing }} z /><c-x {{dict}} k="1" />', '[k="v" z||][k="1"||]'],
    ["<c-x {% if n %}{{\n  dict\n}}{% endif %} {% if none %}{{ who }}{% endif %} />", '[k="v"||]'],
    ['<c-x a="1" a="2" :a="missing" />', '[a="2"||2]'],
    ['<c-x k="1" :attrs="dict" z /><c-x :attrs="dict" k="1" />', '[k="v" z||][k="1"||]'],
    ['<c-x :attrs="missing" :attrs="none" {# note #} only />', "[||]"],
    [
      '<c-x b {% if n == 1 %}a="1"{% elif n == 3 %}:a="n" :attrs="dict"{% else %}c{% endif %} d />',
      '[b a="3" k="v" d||3]',
    ],
    ['<c-x{% if n %}{% if none %} a="{% url "nowhere" %}"{% endif %} b="&"{% endif %}>t</c-x>', '[b="&"|t|]'],
    ['{% cotton x a="1" :b="n" c %}t{% endcotton %}{% load cotton %}{% cotton x only /%}', '[a="1" b="3" c|t|1][||]'],
  ])("%s", (source, expected) => expectPage(source, expected));

  test.each([
    ["{{ list }}", "[1, 'b']"],
    ["[{% for each in list %}'{{ each }}',{% endfor %}]", "['1', 'b']"],
    [
      `{'k': {{ n }}, 'l': ({{ who }}, -1.5, None), 'm': 'a\\'{{ both }}'}`,
      `{'k': 3, 'l': ('Ann & <Bo>', -1.5, None), 'm': 'a\\'"\\''}`,
    ],
    ["{% if none %}True{% else %}False{% endif %}", "False"],
    [`['{% load i18n %}{% blocktranslate %}it's{% endblocktranslate %}']`, `["it's"]`],
    ["{{ n }}px", "'3px'"],
  ])("the :dynamic value %s is built around its data", (value, expected) =>
    expectPage(`<c-show :a="${value}" />`, expected, { show: '{{ a|stringformat:"r"|safe }}' }),
  );

  test.each([
    ["{{ a_b }} {{ attrs.c }} {{ attrs|length }} {{ attrs|get_item:'a-b' }}", "1 3 3 1"],
    ["{% for name, value in attrs.items %}{{ name }}={{ value }};{% endfor %}", "a-b=1;c=3;class=k;"],
    ["<c-vars c />{{ attrs }} {{ attrs.dict|length }} {{ attrs.attrs_dict|length }}", 'a-b="1" class="k" 3 2'],
    ['{{ attrs.dict|merge:"class:z,id:4" }}', 'a-b="1" c="3" class="z k" id="4"'],
    ['<c-vars c /><c-x :attrs="attrs" />', '[a-b="1" class="k"||]'],
    ['<c-vars c /><c-x id="i" {{ attrs }} />', '[id="i" a-b="1" class="k"||]'],
    ["<c-x {{ attrs|safe }} />", '[a-b="1" c="3" class="k"||]'],
    [`<c-x {{ attrs|merge:"class:z,a:<'>" }} />`, `[a-b="1" c="3" class="z k" a="&lt;&#x27;&gt;"||&lt;&#x27;&gt;]`],
    ["{% with all=attrs %}{{ all }}{% endwith %}", 'a-b="1" c="3" class="k"'],
  ])("attrs is a dict in %s", (file, expected) =>
    expectPage('<c-file a-b="1" :c="n" class="k" />', expected, { file }),
  );
});

describe("slots", () => {
  test.each([
    ["<c-x>{{ who }} <b></c-x>", "[|Ann &amp; &lt;Bo&gt; <b>|]"],
    ['<c-x> <c-slot name="a">{{ n }}</c-slot>t</c-x>', "[| t|3]"],
    ['<c-x a="1"><c-slot name="a">S</c-slot></c-x>', '[a="1"||1]'],
    ['<c-x><c-slot name="a">1</c-slot><c-slot name="a">2</c-slot></c-x>', "[||2]"],
    ['<c-x>{% if n %}<c-slot name="a">S</c-slot>{% endif %}t</c-x>', "[|t|S]"],
    ['<c-x>{% if none %}<c-slot name="a">S</c-slot>{% endif %}t</c-x>', "[|t|]"],
    ['<c-x>{% for i in list %}<c-slot name="a">{{ i }}</c-slot>{% endfor %}</c-x>', "[||b]"],
    ['<c-x>{% include "slot.html" %}</c-x>', "[|t|S]"],
    ["{% cotton x %}{% cotton:slot a %}S{% endcotton:slot %}{% endcotton %}", "[||S]"],
    ['<c-x a="1"><c-x>{{ a }}</c-x></c-x>', '[a="1"|[||]|1]'],
    ['{% for i in list %}<c-x>{% cycle "p" "q" %}</c-x>{% endfor %}', "[|p|][|q|]"],
  ])("%s", (source, expected) => expectPage(source, expected, { "slot.html": '<c-slot name="a">S</c-slot>t' }));

  test("are text to conditions and filters, and render once", async () => {
    const file = "{% if slot.strip %}{{ slot|striptags|upper }}:{{ slot }}{% else %}none{% endif %}";
    await expectPage("<c-file><b>{{ dict.k }}</b></c-file> <c-file> {{ missing }} </c-file>", "V:<b>v</b> none", {
      file,
    });
    let calls = 0;
    expect(engineWith({ file }).renderString("<c-file>{{ count }}</c-file>", { count: () => ++calls })).toBe("1:1");
  });

  test("reach a tag's own code, and an expression, as text", () => {
    const library = new Library().tag("peek", () => ({ render: (context) => safe(String(context.get("slot"))) }));
    const file = "{% peek %}<c-x :a=\"(slot or 'none')\" only />";
    return expectPage("<c-file><i></c-file>", '<i>[a="<i>"||<i>]', { file }, { builtins: [library] });
  });

  test("and attrs are text to code that gets all variables", () => {
    const library = new Library()
      .filter("text", String)
      .tag("all", () => ({ render: (context) => `${context.variables().slot}` }));
    return expectPage("<c-file a>b</c-file>", "b a", { file: "{% all %} {{ attrs|text }}" }, { builtins: [library] });
  });

  test("hold the blocks of a child template", () =>
    expectPage('{% extends "base.html" %}{% block b %}c{{ block.super }}{% endblock %}', "[|cp|]", {
      "base.html": "<c-x>{% block b %}p{% endblock %}</c-x>",
    }));
});

test.each([
  ["<c-file />", '{{ a }}{{ b }}<c-vars a="1" :b="n" c />{{ attrs }}', "13"],
  ['<c-file a="2" :b="missing" c d />', '<c-vars a="1" b="{{ n }}" c />{{ a }}{{ b }}{{ c }} {{ attrs }}', "23True d"],
  ['<c-file><c-slot name="a-b">S</c-slot></c-file>', '<c-vars a-b="1" n="9" />{{ a_b }}{{ n }}', "S9"],
  ['<c-file :class="who" />', '<c-vars class:merge="a" />{{ class }}|{{ attrs }}', "a Ann &amp; &lt;Bo&gt;|"],
  ['<c-file /><c-file class="" />', '{% cotton:vars class:merge="a{{ n }}" %}{{ class }}', "a3a3"],
  ['<c-file a="1" />', '{% include "vars.html" %}', "14"],
  ['<c-vars n="9"></c-vars>{{ n }}{% include "vars.html" %}{{ a }}', "", "924"],
])("<c-vars> in %s with %s", (source, file, expected) =>
  expectPage(source, expected, { file, "vars.html": '<c-vars a="2" z="4" />{{ a }}{{ z }}' }),
);

describe("names and settings", () => {
  const files = {
    "a/b_c": "snake",
    "a/b-c": "kebab",
    "a/index": "index",
    "ui/a.html": "elsewhere",
    sees: "{{ n }}{{ site }}",
  };

  test("find files", async () => {
    await expectPage("<c-a.b-c /> <c-a />", "snake index", files);
    await expectPage("<c-a.b-c />", "kebab", files, { cotton: { snakeCasedNames: false } });
    await expectPage("<c-a />", "elsewhere", files, { cotton: { dir: "ui" } });
    await expectPage(
      '<c-component is="a.b-c" /> <c-component is="{{ list.1|cut:"b" }}x" a />',
      "snake [a||True]",
      files,
    );
  });

  test("isolate", () => {
    const render = (source, cotton) =>
      engineWith(files, { cotton, contextProcessors: [() => ({ site: "S" })] }).renderString(source, DATA, {
        request: new Request("http://localhost/"),
      });
    expect(render("<c-sees />,<c-sees only />,<c-x only>{{ n }}</c-x>", true)).toBe("3S,,[|3|]");
    expect(render('{% for n in "1" %}<c-sees />{% endfor %}', { isolateByDefault: true })).toBe("S");
  });

  test("are checked", () => {
    expect(() => createEngine({ cotton: { dirs: "ui" } })).toThrow("Did you mean 'dir'?");
    expect(() => createEngine({ cotton: { dir: "../ui" } })).toThrow("a folder within the template folders");
  });
});

test.each([
  ['{# <c-x> #}{% comment %}<c-x a="{% endcomment %}{% verbatim %}<c-x />{% endverbatim %}', "<c-x />"],
  ["{#\n<c-x>\n#}", "{#\n<c-x>\n#}"],
  ['{% cotton:verbatim %}<c-x a="{{ n }}" />{% endcotton:verbatim %}<c-x />', '<c-x a="3" />[||]'],
  ['{{ "<c-x>" }} if (a<c-d) <c-> <c-a/b>', "<c-x> if (a<c-d) <c-> <c-a/b>"],
])("a tag is text in %s", (source, expected) => expectPage(source, expected));

test.each([
  ["a\n <c-x>b", "2:2: <c-x> is never closed. Add </c-x>."],
  ["<c-x></c-y>", "1:6: </c-y> does not belong to the open <c-x>. Did you mean </c-x>?"],
  ["<c-x>{% if n %}</c-x>", "1:16: </c-x> does not belong to the open {% if %}"],
  ["a</c-x>", "1:2: </c-x> has no opening tag"],
  ['<c-x a="1"\n<p>', "1:1: This tag has no end. Add > or />."],
  ['<c-x a="1 />', '1:8: This value has no closing ".'],
  ['<c-x a="1"" />', "1:11: Expected an attribute's name"],
  ["<c-buton />", "1:1: No component for <c-buton>. Did you mean 'button'? Add the template 'cotton/buton.html'"],
  ['<c-component is="../secret" />', "A name has words with dots between them"],
  ["<c-component />", '1:1: <c-component> needs is="name"'],
  ['<c-component :is="missing" />', "must be a name or a component, not None"],
  [
    "<c-x :class=\"n ? 'a' : 'b'\" />",
    "1:16: Expected a |filter or the end of the value (for an attribute of Alpine's",
  ],
  ['<c-x a="{% trans "a" %}" />', "1:12: Unknown tag 'trans'. Add {% load i18n %}"],
  ['<c-x :a="[{{ n }} {{ n }}]" />', 'comes to "[3 3]", which is no list'],
  ["<c-x {% firstof n %} />", "1:6: Of the tags, only {% if %} can stand among the attributes of a component."],
  ["<c-x {{ who }} />", "takes a dict, not 'Ann & <Bo>'. So does a {{ }} among a component's attributes."],
  ["<c-x {% if n %}a />", "1:9: {% if %} is never closed"],
  ["<c-x {% if n %}only{% endif %} />", "1:16: 'only' cannot stand in an {% if %}"],
  ['<c-x :attrs="n" />', ":attrs takes a dict, not 3"],
  ['<c-slot name="a">S</c-slot>', "1:1: <c-slot> belongs in the body of a component's tag"],
  ["<c-x><c-slot>S</c-slot></c-x>", "1:6: <c-slot> takes a name"],
  ["<c-vars a /><c-vars b />", "1:13: A template has one <c-vars>"],
  ['<c-vars id:merge="a" />', "1:9: Only class:merge merges"],
  ['{% cotton "x" / %}', "with no quotes"],
  ["<c-portal />", "A portal is written"],
  ["{{ n|get_item:1 }}", "takes a dict, not 3"],
])("%s is an error at its place", (source, message) => {
  expect(() => engineWith({ button: "", "secret.html": "" }).renderString(source, DATA)).toThrow(message);
});
