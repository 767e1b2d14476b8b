import { createEngine, Defer, defineComponent } from "djsx";
import { defineForm } from "djsx/forms";
import fc from "fast-check";
import { expect, test } from "vitest";
import { z } from "zod";
import { textOf, withSwaps } from "../stream/support.js";
import { elementsOf } from "./support.js";

const numRuns = Number(process.env.DJSX_RUNS ?? 150);

const PIECES = [
  "<",
  ">",
  '"',
  "'",
  "&",
  "&amp;",
  "&#60;",
  "</textarea>",
  "<script>",
  "<!--",
  "{{ x }}",
  "%(value)s",
  "$&",
];
const texts = fc
  .array(fc.oneof(fc.constantFrom(...PIECES, " ", "\r\n", "\t", "1", "é", "😀"), fc.string({ unit: "grapheme" })), {
    maxLength: 6,
  })
  .map((pieces) => pieces.join(""));

const TYPED = {
  text: z.string().max(4),
  note: z.string(),
  token: z.string(),
  age: z.int(),
  email: z.email(),
  at: z.date(),
};
const Form = defineForm(z.object({ ...TYPED, size: z.enum(["s"]), secret: z.string() }), {
  fields: { note: { widget: "textarea" }, token: { widget: "hidden" }, secret: { widget: "password" } },
});

const Own = ({ form }) =>
  [...form].map((field) => [
    field.errors,
    field.name === "note" ? <textarea {...field.attrs} /> : <input {...field.attrs} />,
  ]);
const Cached = defineComponent({
  cache: { enabled: true, key: () => 1 },
  scopedCss: true,
  css: "p{}",
  template: "{{ form }}",
});
const engine = createEngine({ cotton: true, templates: { "cotton/row.html": "{{ field.errors }}{{ slot }}" } });
const template = (source) => (form) => engine.renderString(`{% load cache widget_tweaks %}${source}`, { form });

const WAYS = {
  template: template("{{ form.as_p }}"),
  "autoescape off": template("{% autoescape off %}{{ form }}{% endautoescape %}"),
  "Cotton and widget_tweaks": template(
    '{% for f in form %}<c-row :field="f">{% render_field f class="a" %}</c-row>{% endfor %}',
  ),
  "the cache tag": template("{% cache 60 form %}{{ form }}{% endcache %}"),
  "a cached component": (form) => engine.renderAsync(<Cached form={form} />, { deps: "ignore" }),
  "one's own controls": (form) => engine.render(<Own form={form} />),
  "a deferred part of a stream": async (form) =>
    withSwaps(await textOf(await engine.renderStream(<Defer>{Promise.resolve(form)}</Defer>, { deps: "ignore" }))),
};
const KNOWN_TAGS = /^(?:div|p|ul|li|label|input|textarea|select|option)$/;
const KNOWN_ATTRIBUTES = /^(?:type|name|value|id|for|class|required|selected|maxlength|cols|rows|aria-\w+|data-djsx)$/;

test.each(Object.entries(WAYS))(
  "whatever is typed comes back in its control, and never as HTML: %s",
  async (_, render) => {
    const holds = fc.asyncProperty(texts, async (typed) => {
      const sent = Object.fromEntries([...Object.keys(TYPED), "size"].map((name) => [name, typed]));
      const body = new URLSearchParams({ ...sent, secret: `hunter${typed}` });
      const html = await render(await Form.bind(new Request("http://localhost/", { method: "POST", body })));
      const elements = elementsOf(html);
      for (const name of Object.keys(TYPED)) {
        const { tagName, attrs, text } = elements.find((each) => each.attrs.name === name);
        // A parser reads each line break as one character, and a browser sends it as two again.
        expect(tagName === "textarea" ? text : (attrs.value ?? "")).toBe(typed.replaceAll("\r\n", "\n"));
      }
      expect(elements.filter(({ tagName }) => !KNOWN_TAGS.test(tagName))).toEqual([]);
      expect(
        elements.flatMap(({ attrs }) => Object.keys(attrs)).filter((name) => !KNOWN_ATTRIBUTES.test(name)),
      ).toEqual([]);
      expect(html).not.toContain("hunter");
    });
    await fc.assert(holds, { seed: 28, numRuns });
  },
);
