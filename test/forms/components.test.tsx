import { createEngine, defineComponent, defineKit, gettextLazy, useInject } from "djsx";
import { defineForm } from "djsx/forms";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { folderWith } from "../engine/folders.js";
import { textOf, turns } from "../stream/support.js";
import { engine, query, tight } from "./support.js";

const schema = z.object({ name: z.string().max(3), tags: z.array(z.enum(["a", "b"])), news: z.boolean() });
const Signup = defineForm(schema);
const form = await Signup.bind(query("name=Annie&tags=b&news=on"));
const { name, tags, news } = form.fields;

test("in TSX a form, a field and its errors are what they are in a template", () => {
  const source = "{{ form }}{{ form.name }}{{ form.name.errors }}{{ form.name.as_field_group }}{{ form.errors }}";
  expect(engine.render([form, name, name.errors, name.group, form.errors])).toBe(engine.renderString(source, { form }));
});

test("a field's attributes make a control of one's own", () => {
  const options = tags.choices.map(({ value, label }) => <option value={value}>{label}</option>);
  expect(
    engine.render([
      <textarea {...name.attrs} />,
      <select {...tags.attrs}>{options}</select>,
      <input {...news.attrs} />,
    ]),
  ).toBe(
    '<textarea type="text" name="name" maxlength="3" required aria-invalid="true" aria-describedby="id_name_error" id="id_name">Annie</textarea>' +
      '<select name="tags" id="id_tags" multiple><option value="a">a</option><option selected value="b">b</option></select>' +
      '<input type="checkbox" name="news" id="id_news" checked/>',
  );
});

test("a widget may be an async component, which brings its CSS and can wrap the usual control", async () => {
  const widget = defineComponent({ css: ".stars{}", render: async ({ field }) => <span class="stars">{field}</span> });
  const own = Signup.blank({ fields: { name: { widget } } });
  const source = '{% load widget_tweaks %}{{ own.name|add_class:"a" }}';
  expect(await engine.renderStringAsync(source, { own }, { deps: "prepend" })).toMatch(
    /\.stars\{\}.*<span class="stars"><input type="text" name="name" maxlength="3" class="a" required id="id_name"><\/span>/s,
  );
});

test("the project's component draws every field, from either language or Cotton", () => {
  const templates = {
    "cotton/ui/field.html": '<p>{{ field.label }}<c-ui.input :attrs="field.attrs" /></p>',
    "cotton/ui/input.html": "<input {{ attrs }}>",
  };
  const own = defineForm(z.object({ name: z.string(), id: z.int() }), { fields: { id: { widget: "hidden" } } });
  const [input, hidden] = [
    '<input type="text" name="name" required id="id_name">',
    '<input type="hidden" name="id" id="id_id">',
  ];
  for (const fieldComponent of [
    "ui.field",
    ({ field }) => (
      <p>
        {field.label}
        {field}
      </p>
    ),
    defineComponent({ template: "<p>{{ field.label }}{{ field }}</p>" }),
  ]) {
    const project = createEngine({ cotton: true, templates, fieldComponent });
    expect(tight(project.render(own.blank()))).toBe(`<div><p>Name${input}</p>${hidden}</div>`);
    const wrapped = own.blank({ fieldComponent: ({ field }) => <b>{field.group}</b> });
    expect(tight(project.render(wrapped.fields.name.group))).toBe(`<b><label for="id_name">Name:</label>${input}</b>`);
  }
});

test("a kit that shows the app's form draws it with the app's component", () => {
  const components = { panel: defineComponent({ template: "{{ form.news.as_field_group }}" }) };
  const site = createEngine({ kits: { acme: defineKit({ components }) }, fieldComponent: "row" });
  site.register("row", ({ field }) => <p>{field.label}</p>);
  expect(site.renderString('{% component "acme/panel" form=form / %}', { form })).toBe("<p>News</p>");
});

