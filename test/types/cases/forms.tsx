import { toStandardJsonSchema } from "@valibot/to-json-schema";
import { type } from "arktype";
import { gettextLazy } from "djsx";
import { defineForm, type Field, type Form, type FormOf, paginate } from "djsx/forms";
import * as v from "valibot";
import { z } from "zod";

const Stars = ({ field }: { field: Field }) => <input {...field.attrs} />;
const Signup = defineForm(z.object({ name: z.string().transform((text) => text.length), news: z.boolean() }), {
  fields: { name: { label: gettextLazy("Name"), widget: Stars } },
});

const form = await Signup.bind(new FormData(), { initial: { name: "Ann" } });
// @ts-expect-error possibly 'undefined'
form.data.name;
if (form.isValid) {
  form.data.name satisfies number;
  // @ts-expect-error 'nmae' does not exist
  form.data.nmae;
}
// @ts-expect-error not assignable
form.addError("nmae", "Taken.");
// @ts-expect-error 'nmae' does not exist
defineForm(z.object({ name: z.string() }), { fields: { nmae: {} } });

export const Page = ({ form: { fields } }: { form: FormOf<typeof Signup> }) => (
  <form>
    <label for={fields.name.id}>{fields.name.label}</label>
    <input value={fields.name.value} title={fields.name.errors[0]} />
    <input type="checkbox" checked={fields.news.value} />
    <textarea {...fields.name.attrs} />
    <select {...fields.name.attrs} />
    <Stars field={fields.news} />
    {form}
    {[...form].map((field) => [field, field.errors, field.group])}
  </form>
);

const ark = await defineForm(type({ born: "Date" })).bind({});
if (ark.isValid) ark.data.born satisfies Date;
const valibot = await defineForm(toStandardJsonSchema(v.object({ size: v.bigint() }))).bind({});
if (valibot.isValid) valibot.data.size satisfies bigint;

paginate([{ id: 1 }], { page: null, perPage: 2 }).map((row) => row.id satisfies number);
const fetched = await paginate({ count: async () => 1, slice: async () => [{ id: 1 }] }, { perPage: 2 });
// @ts-expect-error 'name' does not exist
fetched.object_list[0]?.name;

// One wrapper takes any form.
const Shell = (props: { form: Form }) => (
  <form>
    {props.form}
    {props.form.nonFieldErrors}
  </form>
);
<Shell form={Signup.blank({ initial: null })} />;
<Shell form={form} />;
