// What templates see of a form: the names of Django's Form, BoundField, Field, Widget and BoundWidget.
import type { VNode } from "preact";
import { TWEAKABLE, type Tweakable, toText, tuple } from "../django/index.js";
import type { Attributes } from "../tree/index.js";
import {
  commonAttributes,
  controlMarkup,
  isGroup,
  isSelected,
  optionAttributes,
  optionMarkup,
  widgetAttributes,
} from "./controls.js";
import type { FieldDefinition, FlatChoice, WidgetName } from "./definition.js";
import type { ErrorDict, ErrorList } from "./error-lists.js";
import type { BoundField } from "./field.js";
import type { BoundForm } from "./form.js";
import { withHidden } from "./hidden.js";
import { formMarkup, LABEL_SUFFIX, labelMarkup } from "./layouts.js";
import { printThrough } from "./markup.js";
import type { Choice, ControlAttributes, Field, Form, FormText } from "./types.js";
import { isTicked, readEntry, typeOf } from "./values.js";

const WIDGET_TYPES: Partial<Record<WidgetName, string>> = {
  "datetime-local": "datetime",
  range: "number",
  month: "text",
  week: "text",
  file: "clearablefile",
  radio: "radioselect",
  checkboxes: "checkboxselectmultiple",
};

const FIELD_CLASSES: Readonly<Record<string, string>> = {
  email: "email",
  uri: "url",
  uuid: "uuid",
  integer: "integer",
  bigint: "integer",
  number: "float",
  boolean: "boolean",
  date: "date",
  time: "time",
  "date-time": "datetime",
  "local-date-time": "datetime",
  file: "file",
};

const NO_MEDIA = withHidden({}, { js: "", css: "", toString: () => "" });

function widgetTypeOf({ widget, isList }: FieldDefinition): string {
  if (isList && widget === "select") return "selectmultiple";
  return isList && widget === "hidden" ? "multiplehidden" : (WIDGET_TYPES[widget] ?? widget);
}

function inputTypeOf({ widget }: FieldDefinition): string | undefined {
  return widget === "textarea" ? undefined : widget === "checkboxes" ? "checkbox" : widget;
}

/** @internal */
export function tweakableOf(field: BoundField): Tweakable {
  const { definition } = field;
  const { widget, choices, isList } = definition;
  const isInput = widget !== "textarea" && widget !== "select" && !isGroup(definition);
  const kind = choices ? `${isList ? "multiple" : ""}choice` : (FIELD_CLASSES[typeOf(definition) ?? ""] ?? "char");
  return {
    fieldType: `${kind}field`,
    widgetType: widgetTypeOf(definition) + (isInput ? "input" : ""),
    hasErrors: field.hasErrors,
    isRequired: field.isRequired,
    labelWith: (attrs) => labelMarkup(field, "label", attrs),
    tweak: (tweak) => field.with({ tweaks: [...field.tweaks, tweak] }),
  };
}

/** One radio button, checkbox or option, or the whole of any other control. */
export class Subwidget {
  readonly #field: BoundField;
  readonly #choice: FlatChoice | undefined;

  /** @internal */
  constructor(field: BoundField, choice?: FlatChoice) {
    this.#field = field;
    this.#choice = choice;
  }

  get tag(): VNode {
    return this.#choice ? optionMarkup(this.#field, this.#choice, false) : controlMarkup(this.#field);
  }

  get choice_label(): FormText {
    return this.#choice?.label ?? "";
  }

  get id_for_label(): string | null {
    return (this.data.attrs.id as string | undefined) ?? null;
  }

