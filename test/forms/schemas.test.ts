import { toStandardJsonSchema } from "@valibot/to-json-schema";
import { type } from "arktype";
import { defineForm } from "djsx/forms";
import * as v from "valibot";
import { describe, expect, onTestFinished, test } from "vitest";
import { z } from "zod";
import { elementsOf, formData, query, show } from "./support.js";

const valibot = (entries) => toStandardJsonSchema(v.objectAsync(entries));
const FIRST_DAY = new Date("2020-01-01");

const SCHEMAS = {
  zod: z.object({
    name: z.string().min(2).max(8).describe("Short."),
    email: z.email(),
    site: z.url().optional(),
    age: z.int().min(18),
    share: z.number().max(1).nullable(),
    big: z.bigint(),
    starts: z.date().min(FIRST_DAY),
    size: z.enum(["m", "s"]),
    tags: z.array(z.enum(["a", "b"])).min(1),
    news: z.boolean().default(true),
    terms: z.literal(true),
    photo: z.file(),
  }),
  Valibot: valibot({
    name: v.pipe(v.string(), v.minLength(2), v.maxLength(8), v.description("Short.")),
    email: v.pipe(v.string(), v.email()),
    site: v.optional(v.pipe(v.string(), v.url())),
    age: v.pipe(v.number(), v.integer(), v.minValue(18)),
    share: v.nullable(v.pipe(v.number(), v.maxValue(1))),
    big: v.bigint(),
    starts: v.pipe(v.date(), v.minValue(FIRST_DAY)),
    size: v.picklist(["m", "s"]),
    tags: v.pipe(v.array(v.picklist(["a", "b"])), v.minLength(1)),
    news: v.optional(v.boolean(), true),
    terms: v.literal(true),
    photo: v.file(),
  }),
  ArkType: type({
    name: type("2 <= string <= 8").describe("Short."),
    email: "string.email",
    "site?": "string.url",
    age: "number.integer >= 18",
    share: "number <= 1 | null",
    big: "bigint",
    starts: type("Date").atOrAfter(FIRST_DAY),
    size: "'m' | 's'",
    tags: "('a' | 'b')[] >= 1",
    news: "boolean = true",
    terms: "true",
    photo: "File",
  }),
};
const fields = Object.fromEntries(Object.keys(SCHEMAS.zod.shape).map((name) => [name, {}]));

describe.each(Object.entries(SCHEMAS))("a form from %s", (_, schema) => {
  const Form = defineForm(schema, { fields });

  test("has the controls, bounds and choices of its schema", () => {
    expect([...Form.blank()].map((field) => show("{{ form }}", field))).toEqual([
      '<input type="text" name="name" maxlength="8" minlength="2" required aria-describedby="id_name_helptext" id="id_name">',
      '<input type="email" name="email" required id="id_email">',
      '<input type="url" name="site" id="id_site">',
      '<input type="number" name="age" min="18" required id="id_age">',
      '<input type="number" name="share" max="1" step="any" id="id_share">',
      '<input type="number" name="big" required id="id_big">',
      '<input type="datetime-local" name="starts" min="2020-01-01T00:00" required id="id_starts">',
      '<select name="size" required id="id_size"><option value="" selected>- Select an option -</option><option value="m">m</option><option value="s">s</option></select>',
      '<select name="tags" required id="id_tags" multiple><option value="a">a</option><option value="b">b</option></select>',
      '<input type="checkbox" name="news" id="id_news" checked>',
      '<input type="checkbox" name="terms" required id="id_terms">',
      '<input type="file" name="photo" required id="id_photo">',
    ]);
  });

  test("gives data of the schema's types", async () => {
    const photo = new File(["x"], "a.png");
    const texts = "name= Ann &email=a@b.co&site=&age=18&share=&big=9007199254740993&starts=2024-03-01T10:30";
    const form = await Form.bind(
      formData(...query(`${texts}&size=s&tags=a&tags=b&terms=on&admin=1`), ["photo", photo]),
    );
    expect(form.errors).toEqual({});
    expect(form.data).toStrictEqual({
      name: "Ann",
      email: "a@b.co",
      age: 18,
      share: null,
      big: 9007199254740993n,
      starts: new Date("2024-03-01T10:30Z"),
      size: "s",
      tags: ["a", "b"],
      news: false,
      terms: true,
      photo,
    });
  });

  test("gives all errors at once, in Django's words", async () => {
    const form = await Form.bind(query("name=A&email=a@&site=x&age=1.5&share=2&big=x&starts=2019-01-01&size=xl"));
    expect([form.isValid, form.data]).toEqual([false, undefined]);
    expect(form.errors).toEqual({
      name: ["Ensure this value has at least 2 characters (it has 1)."],
      email: ["Enter a valid email address."],
      site: ["Enter a valid URL."],
      age: ["Enter a whole number."],
      share: ["Ensure this value is less than or equal to 1."],
      big: ["Enter a whole number."],
      starts: ["Ensure this value is greater than or equal to 2020-01-01T00:00."],
      size: ["Select a valid choice. xl is not one of the available choices."],
      tags: ["This field is required."],
      terms: ["This field is required."],
      photo: ["This field is required."],
    });
  });
});

