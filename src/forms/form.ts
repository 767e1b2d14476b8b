import { isTimeZone, TEMPLATE_NAMES } from "../django/index.js";
import {
  COMPONENT,
  COUNT,
  checkOptions,
  OBJECT,
  objectOf,
  type Rules,
  TEXT,
  withoutUndefined,
} from "../engine/index.js";
import { type AnyComponent, errors, expectLazyTexts, expectPersonalValues, notePersonalRead } from "../tree/index.js";
import { defineFields, type FieldDefinition, isFormText, type OptionsByName } from "./definition.js";
import { FormNames } from "./django-names.js";
import { type ErrorDict, type ErrorList, errorDict, errorList } from "./error-lists.js";
import { BoundField } from "./field.js";
import { formMarkup } from "./layouts.js";
import { type FormSchema, libraryOf } from "./libraries.js";
import { printThrough } from "./markup.js";
import type { FormError } from "./messages.js";
import { type FieldSchema, readSchema } from "./schema.js";
import { type Entry, readSubmission } from "./submission.js";
import type { Form, FormDefinition, FormOptions, FormSettings, FormText, InputOf, OutputOf } from "./types.js";
import { type Outcome, validate, WHOLE_FORM } from "./validate.js";
import { controlTexts } from "./values.js";

const MIB = 1024 * 1024;

export class BoundForm {
  readonly fields: Readonly<Record<string, BoundField>>;
  readonly #list: readonly BoundField[];
  readonly #schema: FormSchema;
  readonly #options: FormOptions;
  #defaults: ReadonlyMap<string, FieldSchema> | undefined;
  #submission: ReadonlyMap<string, readonly Entry[]> | undefined;
  #outcome: Outcome = { errors: new Map(), input: {}, output: undefined };
  #names: FormNames | undefined;

  constructor(schema: FormSchema, definitions: readonly FieldDefinition[], options: FormOptions) {
    this.#schema = schema;
    this.#options = options;
    this.#list = definitions.map(
      (definition) => new BoundField(this, { definition, tweaks: [], isInComponent: false }),
    );
    this.fields = Object.fromEntries(this.#list.map((field) => [field.name, field]));
  }