  get data(): {
    readonly name: string;
    readonly value: unknown;
    readonly type: string | undefined;
    readonly attrs: Attributes;
    readonly label?: FormText;
    readonly selected?: boolean;
    readonly index?: string;
  } {
    const [field, choice] = [this.#field, this.#choice];
    const own = { name: field.htmlName, type: inputTypeOf(field.definition) };
    if (choice === undefined) return { ...own, value: field.shownTexts[0] || null, attrs: commonAttributes(field) };
    const { type: _type, name: _name, value: _value, ...attrs } = optionAttributes(field, choice);
    const { value, label, index } = choice;
    return { ...own, value: value ?? "", label, selected: isSelected(field, choice), index, attrs };
  }

  get parent_widget(): WidgetNames {
    return widgetNamesOf(this.#field);
  }

  /** @internal */
  get [TWEAKABLE](): Tweakable {
    const field = this.#field;
    return { tweak: (tweak) => new Subwidget(field.with({ tweaks: [...field.tweaks, tweak] }), this.#choice) };
  }

  static {
    // django-widget-tweaks prints a choice that it has changed without its label.
    printThrough(Subwidget.prototype, (each) =>
      each.#choice ? optionMarkup(each.#field, each.#choice, each.#field.tweaks.length === 0) : each.tag,
    );
  }
}

/** @internal As in django-widget-tweaks, what changes a field does not reach the choices of a loop over it. */
export function subwidgetsOf(tweaked: BoundField): Subwidget[] {
  const field = tweaked.with({ tweaks: [] });
  const { widget, flatChoices = [] } = field.definition;
  const hasOptions = widget === "select" || isGroup(field.definition);
  return hasOptions ? flatChoices.map((choice) => new Subwidget(field, choice)) : [new Subwidget(field)];
}

interface WidgetNames {
  readonly attrs: Attributes;
  readonly input_type: string | undefined;
  readonly is_hidden: boolean;
  readonly is_required: boolean;
  readonly use_fieldset: boolean;
  readonly needs_multipart_form: boolean;
  readonly allow_multiple_selected: boolean | undefined;
  readonly choices: readonly Choice[] | undefined;
}

function choicesOf(choices: readonly Choice[]): Choice[] {
  return choices.map(
    ([value, label]) => tuple<unknown>(value, Array.isArray(label) ? choicesOf(label) : label) as never,
  );
}

function widgetNamesOf(field: BoundField): WidgetNames {
  const { definition } = field;
  const { type: _, ...attrs } = widgetAttributes(field);
  return {
    attrs,
    input_type: inputTypeOf(definition),
    is_hidden: field.isHidden,
    is_required: field.isRequired,
    use_fieldset: isGroup(definition),
    needs_multipart_form: definition.kind === "file",
    allow_multiple_selected: definition.choices || definition.kind === "file" ? definition.isList : undefined,
    choices: definition.choices && choicesOf(definition.choices),
  };
}

interface DefinitionNames {
  readonly required: boolean;
  readonly disabled: boolean;
  readonly label: FormText;
  readonly help_text: FormText;
  readonly initial: unknown;
  readonly choices: readonly Choice[] | undefined;
  readonly min_length: number | null;
  readonly max_length: number | null;
  readonly min_value: number | bigint | null;
  readonly max_value: number | bigint | null;
  readonly widget: WidgetNames;
}

export class FieldNames {
  readonly #field: BoundField;

  /** @internal */
  constructor(field: BoundField) {
    this.#field = field;
  }

  get name(): string {
    return this.#field.name;
  }

  get html_name(): string {
    return this.#field.htmlName;
  }

  get auto_id(): string {
    return this.#field.autoId;
  }

  get id_for_label(): string {
    return this.#field.idForLabel;
  }

  get aria_describedby(): string | null {
    return this.#field.definition.attrs["aria-describedby"] ? null : this.#field.describedBy;
  }

  get label(): FormText {
    return this.#field.label;
  }

  get label_tag(): VNode {
    return labelMarkup(this.#field, "label");
  }

  get legend_tag(): VNode {
    return labelMarkup(this.#field, "legend");
  }

  get help_text(): FormText {
    return this.#field.helpText;
  }

  get errors(): ErrorList {
    return this.#field.errorList;
  }

  get css_classes(): string {
    return "";
  }

  get is_hidden(): boolean {
    return this.#field.isHidden;
  }

  get use_fieldset(): boolean {
    return isGroup(this.#field.definition);
  }

  get widget_type(): string {
    return widgetTypeOf(this.#field.definition);
  }

  get initial(): unknown {
    return this.#field.form.initialOf(this.#field.definition) ?? null;
  }

  get data(): unknown {
    const { form, definition, entries } = this.#field;
    const sent = form.isBound ? entries : [];
    if (definition.widget === "checkbox") return isTicked(definition, sent.at(-1));
    return definition.isList ? sent : (sent.at(-1) ?? null);
  }

  get value(): unknown {
    const { form, definition } = this.#field;
    return form.isBound && definition.kind !== "file" ? this.data : this.initial;
  }

  get form(): Form {
    return this.#field.form as unknown as Form;
  }

  get field(): DefinitionNames {
    const { isRequired: required, label, helpText: help_text, attrs, own, item, min, max } = this.#field.definition;
    const widget = widgetNamesOf(this.#field);
    return {
      required,
      disabled: Boolean(attrs.disabled),
      label,
      help_text,
      initial: own.default ?? null,
      choices: widget.choices,
      min_length: item.minLength ?? null,
      max_length: item.maxLength ?? null,
      min_value: min?.value ?? null,
      max_value: max?.value ?? null,
      widget,
    };
  }

  // In Django `form.fields.name` is the field's definition, and here it is the field, so it has these three too.
  get required(): boolean {
    return this.#field.isRequired;
  }

  get choices(): DefinitionNames["choices"] {
    return this.field.choices;
  }

  get widget(): WidgetNames {
    return this.field.widget;
  }

  /** Not in Django: the attributes for a control of one's own. */
  get attrs(): ControlAttributes & Attributes {
    return this.#field.attrs as ControlAttributes & Attributes;
  }

  get subwidgets(): Subwidget[] {
    return subwidgetsOf(this.#field);
  }

  get as_field_group(): VNode {
    return this.#field.group;
  }

  get as_widget(): VNode {
    return controlMarkup(this.#field);
  }

  get as_hidden(): VNode {
    return this.#as("hidden");
  }

  get as_text(): VNode {
    return this.#as("text");
  }

  get as_textarea(): VNode {
    return this.#as("textarea");
  }

  #as(widget: WidgetName): VNode {
    const field = this.#field;
    const attrs = { "aria-describedby": (!isGroup(field.definition) && field.describedBy) || false };
    const definition = { ...field.definition, widget, component: undefined, attrs, item: {} };
    const isBox = field.definition.widget === "checkbox" && this.value !== null;
    const texts = isBox ? [toText(field.isTicked)] : field.shownTexts;
    return controlMarkup(field.with({ definition, texts }));
  }
}

function hasChanged({ definition, entries, form, isTicked: isTickedNow }: BoundField): boolean {
  const before = form.initialTextsOf(definition);
  if (definition.widget === "checkbox") return isTickedNow !== isTicked(definition, before[0]);
  const [now, then] = [entries, before].map((list) =>
    JSON.stringify(
      list
        .flatMap((entry) => readEntry(definition, entry, form.timeZone) ?? [])
        .map(({ value }) => (value instanceof Date ? value.toJSON() : String(value)))
        .sort(),
    ),
  );
  return now !== then;
}

export class FormNames<Input = Record<string, unknown>> {
  readonly #form: BoundForm;

  /** @internal As in Django, a field hides any other name. */
  constructor(form: BoundForm) {
    this.#form = form;
    for (const value of form) Object.defineProperty(this, value.name, { value, enumerable: true });
  }

  get fields(): Record<keyof Input & string, Field> {
    return this.#form.fields as Record<string, Field>;
  }

  get hidden_fields(): Field[] {
    return [...this.#form].filter(({ isHidden }) => isHidden);
  }

  get visible_fields(): Field[] {
    return [...this.#form].filter(({ isHidden }) => !isHidden);
  }

  get errors(): ErrorDict {
    return this.#form.errorDictOf((message) => message);
  }

  get non_field_errors(): ErrorList {
    return this.#form.errorListOf(null);
  }

  get is_bound(): boolean {
    return this.#form.isBound;
  }

  get is_valid(): boolean {
    return this.#form.isValid;
  }

  /** So that a test which was copied from TypeScript does not take the wrong branch. */
  get isValid(): boolean {
    return this.#form.isValid;
  }

  get is_multipart(): boolean {
    return this.#form.isMultipart;
  }

  get prefix(): string | null {
    return this.#form.prefix ?? null;
  }

  get auto_id(): string {
    return "id_%s";
  }

  get label_suffix(): FormText {
    return LABEL_SUFFIX;
  }

  /** A widget's JS and CSS come with its component. */
  get media(): Record<"js" | "css", string> {
    return NO_MEDIA;
  }

  get initial(): Readonly<Record<string, unknown>> {
    return this.#form.initial;
  }

  /** The text that was sent, without passwords. */
  get data(): URLSearchParams {
    const sent = this.#form.isBound ? [...this.#form] : [];
    return new URLSearchParams(sent.flatMap(({ htmlName, shownTexts }) => shownTexts.map((text) => [htmlName, text])));
  }

  get cleaned_data(): unknown {
    return this.#form.isBound ? this.#form.cleanedData : undefined;
  }

  get changed_data(): string[] {
    return [...this.#form].filter(hasChanged).map(({ name }) => name);
  }

  get has_changed(): boolean {
    return this.changed_data.length > 0;
  }

  get as_div(): VNode {
    return formMarkup(this.#form, "div");
  }

  get as_p(): VNode {
    return formMarkup(this.#form, "p");
  }

  get as_ul(): VNode {
    return formMarkup(this.#form, "ul");
  }

  get as_table(): VNode {
    return formMarkup(this.#form, "table");
  }
}
