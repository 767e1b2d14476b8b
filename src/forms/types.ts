import type { StandardSchemaV1 } from "@standard-schema/spec";
import type { VNode } from "preact";
import type { AnyComponent, Attributes, LazyText, SafeString } from "../tree/index.js";
import type { WidgetName } from "./definition.js";
import type { FieldNames, FormNames, Subwidget } from "./django-names.js";
import type { FormSchema } from "./libraries.js";

/** A label or a message. A string is escaped. */
export type FormText = string | LazyText | SafeString;

type Option = readonly [value: string | number | bigint | boolean | null, label: FormText];

/** A value and its label, or a group's label and its choices. */
export type Choice = Option | readonly [group: FormText, choices: readonly Option[]];

export type WidgetComponent = (props: { field: Field }) => unknown;

/** What a field has in place of what its schema gives. */
export interface FieldOptions {
  readonly label?: FormText | undefined;
  readonly helpText?: FormText | undefined;
  /** An input's type, another kind of control, or a component, which gets the prop `field`. */
  readonly widget?: WidgetName | WidgetComponent | undefined;
  /** No other value is accepted. */
  readonly choices?: readonly Choice[] | undefined;
  /** Attributes of the control. */
  readonly attrs?: Attributes | undefined;
}

type NameIn<Input> = keyof Input & string;

/** What `defineForm` takes. `blank` and `bind` take the same, and override it for one form. */
export interface FormSettings<Input = Record<string, unknown>> {
  readonly fields?: { readonly [Name in NameIn<Input>]?: FieldOptions | undefined } | undefined;
  /** Draws each field with its label and errors: a component or its name. Default: the engine's setting. */
  readonly fieldComponent?: string | AnyComponent | undefined;
  /** The zone in which a `datetime-local` is shown and read. Default: `"UTC"`. */
  readonly timeZone?: string | undefined;
  /** In bytes. Default: 2.5 MiB, or 10 MiB for a form that has a file. */
  readonly maxBodySize?: number | undefined;
  /** How many values a body may have. Default: 1,000. */
  readonly maxFields?: number | undefined;
}

/** What `blank` and `bind` take. */
export interface FormOptions<Input = Record<string, unknown>> extends FormSettings<Input> {
  /** What the controls show until the form is sent, such as a row from the database. */
  readonly initial?: { readonly [Name in NameIn<Input>]?: unknown } | null | undefined;
  /** Goes before each name and id, for several forms in one page. */
  readonly prefix?: string | undefined;
}

/** The attributes of a control, to spread onto an `<input>`, a `<textarea>` or a `<select>`. */
export interface ControlAttributes {
  readonly name: string;
  readonly id: string;
  readonly required?: boolean;
  readonly [name: `data-${string}`]: unknown;
}

/** One field of a form. As a child in TSX, it is its control. */
export interface Field<Value = string | readonly string[] | boolean | undefined> extends Iterable<Subwidget> {
  readonly name: string;
  /** The control's, for a label's `for`. */
  readonly id: string;
  readonly label: FormText;
  readonly helpText: FormText;
  readonly isRequired: boolean;
  readonly isHidden: boolean;
  /** What was typed, or else the initial value as text. Never a password. */
  readonly value: Value;
  /** In the language of the component that reads them. As a child in TSX, the list is Django's `<ul>`. */
  readonly errors: readonly string[];
  /** Without their groups. `value` is what the control sends. */
  readonly choices: readonly { readonly value: string; readonly label: FormText; readonly isSelected: boolean }[];
  readonly attrs: ControlAttributes;
  /** The label, the help text, the errors and the control. */
  readonly group: VNode;
  /** Only a type: what templates see. */
  readonly "~template": FieldNames;
}

type ValueOf<Input> = unknown extends Input
  ? Field["value"]
  : NonNullable<Input> extends boolean
    ? boolean
    : NonNullable<Input> extends readonly unknown[]
      ? readonly string[]
      : string | undefined;

/** All of a form but `isValid` and `data`. */
export interface FormParts<Input> extends Iterable<Field> {
  readonly isBound: boolean;
  readonly fields: { readonly [Name in NameIn<Input>]-?: Field<ValueOf<Input[Name]>> };
  /** By field. Those of the whole form are under `__all__`. */
  readonly errors: { readonly [Name in NameIn<Input> | "__all__"]?: readonly string[] };
  readonly nonFieldErrors: readonly string[];
  /** Whether its `<form>` needs `enctype="multipart/form-data"`. */
  readonly isMultipart: boolean;
  /** Makes the form invalid. `null` stands for the whole form. */
  addError(name: NameIn<Input> | null, message: FormText): void;
  /** Only a type: what templates see. */
  readonly "~template": string extends NameIn<Input>
    ? unknown
    : Omit<FormNames<Input>, NameIn<Input>> & Record<NameIn<Input>, Field>;
}

/** One visitor's form. As a child in TSX, it is all its fields. */
export type Form<Input = Record<string, unknown>, Output = Input> = FormParts<Input> &
  ({ readonly isValid: true; readonly data: Output } | { readonly isValid: false; readonly data: undefined });

/** What `defineForm` gives. */
export interface FormDefinition<Input = Record<string, unknown>, Output = Input> {
  /** A form that has not been sent. */
  blank(options?: FormOptions<Input>): Form<Input, Output>;
  /**
   * Reads and checks a `Request`, Node's or Express's request, `FormData`, `URLSearchParams` or a parsed body. If the
   * body is too large or is no form, it rejects with an error whose `status` is 413 or 400.
   */
  bind(source: unknown, options?: FormOptions<Input>): Promise<Form<Input, Output>>;
}

/** The type of a definition's forms, as in `FormOf<typeof Signup>`. */
export type FormOf<Definition extends { blank(): unknown }> = ReturnType<Definition["blank"]>;

export type InputOf<Schema extends FormSchema> = StandardSchemaV1.InferInput<Schema>;
export type OutputOf<Schema extends FormSchema> = StandardSchemaV1.InferOutput<Schema>;
