import { fileURLToPath } from "node:url";
import { createEngine, TemplateSyntaxError } from "djsx";
import { h } from "preact";
import { describe, expect, test } from "vitest";

const localeDirs = [fileURLToPath(new URL("locale", import.meta.url))];
const engine = createEngine({ localeDirs, languages: ["de", "fr"] });
const context = { word: "Basket", who: "<Jo>", user: { name: "Al" }, codes: ["it", "he"] };
const pears = "{{ n }} pear{% plural %}{{ n }} pears{% endblocktranslate %}";

function render(source: string, variables: Record<string, unknown> = context): string {
  return engine.renderString(`{% load i18n %}${source}`, variables, { language: "de" });
}

describe.each<[string, [string, string][]]>([
  [
    "translate",
    [
      ['{% translate "Basket" %} {% trans word %}', "<b>Korb</b> &lt;b&gt;Korb&lt;/b&gt;"],
      ['{% translate "Basket" context "sport" %} {% translate "Basket" context "other" %}', "Treffer Basket"],
      ['{% translate "Basket" noop %} {% translate "Unlisted" %}', "Basket Unlisted"],
      ['{% translate "Basket"|upper context "sport" %}', "TREFFER"],
      ['{% translate "50% off" %} {% translate "9%% off" %}', "50% billiger 9%% off"],
      [String.raw`{% translate "it\'s" %}`, "it's"],
      ["{% translate word as x %}[{{ x }}]", "[&lt;b&gt;Korb&lt;/b&gt;]"],
      ['[{% translate missing %}] {% translate missing|default:"Basket" %}', "[] Basket"],
    ],
  ],
  [
    "blocktranslate",
    [
      ["{% blocktrans %}50% off{% endblocktrans %}", "50% billiger"],
      ["{% blocktrans with what=user.name %}{{ who }} likes {{ what }}{% endblocktrans %}", "Al gefällt &lt;Jo&gt;"],
      ["{% blocktrans with 1 as who and 2 as what %}{{ who }} likes {{ what }}{% endblocktrans %}", "2 gefällt 1"],
      ["{% blocktrans %}Welcome, {{ who }}{% endblocktrans %}", "Welcome, &lt;Jo&gt;"],
      ["{% blocktrans %}[{{ user.name }}{{ who|upper }}{{ missing }}]{% endblocktrans %}", "[]"],
      ["{% blocktrans trimmed %}\n  First line\r\n\n  second line\n{% endblocktrans %}", "Eine Zeile"],
      ["{% blocktrans asvar x %}<p>{{ who }}{% endblocktrans %}[{{ x }}]", "[<p>&lt;Jo&gt;]"],
      [
        `{% blocktranslate count n=1 %}${pears}, {% blocktranslate count codes|length as n %}${pears}`,
        "1 Birne, 2 Birnen",
      ],
      [`{% blocktranslate count n=1.5 %}${pears}`, "1,5 Birnen"],
      [`{% blocktranslate count n=2 context "lamp" %}${pears}`, "2 Glühbirnen"],
      [`{% blocktranslate count n=2 context "other" %}${pears}`, "2 Birnen"],
      [`{% blocktranslate with a=4 count n=a|add:1 %}${pears}`, "5 Birnen"],
    ],
  ],
  [
    "languages",
    [
      ['{% language "en" %}{% trans "50% off" %}{% endlanguage %}, {% trans "50% off" %}', "50% off, 50% billiger"],
      [
        '{% language "de_AT" %}{% get_current_language as x %}{{ x }} {% trans "50% off" %}{% endlanguage %}',
        "de-at 50% billiger",
      ],
      [
        '{% language None %}{% get_current_language as x %}{{ x }} {% trans "Basket" %} {{ 1.5 }}{% endlanguage %}',
        "None Basket 1.5",
      ],
      ['{% language missing %}{% trans "50% off" %}{% endlanguage %}', "50% billiger"],
      ['{% language "ar" %}{% get_current_language_bidi as x %}{{ x }}{% endlanguage %}', "True"],
      [
        '{% get_language_info for "fr-ca" as x %}{{ x|safe }}',
        "{'bidi': False, 'code': 'fr', 'name': 'French', 'name_local': 'français', 'name_translated': 'Französisch'}",
      ],
      [
        "{% get_language_info_list for codes as x %}{% for l in x %}{{ l.name }} {{ l.bidi }};{% endfor %}",
        "Italian False;Hebrew True;",
      ],
      ["{% get_available_languages as x %}{{ x|safe }}", "[('de', 'Deutsch'), ('fr', 'Französisch')]"],
      ["{% get_available_languages as x %}{% get_language_info_list for x as y %}{{ y.1.code }}", "fr"],
      [
        '{{ "pl"|language_name }} {{ "pl"|language_name_local }} {{ "pl"|language_name_translated }} {{ "fa"|language_bidi }}',
        "Polish polski Polnisch True",
      ],
      ['{{ "zh-tw"|language_name }}, {{ "en-us"|language_name }}', "Traditional Chinese, English"],
    ],
  ],
])("%s", (_group, cases) => {
  test.each(cases)("%s", (source, expected) => {
    expect(render(source)).toBe(expected);
  });
});

test.each([
  ["{% translate %}", "needs a message"],
  ['{% translate "a" noop noop %}', "twice"],
  ['{% translate "a" context as x %}', "needs a value"],
  ["{% blocktrans with %}{% endblocktrans %}", "at least one name=value"],
  ["{% blocktrans count a=1 b=2 %}{% plural %}{% endblocktrans %}", "exactly one"],
  ["{% blocktrans %}{% if a %}{% endif %}{% endblocktrans %}", "Only text and variables"],
  ["{% blocktrans %}a{% plural %}b{% endblocktrans %}", "needs the option 'count"],
  ["{% blocktrans count n=1 %}a{% endblocktrans %}", "Expected {% plural %}"],
  ["{% blocktrans %}a", "Add {% endblocktrans %}"],
  [`{% blocktranslate count n="1" %}${pears}`, "must be a number"],
  ["{% get_current_language %}", "as name"],
  ["{% language %}{% endlanguage %}", "one language code"],
])("%s is a syntax error that says what to write", (source, advice) => {
  expect(() => render(source)).toThrow(TemplateSyntaxError);
  expect(() => render(source)).toThrow(advice);
});

test("an unknown language has no name", () => {
  expect(() => render('{{ "xx"|language_name }}')).toThrow("Unknown language code 'xx'");
});

test("a missing variable in blocktranslate prints stringIfInvalid", () => {
  const source = "{% load i18n %}{% blocktrans %}{{ gone }} {{ user.name }}{% endblocktrans %}";
  expect(createEngine({ stringIfInvalid: "?%s" }).renderString(source, context)).toBe("?gone ?user.name");
});

test("a TSX node fills a placeholder", () => {
  const source = "{% blocktrans %}{{ who }} likes {{ what }}{% endblocktrans %}";
  expect(render(source, { who: h("a", null, "Jo"), what: "Tee" })).toBe("Tee gefällt <a>Jo</a>");
});

test("concurrent renders keep their own language", async () => {
  const pages = ["de", "en", "de"].map((language) =>
    engine.renderStringAsync('{% load i18n %}{% trans "50% off" %}', {}, { language }),
  );
  expect(await Promise.all(pages)).toEqual(["50% billiger", "50% off", "50% billiger"]);
});
