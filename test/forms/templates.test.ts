// The expected HTML is what Django 6.1 and django-widget-tweaks 1.6 give for the same fields.
import { createEngine, Library, safe } from "djsx";
import { defineForm } from "djsx/forms";
import { expect, test } from "vitest";
import { z } from "zod";
import { query, show } from "./support.js";

const Order = defineForm(
  z.object({
    name: z.string().max(5),
    token: z.int(),
    size: z.string(),
    tea: z.string().optional(),
    note: z.string().optional(),
    gift: z.boolean(),
    secret: z.string().optional(),
  }),
  {
    fields: {
      name: { helpText: "Help", attrs: { class: "own" } },
      token: { widget: "hidden" },
      size: {
        widget: "radio",
        label: "Size?",
        choices: [
          ["s", "S"],
          ["Big", [["l", "<L>"]]],
        ],
      },
      tea: {
        choices: [
          ["", "-"],
          ["Green", [["sencha", "Sencha"]]],
        ],
      },
      note: { widget: "textarea" },
      secret: { widget: "password" },
    },
  },
);
const form = await Order.bind(query("name=&size=l&tea=sencha&note=<a>&gift=on&secret=hunter"));
form.addError(null, "Closed <3");

const REQUIRED = '<ul class="errorlist" id="id_name_error"><li>This field is required.</li></ul>';
const ARIA = 'aria-invalid="true" aria-describedby="id_name_helptext id_name_error"';
const name = (attrs, type = "text") => `<input type="${type}" name="name" ${attrs} required ${ARIA} id="id_name">`;
const NAME = name('class="own" maxlength="5"');
const LARGE = '<input type="radio" name="size" value="l" required id="id_size_1_0" checked>';

test.each([
  ["{{ form.name }}{{ form.name|safe }}{{ form.name|escape }}", NAME.repeat(3)],
  ['{{ form.name|stringformat:"s" }}{{ form.name.errors|stringformat:"s" }}', NAME + REQUIRED],
  [
    "{{ form.name.as_field_group }}",
    `<label for="id_name">Name:</label><div class="helptext" id="id_name_helptext">Help</div>${REQUIRED}${NAME}`,
  ],
  [
    "{{ form.size.as_field_group }}",
    `<fieldset><legend>Size?</legend><div id="id_size"><div><label for="id_size_0"><input type="radio" name="size" value="s" required id="id_size_0">S</label></div><div><label>Big</label><div><label for="id_size_1_0">${LARGE}&lt;L&gt;</label></div></div></div></fieldset>`,
  ],
  [
    "{{ form.tea }}",
    '<select name="tea" id="id_tea"><option value="">-</option><optgroup label="Green"><option value="sencha" selected>Sencha</option></optgroup></select>',
  ],
  ["{{ form.note }}", '<textarea name="note" cols="40" rows="10" id="id_note">&lt;a&gt;</textarea>'],
  ["{{ form.gift.as_hidden }}{{ form.gift.value }}", '<input type="hidden" name="gift" value="True" id="id_gift">True'],
  [
    "{{ form.name.as_hidden }}",
    '<input type="hidden" name="name" aria-describedby="id_name_helptext id_name_error" id="id_name">',
  ],
  ["{{ form.size.1.tag }}{{ form.size.1.data.selected }} {{ form.size|length }}", `${LARGE}True 2`],
  [
    "{% for box in form.size %}{{ box.id_for_label }}={{ box.choice_label }};{% endfor %}",
    "id_size_0=S;id_size_1_0=&lt;L&gt;;",
  ],
  [
    "{% for field in form.hidden_fields %}{{ field.html_name }}{% endfor %} {{ form.visible_fields|length }}",
    "token 6",
  ],
  ["{{ form.non_field_errors }}", '<ul class="errorlist nonfield"><li>Closed &lt;3</li></ul>'],
  [
    "{{ form.name.errors|striptags }}|{{ form.errors.name.0 }}|{{ form.tea.errors }}",
    "This field is required.|This field is required.|",
  ],
  [
    "{{ form.errors.as_text }}",
    "* name\n  * This field is required.\n* token\n  * This field is required.\n* __all__\n  * Closed &lt;3",
  ],
  ["{{ form.name.errors.as_json|safe }}", '[{"message": "This field is required.", "code": "required"}]'],
  ['{% if "name" in form.errors and "required" in form.name.errors.0 %}yes{% endif %}', "yes"],
  [
    "{{ form.name.field.max_length }} {{ form.name.field.widget.input_type }} {{ form.fields.tea.required }}",
    "5 text False",
  ],
  [
    "{{ form.cleaned_data.size }} {{ form.data.note }} {{ form.changed_data.0 }}{{ form.media }}{{ form.first }}",
    "l &lt;a&gt; size",
  ],

  [
    '{{ form.name|add_class:"1"|add_class:"2"|remove_attr:"maxlength" }}{{ form.name }}',
    name('class="own 2 1"') + NAME,
  ],
  ['{{ form.name|attr:"class:a:b"|attr:"class:c"|attr:"type:tel" }}', name('class="a:b" maxlength="5"', "tel")],
  ['{{ form.name|attr:"v-bind::x:y"|set_data:"on" }}', name('class="own" maxlength="5" data-on v-bind:x="y"')],
  [
    '{{ form.name|add_error_class:"e"|add_required_class:"r"|add_error_attr:"x" }}',
    name('class="own r e" maxlength="5" x'),
  ],
  [
    '{{ form.gift|add_error_class:"e"|add_required_class:"r" }}',
    '<input type="checkbox" name="gift" id="id_gift" checked>',
  ],
  ['{{ form.name|add_label_class:"l" }}', '<label class="l" for="id_name">Name:</label>'],
  [
    "{{ form.token|field_type }} {{ form.token|widget_type }} {{ form.size|widget_type }}",
    "integerfield hiddeninput radioselect",
  ],
  ['{{ form.nope|add_class:"a" }}{{ form.nope|field_type }}{% render_field form.nope a="b" %}', ""],
  [
    '{% render_field form.name class+="a" title=form.name.label x=False %}',
    name('class="own a" maxlength="5" title="Name"'),
  ],
  [
    '{% with WIDGET_ERROR_CLASS="E" WIDGET_REQUIRED_CLASS="R" %}{% render_field form.name class+="no" class="c" %}{% endwith %}',
    name('class="c R E" maxlength="5"'),
  ],
])("%s", (source, expected) => {
  expect(show(source, form)).toBe(expected);
});