test.each([
  ["zod", z.object({ a: z.string().min(9, "Mine"), b: z.string() }).refine(() => false, "Whole")],
  [
    "Valibot",
    toStandardJsonSchema(
      v.pipe(
        v.object({ a: v.pipe(v.string(), v.minLength(9, "Mine")), b: v.string() }),
        v.check(() => false, "Whole"),
      ),
    ),
  ],
  [
    "ArkType",
    type({ a: type("string >= 9").configure({ message: "Mine" }), b: "string" }).narrow((_, context) =>
      context.reject({ message: "Whole" }),
    ),
  ],
])("the author's own messages stay with %s, and the object's belong to the form", async (_, schema) => {
  const Form = defineForm(schema);
  expect((await Form.bind(query("a=x"))).errors).toEqual({ a: ["Mine"], b: ["This field is required."] });
  expect((await Form.bind(query("a=123456789&b=x"))).nonFieldErrors).toEqual(["Whole"]);
});

test.each([
  ["zod", z.object({ secret: z.string().regex(/\d/) })],
  ["Valibot", valibot({ secret: v.pipe(v.string(), v.regex(/\d/)) })],
  [
    "Valibot's translations",
    valibot({
      secret: v.pipe(
        v.string(),
        v.regex(/\d/, (issue) => `Nein: ${issue.received}`),
      ),
    }),
  ],
  ["ArkType", type({ secret: /\d/ })],
])("no message of %s repeats a password", async (_, schema) => {
  const form = await defineForm(schema, { fields: { secret: { widget: "password" } } }).bind(query("secret=hunter"));
  expect(form.errors).toEqual({ secret: ["Enter a valid value."] });
});

test("async checks run once, beside the other fields' checks, and a failing one rejects", async () => {
  const seen = [];
  const isFree = async (name) => {
    seen.push(name);
    if (name === "down") throw new Error("No database.");
    return false;
  };
  for (const schema of [
    z.object({ name: z.string().refine(isFree, "Taken."), age: z.int() }),
    valibot({ name: v.pipeAsync(v.string(), v.checkAsync(isFree, "Taken.")), age: v.number() }),
  ]) {
    const Form = defineForm(schema);
    expect((await Form.bind(query("name=ann"))).errors).toEqual({ name: ["Taken."], age: ["This field is required."] });
    await expect(Form.bind(query("name=down"))).rejects.toThrow("No database.");
  }
  expect(seen).toEqual(["ann", "down", "ann", "down"]);
});

test.each([
  [z.int().positive().lt(9), { type: "number", min: "1", max: "8" }],
  [z.bigint().gt(3n).default(5n), { type: "number", min: "4", value: "5" }],
  [z.number().min(0).multipleOf(0.01), { type: "number", min: "0", step: "0.01" }],
  [z.number().min(0.3).multipleOf(0.5), { type: "number", min: "0.3", step: "any" }],
  [z.string().regex(/a/i), { type: "text" }],
  [z.email().or(z.literal("")), { type: "email" }],
  [z.string().meta({ id: "Shared", format: "password" }), { type: "password" }],
  [z.iso.date(), { type: "date" }],
  [z.iso.time(), { type: "time" }],
  [z.iso.datetime({ local: true }), { type: "datetime-local" }],
  [z.coerce.date(), { type: "datetime-local" }],
  [z.instanceof(File), { type: "file" }],
  [z.array(z.file().max(9).mime(["a/b", "c/d"])), { type: "file", accept: "a/b,c/d", multiple: "" }],
])("a schema gives its control's attributes, case %#", (field, expected) => {
  const [{ attrs }] = elementsOf(show("{{ form.a }}", defineForm(z.object({ a: field })).blank()));
  const { name: _name, id: _id, required: _required, ...rest } = attrs;
  expect(rest).toEqual(expected);
});

