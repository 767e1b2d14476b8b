import { toStandardJsonSchema } from "@valibot/to-json-schema";
import { createEngine, plainDate } from "djsx";
import { defineForm } from "djsx/forms";
import * as v from "valibot";
import { expect, test, vi } from "vitest";
import { z } from "zod";
import { formData, query, show } from "./support.js";

const one = (field, options = {}, settings = {}) =>
  defineForm(z.object({ a: field }), { fields: { a: options }, ...settings });
const post = (body, headers = {}) =>
  new Request("http://localhost/", { method: "POST", body, headers, duplex: "half" });
const URLENCODED = { "content-type": "application/x-www-form-urlencoded" };
const YES_NO = {
  widget: "radio",
  choices: [
    [true, "Yes"],
    [false, "No"],
  ],
};

test.each([
  [z.string(), {}, "a=1&a=+2+", "2"],
  [z.string(), { widget: "password" }, "a=+2+", " 2 "],
  [z.string().max(3), { widget: "textarea" }, "a=x%0D%0Ay", "x\ny"],
  [z.string().default("d"), {}, "a=", "d"],
  [z.string().nullish(), {}, "a=+", null],
  [z.email().or(z.literal("")), {}, "a=", ""],
  [z.string().nullable().default("d"), {}, "a=", null],
  [z.literal([1n, 2n]), {}, "a=2", 2n],
  [z.iso.datetime(), { widget: "date" }, "a=2024-03-01", "2024-03-01T00:00:00Z"],
  [z.int(), {}, "a=-4.0", -4],
  [z.number(), {}, "a=1e3", 1000],
  [z.coerce.number().optional(), {}, "a=", undefined],
  [z.literal([1, 2]), {}, "a=2", 2],
  [z.int(), { choices: [["Group", [[7, "Seven"]]]] }, "a=7", 7],
  [z.array(z.int()), { widget: "hidden" }, "a=1&a=2", [1, 2]],
  [z.array(z.enum(["x"])).default(["x"]), {}, "", []],
  [
    z
      .array(z.enum(["x"]))
      .min(1)
      .optional(),
    {},
    "",
    undefined,
  ],
  [z.boolean().default(true), {}, "", false],
  [z.boolean(), {}, "a=false&a=on", true],
  [z.boolean(), { widget: "hidden" }, "a=False", false],
  [z.boolean(), YES_NO, "a=False", false],
  [z.boolean().nullable(), YES_NO, "", null],
  [z.date(), { widget: "date" }, "a=2024-02-29", new Date("2024-02-29")],
  [z.iso.datetime(), {}, "a=2024-03-01T10:30", "2024-03-01T10:30:00.000Z"],
  [z.iso.datetime({ precision: 0 }), {}, "a=2024-03-01T10:30", "2024-03-01T10:30:00Z"],
  [z.iso.datetime({ local: true }), {}, "a=2024-03-01T10:30", "2024-03-01T10:30"],
  [z.iso.time({ precision: 0 }), {}, "a=10:30", "10:30:00"],
  [z.string().transform((text) => text.split(",")), {}, "a=x,y", ["x", "y"]],
])("a control's text becomes the schema's value, case %#", async (field, options, sent, expected) => {
  const form = await one(field, options).bind(query(sent));
  expect([form.errors, form.data.a]).toEqual([{}, expected]);
});

test.each([
  [z.coerce.string(), {}, "", "This field is required."],
  [z.coerce.number(), {}, "a=0x10", "Enter a number."],
  [z.number(), {}, "a=1e999", "Enter a number."],
  [z.number().positive(), {}, "a=0", "Ensure this value is greater than 0."],
  [z.number().multipleOf(0.1), {}, "a=0.25", "Ensure this value is a multiple of step size 0.1."],
  [z.int(), {}, "a=9007199254740993", "Enter a whole number."],
  [z.bigint(), {}, `a=${"9".repeat(5000)}`, "Enter a whole number."],
  [z.string(), {}, "a=%00", "Null characters are not allowed."],
  [z.string().max(1), {}, "a=xy", "Ensure this value has at most 1 character (it has 2)."],
  [z.coerce.date(), {}, "a=1", "Enter a valid date/time."],
  [z.date(), { widget: "date" }, "a=2023-02-29", "Enter a valid date."],
  [z.int(), { choices: [[1, "One"]] }, "a=2", "Select a valid choice. 2 is not one of the available choices."],
  [z.array(z.enum(["x", "y"])).max(1), {}, "a=x&a=y", "Select at most 1."],
  [z.boolean(), YES_NO, "", "This field is required."],
  [z.literal(true, "Agree."), {}, "", "Agree."],
  [z.file().optional(), {}, "a=photo.png", "No file was submitted. Check the encoding type on the form."],
])("wrong text gets one message, case %#", async (field, options, sent, message) => {
  expect((await one(field, options).bind(query(sent))).errors).toEqual({ a: [message] });
});