test("a component's scoped CSS reaches the controls that it shows", () => {
  const Box = defineComponent({ scopedCss: true, css: "input{}", render: () => <p>{news}</p> });
  expect(engine.render(<Box />, { deps: "ignore" })).toMatch(/^<p data-djsx="(\w+)"><input [^>]*data-djsx="\1"><\/p>$/);
});

test("labels and messages are in the language of each render", async () => {
  const folder = folderWith({
    "fr/LC_MESSAGES/django.po": `msgid ""
msgstr "Plural-Forms: nplurals=2; plural=(n > 1);\\n"

${Object.entries({ Name: "Nom", ":": " :", Taken: "Pris", "This field is required.": "Obligatoire." })
  .map(([id, text]) => `msgid "${id}"\nmsgstr "${text}"\n`)
  .join("\n")}
msgid "Ensure this value has at most %(limit_value)d character (it has %(show_value)d)."
msgid_plural "Ensure this value has at most %(limit_value)d characters (it has %(show_value)d)."
msgstr[0] "Un seul."
msgstr[1] "Au plus %(limit_value)d, pas %(show_value)d."
`,
  });
  const french = createEngine({ localeDirs: [folder] });
  const label = gettextLazy("Name");
  const Form = defineForm(
    z.object({
      a: z.string(),
      b: z
        .string()
        .max(2)
        .refine(() => false, "Taken"),
    }),
    {
      fields: { a: { label, helpText: label, attrs: { placeholder: label } }, b: { choices: [["xyz", label]] } },
    },
  );
  const own = await Form.bind({ b: "xyz" });
  const inFrench = (source) => french.renderString(source, { form: own }, { language: "fr" });
  const Errors = () => own.fields.b.errors.join("|");

  expect(inFrench("{{ form }}")).toMatch(
    />Nom :<.*>Nom<.*Obligatoire\..*placeholder="Nom".*Au plus 2, pas 3\..*Pris.*>Nom</s,
  );
  expect(
    inFrench("{{ form.a.label|upper }} {{ form.a.help_text|safe }} {{ form.a.errors.0 }} {{ form.b.errors|join:'|' }}"),
  ).toBe("NOM Nom Obligatoire. Au plus 2, pas 3.|Pris");
  expect(inFrench("{{ form.a.errors.as_text }}")).toBe("* Obligatoire.");
  expect(french.render([<Errors />, own.fields.a.errors], { language: "fr" })).toMatch(
    /^Au plus 2, pas 3\.\|Pris<ul.*Obligatoire/,
  );
  const Late = async () => {
    await turns(1);
    return Errors();
  };
  const late = `{% load i18n %}{{ node }} {% language "en" %}{{ node }}{% endlanguage %} {{ promised }} {{ now }}`;
  const context = { node: <Late />, promised: Late, now: Errors };
  const [inFr, inEn] = ["Au plus 2, pas 3.|Pris", "Ensure this value has at most 2 characters (it has 3).|Taken"];
  expect(
    await Promise.all([
      french.renderStringAsync(late, context, { language: "fr" }),
      french.renderStream(<Late />, { language: "fr" }).then(textOf),
      french.renderAsync(<Late />),
    ]),
  ).toEqual([`${inFr} ${inEn} ${inFr} ${inFr}`, inFr, inEn]);
  expect(Errors()).toBe(inEn);
  expect(french.render(own)).toMatch(/Name:.*This field is required\..*at most 2 characters/s);
});