test("labels come from names and titles, and `fields` overrides the schema", () => {
  const schema = z.object({
    first_name: z.string(),
    lastName: z.string().max(3),
    t: z.string().meta({ title: "Own" }),
  });
  const form = defineForm(schema, { fields: { lastName: { attrs: { maxlength: 2, required: false } } } }).blank();
  expect([...form].map(({ label }) => label)).toEqual(["First name", "Last name", "Own"]);
  expect(show("{{ form.lastName }}", form)).toBe('<input type="text" name="lastName" maxlength="2" id="id_lastName">');
});

test("an intersection has the fields of both its objects", async () => {
  const schema = v.intersect([v.object({ a: v.number() }), v.object({ b: v.optional(v.number()) })]);
  const Form = defineForm(toStandardJsonSchema(schema));
  expect([(await Form.bind({ a: "1", b: "2" })).data, Form.blank().fields.a.isRequired]).toEqual([
    { a: 1, b: 2 },
    true,
  ]);
});

test("a default that is a function is asked again for each form", () => {
  const Form = defineForm(z.object({ token: z.string().default(() => crypto.randomUUID()) }));
  expect(Form.blank().fields.token.value).not.toBe(Form.blank().fields.token.value);
});

test.each([
  [z.object({ a: z.object({ b: z.string() }) }), {}, /'a' holds objects.*neither nested objects nor formsets/],
  [z.object({ a: z.array(z.object({ b: z.string() })) }), { a: { widget: "hidden" } }, /nor formsets/],
  [type({ a: { b: "string" } }), {}, /neither nested objects/],
  [valibot({ a: v.optional(v.record(v.string(), v.string())) }), {}, /neither nested objects/],
  [z.array(z.object({ a: z.string() })), {}, /one object with named fields/],
  [z.object({ a: z.map(z.string(), z.string()) }), {}, /'a' has a type that no control gives.*'widget'/],
  [z.object({ a: z.string().or(z.number()) }), {}, /no control gives/],
  [z.object({ a: z.array(z.string()) }), {}, /is a list, which needs 'choices'/],
  [z.object({ a: z.string() }), { a: { widget: "radio" } }, /no choices/],
  [z.object({ a: z.string() }), { a: { widget: "txet" } }, /'widget' must be a component, or one of text/],
  [z.object({ a: z.string() }), { a: { lable: "A" } }, /Did you mean 'label'/],
  [z.object({ a: z.string() }), { a: { choices: ["x"] } }, /\[value, label\] pairs/],
  [z.object({ email: z.string() }), { emial: {} }, /no field 'emial'. Did you mean 'email'/],
  [v.object({ a: v.string() }), {}, /toStandardJsonSchema/],
  [{ a: z.string() }, {}, /such as z.object/],
])("what cannot be drawn is refused when the form is defined, case %#", (schema, given, message) => {
  expect(() => defineForm(schema, { fields: given })).toThrow(message);
});

test("zod's global error map words the issues that it answers for, after the schema's own messages", async () => {
  z.config({ customError: ({ code }) => (code === "too_small" ? { message: "More, please." } : undefined) });
  onTestFinished(() => void z.config({ customError: undefined }));
  const Form = defineForm(z.object({ a: z.string().min(3), b: z.string().min(3, "Mine"), c: z.email() }));
  expect({ ...(await Form.bind({ a: "x", b: "x", c: "x" })).errors }).toEqual({
    a: ["More, please."],
    b: ["Mine"],
    c: ["Enter a valid email address."],
  });
});

test("ArkType's own descriptions are no help text", () => {
  const schema = type({ id: "string.uuid", host: "string.ip", name: type("string").describe("Yours") });
  const { id, host, name } = defineForm(schema).blank().fields;
  expect([id, host, name].map(({ helpText }) => helpText)).toEqual(["", "", "Yours"]);
});

test("ArkType's message for a union is replaced, and the author's own is kept", async () => {
  const schema = type({ host: "string.ip", own: type("string.ip").configure({ message: "No host." }) });
  const { errors } = await defineForm(schema).bind(query("host=x&own=x"));
  expect(errors).toEqual({ host: ["Enter a valid value."], own: ["No host."] });
});
