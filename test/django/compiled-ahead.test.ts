import { createEngine, defineComponent, Library } from "djsx";
import { afterEach, expect, test, vi } from "vitest";
import { outcomeOf, revive } from "../../scripts/compare-django/case.js";
import { generateCase } from "../../scripts/compare-django/generate.js";
import { Emitter } from "../../src/django/codegen/emitter.js";
import { FACTORY_PARAMETERS } from "../../src/django/index.js";
import { withHost } from "../../src/engine/host/index.js";

const generated = vi.spyOn(Emitter.prototype, "line");
afterEach(() => generated.mockClear());

/** Does `work` as a build does, and then `again` as the built app. Only the second counts in `generated`. */
async function built(work, again = work) {
  const stored = new Map();
  await withHost({ code: { add: (key, code) => stored.set(key, code) } }, work);
  generated.mockClear();
  const find = (key) => stored.has(key) && new Function(...FACTORY_PARAMETERS, stored.get(key));
  return withHost({ code: { find: (key) => find(key) || undefined } }, again);
}

test("a built app gives the same for any tags and filters, and generates no code", async () => {
  for (let seed = 0; seed < Number(process.env.DJSX_RUNS ?? 100); seed++) {
    const { entry, templates, context, settings } = generateCase(seed);
    if (/random|\{% (now|debug)|naturaltime|time(since|until)/.test(Object.values(templates).join(""))) continue;
    const render = () =>
      outcomeOf(() => createEngine({ templates, ...settings }).renderTemplate(entry, revive(context)));
    const expected = await render();
    expect(await built(render), JSON.stringify(templates)).toEqual(expected);
    expect(generated).not.toHaveBeenCalled();
  }
});

test("nor for the parts that only a promise or a search for fills needs", async () => {
  const templates = {
    "cotton/box.html": '<c-vars tone="plain" /><b class="{{ tone }}" {{ attrs }}>{{ top }}{{ slot }}</b>',
    "shop/fills.html": '{% fill "foot" %}{% cycle "a" "b" %}{{ late }}{% endfill %}',
    "shop/page.html": `{% for row in rows %}{% component "card" size=2.0 %}
      {% if row == late %}{% fill "head" data="given" %}{{ given.n|add:row }}{% endfill %}{% endif %}
      {% include "./fills.html" %}
    {% endcomponent %}{% endfor %}<c-box id="{{ late }}"><c-slot name="top">{{ late|upper }}</c-slot>!</c-box>`,
  };
  const render = () => {
    const engine = createEngine({ templates, cotton: true });
    engine.register(
      "card",
      defineComponent({ template: '[{% slot "head" n=size %}-{% endslot %}{% slot "foot" / %}]' }),
    );
    return engine.renderTemplateAsync("shop/page.html", { rows: Promise.resolve([1, 5]), late: Promise.resolve(5) });
  };
  expect(await built(render)).toBe('[-a5][7a5]<b class="plain" id="5">5!</b>');
  expect(generated).not.toHaveBeenCalled();
});

test("one text serves under several names, each with its own relative names and errors", async () => {
  const page = '{% include "./part.html" %}{{ 1|add:missing }}';
  const templates = { "a/page.html": page, "a/part.html": "A", "b/page.html": page, "b/part.html": "A" };
  const render = (name, missing) => createEngine({ templates }).renderTemplate(name, { missing });
  const again = () => {
    templates["a/part.html"] = "{{ other }}";
    expect(() => render("b/page.html", undefined)).toThrow("b/page.html:1");
    return render("b/page.html", 2);
  };
  expect(await built(() => render("a/page.html", 1), again)).toBe("A3");
  expect(generated).not.toHaveBeenCalled();
});

test.each([
  ["setting", { stringIfInvalid: "?" }, {}, "?|X"],
  ["filter", {}, { raw: true }, "|X"],
])("code that was made for another %s is not used", async (_, settings, options, expected) => {
  const render = (given, filterOptions) => {
    const builtins = [new Library().filter("shout", (value) => String(value).toUpperCase(), filterOptions)];
    return createEngine({ builtins, ...given }).renderString("{{ missing }}|{{ text|shout }}", { text: "x" });
  };
  const html = await built(
    () => render({}, {}),
    () => render(settings, options),
  );
  expect(html).toBe(expected);
  expect(generated).toHaveBeenCalled();
});