  async bind(source: unknown): Promise<this> {
    const { maxBodySize = (this.isMultipart ? 10 : 2.5) * MIB, maxFields = 1000 } = this.#options;
    const names = this.#list.map(({ htmlName }) => htmlName);
    this.#submission = await readSubmission(source, names, { maxBodySize, maxFields });
    const entries = new Map(this.#list.map((field) => [field.definition, this.#entriesToCheck(field)]));
    this.#outcome = await validate(this.#schema, entries, this.timeZone);
    return this;
  }

  get isBound(): boolean {
    return this.#submission !== undefined;
  }

  get isValid(): boolean {
    notePersonalRead();
    return this.isBound && this.#outcome.errors.size === 0;
  }

  get data(): unknown {
    notePersonalRead();
    return this.#outcome.output;
  }

  /** As in Django, an invalid form still has the values of its valid fields. */
  get cleanedData(): unknown {
    const valid = Object.entries(this.#outcome.input).filter(([name]) => !this.hasErrorsIn(name));
    return this.isValid ? this.data : Object.fromEntries(valid);
  }

  get isMultipart(): boolean {
    return this.#list.some(({ definition }) => definition.kind === "file");
  }

  get prefix(): string | undefined {
    return this.#options.prefix;
  }

  get fieldComponent(): string | AnyComponent | undefined {
    return this.#options.fieldComponent;
  }

  get timeZone(): string {
    return this.#options.timeZone ?? "UTC";
  }

  get hasOwnTimeZone(): boolean {
    return this.#options.timeZone !== undefined;
  }

  get initial(): Readonly<Record<string, unknown>> {
    notePersonalRead();
    return this.#options.initial ?? {};
  }

  initialOf(definition: FieldDefinition): unknown {
    // A row may have its columns as getters, so this is not limited to its own properties.
    const given = this.initial[definition.name];
    return given !== undefined && typeof given !== "function" ? given : this.#defaultOf(definition);
  }

  initialTextsOf(definition: FieldDefinition): string[] {
    return controlTexts(definition, this.initialOf(definition), this.timeZone);
  }

  /** With no choice sent, the data has the default. A `<select>` must show that too, and not its first option. */
  unsentTextsOf(definition: FieldDefinition): string[] {
    const { widget, isList, empty } = definition;
    const takesDefault = this.isBound && (widget === "select" || widget === "radio") && !isList && empty === undefined;
    return takesDefault ? controlTexts(definition, this.#defaultOf(definition), this.timeZone) : [];
  }

  entriesOf({ definition, htmlName }: BoundField): readonly Entry[] {
    // A browser does not send a disabled control, and what else a client sends for it does not count.
    const sent = definition.attrs.disabled ? undefined : this.#submission?.get(htmlName);
    return sent ?? this.initialTextsOf(definition);
  }

  hasErrorsIn(name: string): boolean {
    notePersonalRead();
    return this.#outcome.errors.has(name);
  }

  errorListOf(name: string | null): ErrorList {
    return this.#errorsOf(name ?? WHOLE_FORM, (message) => message);
  }

  errorTextsOf(name: string): ErrorList<string> {
    return this.#errorsOf(name, String);
  }

  errorDictOf<Text>(convert: (message: FormText) => Text): ErrorDict<Text> {
    notePersonalRead();
    return errorDict(Array.from(this.#outcome.errors.keys(), (name) => [name, this.#errorsOf(name, convert)]));
  }

  get errors(): ErrorDict<string> {
    return this.errorDictOf(String);
  }

  get nonFieldErrors(): readonly string[] {
    return this.errorTextsOf(WHOLE_FORM);
  }

  addError(name: string | null, message: FormText): void {
    if (name !== null && !Object.hasOwn(this.fields, name)) throw errors.unknownField(name, Object.keys(this.fields));
    if (!isFormText(message))
      throw errors.invalidValue("addError takes a field's name or null, and then the message as text.");
    const key = name ?? WHOLE_FORM;
    const all: Map<string, FormError[]> = this.#outcome.errors;
    all.set(key, [...(all.get(key) ?? []), { message, code: "" }]);
  }

  get [TEMPLATE_NAMES](): FormNames {
    this.#names ??= new FormNames(this);
    return this.#names;
  }

  [Symbol.iterator](): Iterator<BoundField> {
    return this.#list[Symbol.iterator]();
  }

  #defaultOf({ name, own }: FieldDefinition): unknown {
    if (own.default === undefined) return undefined;
    // A default may be a function, such as one that gives today or a new id, so each form asks again.
    this.#defaults ??= readSchema(this.#schema);
    return this.#defaults.get(name)?.own.default;
  }

  /** A disabled field keeps all of its value, as a hidden one does, and not only what its control shows. */
  #entriesToCheck(field: BoundField): readonly Entry[] {
    const { definition } = field;
    const isExact = definition.attrs.disabled && definition.widget === "datetime-local";
    return isExact ? this.initialTextsOf({ ...definition, widget: "hidden" }) : this.entriesOf(field);
  }

  #errorsOf<Text>(name: string, convert: (message: FormText) => Text): ErrorList<Text> {
    notePersonalRead();
    const field = this.fields[name];
    return errorList(this.#outcome.errors.get(name) ?? [], field && `${field.autoId}_error`, convert);
  }
}

printThrough(BoundForm.prototype, (form) => formMarkup(form, "div"));

const SETTING_RULES: Rules<FormSettings> = {
  fields: objectOf([(value) => value === undefined || OBJECT[0](value), "an object of options"]),
  fieldComponent: COMPONENT,
  timeZone: [(value) => typeof value === "string" && isTimeZone(value), 'a time zone, such as "Europe/Paris"'],
  maxBodySize: COUNT,
  maxFields: COUNT,
};
const OPTION_RULES: Rules<FormOptions> = {
  ...SETTING_RULES,
  initial: [(value) => value === null || OBJECT[0](value), OBJECT[1]],
  prefix: TEXT,
};

/**
 * Makes a form of an object's schema, which gives the fields, their errors and the type of `data`.
 *
 * @example
 * const Signup = defineForm(z.object({ email: z.email() }), { fields: { email: { label: "E-mail" } } });
 * const form = await Signup.bind(request);
 * if (form.isValid) await save(form.data);
 */
export function defineForm<Schema extends FormSchema>(
  schema: Schema,
  settings?: FormSettings<InputOf<Schema>>,
): FormDefinition<InputOf<Schema>, OutputOf<Schema>>;
export function defineForm(schema: FormSchema, settings: FormSettings = {}): FormDefinition {
  checkOptions(settings, SETTING_RULES, "a form's settings");
  expectLazyTexts();
  expectPersonalValues();
  const schemas = readSchema(schema);
  const own: OptionsByName = settings.fields ?? {};
  const first = libraryOf(schema).sortsFields ? Object.keys(own) : [];
  const definitions = defineFields(schemas, [own], first);

  function create(options: FormOptions = {}): BoundForm {
    checkOptions(options, OPTION_RULES, "a form's options");
    const fields = options.fields === undefined ? definitions : defineFields(schemas, [own, options.fields], first);
    return new BoundForm(schema, fields, { ...settings, ...withoutUndefined(options) });
  }

  return {
    blank: (options) => create(options) as unknown as Form,
    bind: async (source, options) => (await create(options).bind(source)) as unknown as Form,
  };
}