const TOP = '<ul class="errorlist nonfield"><li>(Hidden field token) This field is required.</li></ul>';
const [LABEL, HELP] = ['<label for="id_name">Name:</label>', 'class="helptext" id="id_name_helptext">Help'];
const TOKEN = '<input type="hidden" name="token" id="id_token">';

test.each([
  ["form", `${TOP}<div>${LABEL}<div ${HELP}</div>${REQUIRED}${NAME}${TOKEN}</div>`],
  ["form.as_p", `${TOP}${REQUIRED}<p>${LABEL}${NAME}<span ${HELP}</span>${TOKEN}</p>`],
  ["form.as_ul", `<li>${TOP}</li><li>${REQUIRED}${LABEL}${NAME}<span ${HELP}</span>${TOKEN}</li>`],
  [
    "form.as_table",
    `<tr><td colspan="2">${TOP}</td></tr><tr><th>${LABEL}</th><td>${REQUIRED}${NAME}<br><span ${HELP}</span>${TOKEN}</td></tr>`,
  ],
])("{{ %s }} has Django's layout", async (path, expected) => {
  const fields = { name: { helpText: "Help", attrs: { class: "own" } }, token: { widget: "hidden" } };
  const small = await defineForm(z.object({ name: z.string().max(5), token: z.int() }), { fields }).bind({});
  expect(show(`{{ ${path} }}`, small)).toBe(expected);
});

test("no control shows a password, however it is drawn", () => {
  const source = `{{ form }}{{ form.secret.as_hidden }}{{ form.secret.as_text }}{{ form.secret|attr:"type:text" }}
    {{ form.secret.attrs }}{{ form.data }}`;
  expect(show(source, form)).not.toContain("hunter");
  expect(form.fields.secret.value).toBeUndefined();
  const plain = Order.blank({ initial: { name: "hunter" } });
  expect(show('{% render_field form.name type="password" %}', plain)).not.toContain("hunter");
});

test.each(["data", "errors", "fields", "isValid", "then", "length", "items", "as_p"])(
  "a field named %s is a field in templates, and leaves TypeScript's names alone",
  async (field) => {
    const own = await defineForm(z.object({ [field]: z.string() })).bind({ [field]: "x" });
    expect(show(`{{ form.${field} }}`, own)).toBe(
      `<input type="text" name="${field}" value="x" required id="id_${field}">`,
    );
    expect([own.isValid, own.data[field], own.fields[field].value]).toEqual([true, "x", "x"]);
  },
);

test("labels and help are text unless they are safe, also without autoescaping", () => {
  const fields = { a: { label: "<a>", helpText: "<a>" }, b: { label: safe("<b>B</b>"), helpText: safe("<i>I</i>") } };
  const own = defineForm(z.object({ a: z.string(), b: z.string() }), { fields }).blank({ initial: { a: "<a>" } });
  const html = show("{% autoescape off %}{{ form }}{% endautoescape %}", own);
  expect(html).not.toContain("<a>");
  expect(html).toMatch(/<b>B<\/b>:.*<i>I<\/i>/);
});

test("mistakes name their cause", () => {
  expect(() => show('{{ "text"|add_class:"a" }}', form)).toThrow("takes a field of a form from djsx/forms");
  expect(() => show("{% render_field form.name autofocus %}", form)).toThrow("not 'autofocus'");
  expect(() => show("{{ form.name|attr:name }}", form, { name: 'a"><b' })).toThrow("cannot be an attribute's name");
  expect(() => createEngine({ strict: true }).renderString("{{ form.nmae }}", { form })).toThrow(
    "Did you mean 'name'?",
  );
});

test("a user's own widget_tweaks wins", () => {
  const engine = createEngine({ libraries: { widget_tweaks: new Library().filter("attr", () => "own") } });
  expect(engine.renderString('{% load widget_tweaks %}{{ 1|attr:"a" }}')).toBe("own");
});
