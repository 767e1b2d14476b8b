import { createEngine } from "djsx";
import { describe, expect, test } from "vitest";
import { errorOf, fails, rendersAsDjango } from "./render.js";

const context = { user: { name: "Ada", none: null }, blank: "" };

describe("stringIfInvalid", () => {
  rendersAsDjango(
    context,
    [
      ["{{ nope }} {{ user.nope.more }} {{ user.none }}", "[nope] [user.nope.more] None"],
      ['{{ nope|upper }} {{ nope|default:"x" }}', "[nope] [nope]"],
      ['{% if nope %}x{% endif %}{% for v in nope %}x{% endfor %}{% firstof nope "y" %}', "y"],
      ["{% with v=nope %}{{ v }}{% endwith %}{% cycle nope 1 %}", "[nope][nope]"],
      [
        "{% load i18n %}{% blocktranslate %}{{ user.name }} {{ user|upper }} {{ 2.0 }} {{ True }}{% endblocktranslate %}",
        "[user.name] [user|upper] [2.0] True",
      ],
    ],
    { stringIfInvalid: "[%s]" },
  );
});

describe("strict", () => {
  const engine = createEngine({ strict: true });

  fails(
    "TemplateError",
    context,
    [
      ["{{ usr }}", "'usr' is missing. Did you mean 'user'?"],
      ["{{ user.nme|upper }}", "'user.nme' is missing. Did you mean 'name'?"],
      ["{% with v=nope %}{% endwith %}", "'nope' is missing"],
      ["{% widthratio nope 1 1 %}", "'nope' is missing"],
      ["{% load i18n %}{% blocktranslate %}{{ nope }}{% endblocktranslate %}", "'nope' is missing"],
      ["{% load i18n %}{% translate nope %}", "'nope' is missing"],
    ],
    { strict: true },
  );

  test("the tags and filters that test for a value still may", () => {
    const source =
      "{% if nope %}x{% endif %}{% for v in nope %}x{% endfor %}{% firstof nope 1 %}{{ nope|default:2 }}{{ user.none }}";
    expect(engine.renderString(source, context)).toBe("12None");
  });

  test("the error has the variable's position", () => {
    const error = errorOf(() => engine.renderString("a\n{% with x=1 y=nope z=nopes %}{% endwith %}"));
    expect(error).toMatchObject({ code: "missing-variable", location: { line: 2, column: 15 } });
  });
});

fails("TemplateError", context, [["{{ blank|default:nope }}", "'nope' is missing"]]);