test("a day that Valibot would take is still checked, and its local time stays local", async () => {
  const schema = v.object({ day: v.pipe(v.string(), v.isoDate()), at: v.pipe(v.string(), v.isoDateTime()) });
  const form = await defineForm(toStandardJsonSchema(schema)).bind(query("day=2023-02-30&at=2023-02-03T10:00:00"));
  expect(form.errors).toEqual({ day: ["Enter a valid date."] });
});

test("an unchosen file is missing, and a chosen one is checked", async () => {
  const Form = one(z.file().max(2).mime("a/b"));
  const errorsFor = async (...file) => (await Form.bind(post(formData(["a", new File(...file)])))).fields.a.errors;
  expect(await errorsFor([], "")).toEqual(["This field is required."]);
  expect(await errorsFor([], "empty", { type: "a/b" })).toEqual(["The submitted file is empty."]);
  expect(await errorsFor(["abc"], "big", { type: "c/d" })).toEqual([
    "Ensure this file has at most 2 bytes.",
    "Upload a file of one of these types: a/b.",
  ]);
});

test("a moment is shown and read in the form's zone, whatever the page's is", async () => {
  const Form = one(z.date(), {}, { timeZone: "America/New_York" });
  const a = new Date("2024-07-01T16:30:00Z");
  const html = show(
    '{% load tz %}{% timezone "Asia/Tokyo" %}{{ form.a }}{% endtimezone %}',
    Form.blank({ initial: { a } }),
  );
  expect(html).toContain('value="2024-07-01T12:30"');
  expect((await Form.bind({ a: "2024-07-01T12:30" })).data).toEqual({ a });
  expect((await Form.bind({ a: "2024-07-01T18:30" }, { timeZone: "Europe/Paris" })).data).toEqual({ a });
  for (const unclear of ["2024-03-10T02:30", "2024-11-03T01:30"])
    expect((await Form.bind({ a: unclear })).fields.a.errors[0]).toContain("in time zone America/New_York");

  const Day = one(z.date(), { widget: "date" }, { timeZone: "America/New_York" });
  for (const day of [plainDate("2024-03-01"), (await Day.bind({ a: "2024-03-01" })).data.a])
    expect(Day.blank({ initial: { a: day } }).fields.a.value).toBe("2024-03-01");
});

test("in development, a moment with no zone of its own warns on a page in another zone", () => {
  const warn = vi.spyOn(process, "emitWarning").mockImplementation(() => {});
  const engine = createEngine({ development: true, timeZone: "Europe/Paris" });
  engine.render(one(z.date(), {}, { timeZone: "UTC" }).blank());
  expect(warn).not.toHaveBeenCalled();
  engine.render(one(z.date()).blank());
  expect(warn.mock.calls[0][0]).toContain("Give its form a 'timeZone'");
  warn.mockRestore();
  engine.close();
});

test("every kind of source gives the same data, and one request serves several forms", async () => {
  const Form = defineForm(z.object({ n: z.int(), tags: z.array(z.enum(["a", "b"])), on: z.boolean() }));
  const text = "n=1&tags=a&tags=b&on=on";
  for (const source of [
    post(query(text)),
    post(formData(...query(text))),
    new Request(`http://localhost/?${text}`),
    { n: "1", tags: ["a", "b"], on: "on" },
    Object.assign(Object.create(Object.create(null)), { n: 1, tags: ["a", "b"], on: true }),
  ])
    expect((await Form.bind(source)).data).toEqual({ n: 1, tags: ["a", "b"], on: true });

  const request = post(query("x-n=1&y-n=2"));
  const forms = await Promise.all(["x", "y"].map((prefix) => Form.bind(request, { prefix })));
  expect(forms.map(({ data }) => data.n)).toEqual([1, 2]);
});