describe("a cache never shows one visitor's input to another", () => {
  const cache = { enabled: true, key: () => "same" };
  const Late = async ({ form }) => {
    await null;
    return form.fields.name.value;
  };
  const components = {
    plain: defineComponent({ cache: { enabled: true }, template: "{{ form.name.value }}" }),
    keyed: defineComponent({ cache, template: "{{ form.name.value }}" }),
    keyed_late: defineComponent({ cache, render: Late }),
    injected: defineComponent({ cache, render: () => useInject("form").form.fields.name.value }),
    box: defineComponent({ cache: { enabled: true, includeSlots: true }, template: '{% slot "default" default / %}' }),
    keyed_box: defineComponent({ cache, template: '{% slot "default" default / %}' }),
    late: Late,
    keyed_deep: defineComponent({ cache, template: "{{ deep.view.form.name.value }}" }),
    keyed_method: defineComponent({ cache, render: ({ deep }) => deep.read() }),
    keyed_data: defineComponent({ cache, template: "{{ a }}", getTemplateData: ({ deep }) => ({ a: deep.read() }) }),
  };
  const cached = (body) => `{% load cache %}{% cache 60 part %}${body}{% endcache %}`;

  test.each([
    cached("{{ form }}"),
    cached("{{ form.name.value }}"),
    cached("{{ form.data.name }}"),
    cached("{{ view.form.name.value }}"),
    cached("{{ deep.view.form.name.value }}"),
    cached("{{ get_form.name.value }}"),
    cached("{{ promised.name.value }}"),
    cached("{{ deep.promised.name }}"),
    '{% component "keyed_box" %}{{ form.name.value }}{% endcomponent %}',
    '{% component "box" %}{{ form.name.value }}{% endcomponent %}',
    cached('{% include "value.html" %}'),
    cached('{% component "late" form=form / %}'),
    cached(`{% cache 60 inner %}{{ form.name.value }}{% endcache %}`),
    `{% with field=form.name %}${cached("{{ field.value }}")}{% endwith %}`,
    '{% component "plain" form=form / %}',
    '{% component "plain" / %}',
    '{% component "keyed" form=form only / %}',
    '{% component "keyed" / %}',
    '{% component "keyed_late" form=form / %}',
    '{% component "keyed_deep" / %}',
    '{% component "keyed_method" deep=deep / %}',
    '{% component "keyed_data" deep=deep / %}',
    cached("{{ deep.read }}"),
    cached("{% if pause %}{{ deep.view.form.name.value }}{% endif %}"),
    cached('{% component "keyed_method" deep=deep / %}'),
    '{% provide "form" form=form %}{% component "injected" / %}{% endprovide %}',
  ])("in %s", (source) => expectOwnPages(source));

  test("in a fill, with isolated context", () =>
    expectOwnPages('{% component "keyed_box" %}{{ form.name.value }}{% endcomponent %}', "isolated"));

  async function expectOwnPages(source, contextBehavior = "django") {
    const site = createEngine({ contextBehavior, templates: { "value.html": "{{ form.name.value }}" } });
    for (const [key, component] of Object.entries(components)) site.register(key, component);
    const visit = async (visitor) => {
      const form = await Signup.bind({ name: visitor });
      const [view, promised] = [{ form }, Promise.resolve(form)];
      const pause = () => turns(1).then(() => true);
      const deep = { view, promised, read: () => pause().then(() => form.fields.name.value) };
      return site.renderStringAsync(source, { form, view, promised, deep, pause, get_form: () => form });
    };
    const pages = [...(await Promise.all([visit("Ann"), visit("Bob")])), await visit("Cyd")];
    expect(pages.map((html) => html.match(/Ann|Bob|Cyd/g))).toEqual([["Ann"], ["Bob"], ["Cyd"]]);
  }

  test("while a part that does not use the form is still cached", () => {
    const site = createEngine();
    const render = (n) => site.renderString(`${cached("{{ n }}")}{{ form.name.value }}`, { form, n });
    expect([render(1), render(2)]).toEqual(["1Annie", "1Annie"]);
  });

  test("also if the page reads the form while that part waits", async () => {
    const site = createEngine();
    const source = `${cached("{{ slow }}")}{{ quick.name.value }}`;
    const render = (n) =>
      site.renderStringAsync(source, { slow: turns(4).then(() => n), quick: turns(2).then(() => form) });
    expect([await render(1), await render(2)]).toEqual(["1Annie", "1Annie"]);
  });
});