test("names of JavaScript's own, and objects that pose as files, are harmless", async () => {
  const Form = defineForm(z.looseObject({ name: z.string(), photo: z.file().optional() }));
  const json = '{"name":"x","__proto__":{"admin":1},"constructor":{"prototype":{"admin":1}},"toString":"1",';
  for (const source of [
    post(query("name=x&__proto__=1&__proto__[admin]=1&constructor=1&then=1")),
    JSON.parse(`${json}"photo":{"originalname":"a","path":"secret.txt","buffer":{"length":9},"toBuffer":"x"}}`),
  ]) {
    const { data } = await Form.bind(source);
    expect(data).toStrictEqual({ name: "x" });
    expect([data.admin, {}.admin]).toEqual([undefined, undefined]);
  }
  expect((await Form.bind(JSON.parse('{"__proto__":{"name":"x"}}'))).isValid).toBe(false);
  expect((await defineForm(z.object({ constructor: z.string().optional() })).bind({})).isValid).toBe(true);
});

test("a body past a limit is refused with 413, and one that is no form with 400", async () => {
  const Form = one(z.string());
  const endless = new ReadableStream({ pull: (controller) => controller.enqueue(new Uint8Array(65536).fill(97)) });
  const refusal = (status, words) => ({ status, message: expect.stringContaining(words) });
  for (const source of [post(endless, URLENCODED), { a: "x".repeat(2_621_441) }])
    await expect(Form.bind(source)).rejects.toMatchObject(refusal(413, "maxBodySize of 2621440 bytes"));
  for (const source of [post("b&".repeat(1001), URLENCODED), { b: Array(1001).fill("x") }])
    await expect(Form.bind(source)).rejects.toMatchObject(refusal(413, "maxFields of 1000"));
  expect((await Form.bind(query("a=1&".repeat(1001)), { maxFields: 1001 })).isValid).toBe(true);
  for (const source of [post("x", { "content-type": "multipart/form-data; boundary=b" }), undefined, "a=1"])
    await expect(Form.bind(source)).rejects.toMatchObject(refusal(400, "is not a form"));
  await expect(Form.bind(new Map())).rejects.toThrow("bind takes a Request");

  const routes = [{ path: "/", post: (request) => Form.bind(request, { maxFields: 1 }) }];
  const response = await createEngine({ extensions: [{ name: "x", routes }] }).handle(post(query("a=1&b=2")));
  expect([response.status, await response.text()]).toEqual([413, expect.stringContaining("maxFields")]);
});

test("one form may have choices of its own, and a disabled field keeps its initial value", async () => {
  const Form = defineForm(z.object({ author: z.int(), plan: z.string() }), {
    fields: { plan: { attrs: { disabled: true } } },
  });
  const options = { fields: { author: { choices: [[7, "Ann"]] } }, initial: { plan: "free" } };
  expect((await Form.bind(query("author=7&plan=gold"), options)).data).toEqual({ author: 7, plan: "free" });
  expect((await Form.bind(query("author=8"), options)).isValid).toBe(false);
  expect(Form.blank().fields.author.choices).toEqual([]);
});

test("addError makes a form invalid, and refuses an unknown name", async () => {
  const form = await one(z.string()).bind({ a: "x" });
  form.addError("a", "Taken.");
  form.addError(null, "Closed.");
  expect([form.isValid, JSON.stringify(form.errors)]).toEqual([false, '{"a":["Taken."],"__all__":["Closed."]}']);
  expect(() => form.addError("b", "No.")).toThrow("has no field 'b'");
});

const DAY_FROM_NOON = z.date().min(new Date("2024-01-01T12:00Z")).max(new Date("2024-01-09T12:00Z"));
const LETTERS = { choices: [["x", "X"]] };

test.each([
  [z.date(), {}, new Date("2024-02-01T10:00:17Z"), 'value="2024-02-01T10:00:17" step="any"'],
  [z.date(), {}, new Date("2024-02-01T10:00Z"), 'value="2024-02-01T10:00" required'],
  [z.iso.time(), {}, "10:00:17", 'value="10:00:17" step="any"'],
  [z.iso.time(), { attrs: { step: 1 } }, "10:00:17", 'value="10:00:17" step="1"'],
  [z.iso.date(), {}, "2024-01-01T00:00:00.000Z", 'value="2024-01-01"'],
  [z.string(), { widget: "month" }, new Date("2024-02-01"), 'value="2024-02"'],
  [z.iso.datetime({ local: true }), {}, "2024-02-01T10:00:00.123Z", 'value="2024-02-01T10:00"'],
  [z.string(), { widget: "month" }, "2024-02", 'value="2024-02"'],
  [z.string(), { widget: "week" }, "2023-01-01", 'value="2022-W52"'],
  [DAY_FROM_NOON, { widget: "date" }, undefined, 'min="2024-01-02" max="2024-01-09"'],
  [z.enum(["x"]).nullable(), LETTERS, null, '<option value="" selected>'],
  [z.string().optional(), LETTERS, undefined, '<option value="" selected>'],
])("a control starts as a browser needs it, case %#", (field, options, a, expected) => {
  expect(show("{{ form.a }}", one(field, options).blank({ initial: { a } }))).toContain(expected);
});

test.each([
  [DAY_FROM_NOON, { widget: "date" }, "2024-01-01", "Ensure this value is greater than or equal to 2024-01-02."],
  [z.string().max(2), {}, "😀😀😀", "Ensure this value has at most 2 characters (it has 3)."],
  [z.number().multipleOf(0.01).max(10), {}, "1234567.89", "Ensure this value is less than or equal to 10."],
])("a message names the bound that was broken, case %#", async (field, options, a, message) => {
  expect((await one(field, options).bind({ a })).errors).toEqual({ a: [message] });
});

test.each(["2024-10-27T00:30:00.000Z", "2024-10-01T00:30:01.123Z"])("a disabled field keeps all of %s", async (iso) => {
  const Form = one(z.date(), { attrs: { disabled: true } }, { timeZone: "Europe/Berlin" });
  expect((await Form.bind({}, { initial: { a: new Date(iso) } })).data).toEqual({ a: new Date(iso) });
});

test.each([
  [z.boolean(), "a=on", true],
  [z.boolean(), "", false],
  [z.number().optional(), "a=5", 5],
])("z.preprocess gets the converted value (%#)", async (field, sent, value) => {
  const given = [];
  await one(z.preprocess((each) => given.push(each) && each, field)).bind(query(sent));
  expect(given).toEqual([value]);
});

test("a boolean's initial value may be a database's 0 or 1", async () => {
  const shown = (a, options = {}) => show("{{ form.a }}", one(z.boolean(), options).blank({ initial: { a } }));
  expect([0, 0n, 1].map((a) => shown(a).includes("checked"))).toEqual([false, false, true]);
  for (const [yes, no] of [
    [true, false],
    ["true", "false"],
    [1, 0],
  ])
    for (const off of [0, false])
      expect(
        shown(off, {
          choices: [
            [yes, "Yes"],
            [no, "No"],
          ],
        }),
      ).toMatch(/ selected>No</);
  expect(shown(true, { choices: [["unknown", "?"], ...YES_NO.choices] })).toMatch(/ selected>Yes</);
  const disabled = await one(z.boolean(), { attrs: { disabled: true } }).bind({}, { initial: { a: 0 } });
  expect(disabled.data).toEqual({ a: false });
});

test.each(["select", "radio"])("a %s that was not sent shows the default that the data has", async (widget) => {
  const form = await one(z.enum(["name", "newest"]).default("newest"), { widget }).bind(query("page=2"));
  expect([form.data, form.fields.a.choices.map(({ isSelected }) => isSelected)]).toEqual([
    { a: "newest" },
    [false, true],
  ]);
});

test("initial may be null, a list's may be a Set, and one control is not given a list", () => {
  expect(one(z.string()).blank({ initial: null }).fields.a.value).toBeUndefined();
  expect(one(z.array(z.enum(["x", "y"]))).blank({ initial: { a: new Set(["y"]) } }).fields.a.value).toEqual(["y"]);
  const tags = one(z.string().transform((text) => text.split(",")));
  expect(tags.blank({ initial: { a: [] } }).fields.a.value).toBeUndefined();
  expect(() => tags.blank({ initial: { a: ["red", "blue"] } }).fields.a.value).toThrow("its initial value is a list");
});

test.each([
  z.instanceof(File).refine(({ size }) => size < 5),
  z.instanceof(File).describe("A scan"),
  z.array(z.instanceof(File).refine(({ size }) => size < 5)),
])("a refined instance of File is a file input (%#)", (field) => {
  expect(show("{{ form.a }}", one(field).blank())).toContain('<input type="file"');
});
