// Joins what the schema says of each field with the `fields` option, and chooses its widget.
import { toText } from "../django/index.js";
import { checkOptions, OBJECT, type Rule, type Rules } from "../engine/index.js";
import { type Attributes, errors, gettextLazy, LazyText, SafeString } from "../tree/index.js";
import type { FieldSchema } from "./schema.js";
import type { Choice, FieldOptions, FormText, WidgetComponent } from "./types.js";

export type WidgetName = (typeof WIDGETS)[number];

/** One choice, out of its group. */
export interface FlatChoice {
  /** As the control sends it. */
  readonly text: string;
  readonly value: unknown;
  readonly label: FormText;
  /** Django's: `2`, or `2_0` in a group. */
  readonly index: string;
  readonly group: FormText | undefined;
}

export interface FieldDefinition extends FieldSchema {
  readonly name: string;
  readonly label: FormText;
  readonly helpText: FormText;
  readonly isRequired: boolean;
  readonly widget: WidgetName;
  readonly component: WidgetComponent | undefined;
  readonly choices: readonly Choice[] | undefined;
  readonly flatChoices: readonly FlatChoice[] | undefined;
  readonly attrs: Attributes;
}

const INPUT_TYPES = [
  "text",
  "email",
  "url",
  "tel",
  "search",
  "color",
  "number",
  "range",
  "date",
  "datetime-local",
  "time",
  "month",
  "week",
  "password",
  "hidden",
  "checkbox",
  "file",
] as const;
const WIDGETS = [...INPUT_TYPES, "textarea", "select", "radio", "checkboxes"] as const;

const WIDGET_OF_FORMAT: Readonly<Record<string, WidgetName>> = {
  email: "email",
  uri: "url",
  date: "date",
  time: "time",
  "date-time": "datetime-local",
  "local-date-time": "datetime-local",
  password: "password",
};
const WIDGET_OF_KIND: Readonly<Record<string, WidgetName>> = {
  integer: "number",
  number: "number",
  bigint: "number",
  boolean: "checkbox",
  date: "datetime-local",
  file: "file",
};

const BLANK: Choice = ["", gettextLazy("- Select an option -")];

export function isFormText(value: unknown): value is FormText {
  return typeof value === "string" || value instanceof LazyText || value instanceof SafeString;
}

function areChoices(list: unknown, mayGroup = true): boolean {
  const isChoice = (pair: unknown): boolean =>
    Array.isArray(pair) && pair.length === 2 && (isFormText(pair[1]) || (mayGroup && areChoices(pair[1], false)));
  return Array.isArray(list) && list.every(isChoice);
}

const TEXT: Rule = [isFormText, "a string, a gettextLazy() text or safe() HTML"];
const RULES: Rules<FieldOptions> = {
  label: TEXT,
  helpText: TEXT,
  widget: [
    (value) => typeof value === "function" || WIDGETS.includes(value as WidgetName),
    `a component, or one of ${WIDGETS.join(", ")}`,
  ],
  choices: [areChoices, "a list of [value, label] pairs"],
  attrs: OBJECT,
};

/** `first_name` and `firstName` are both "First name". */
function labelOf(name: string): string {
  const words = name.replace(/(?<=\p{Ll})\p{Lu}(?!\p{Lu})/gu, (letter) => ` ${letter.toLowerCase()}`);
  return words.replaceAll("_", " ").replace(/^./u, (letter) => letter.toUpperCase());
}

function flatten(choices: readonly Choice[], group?: FormText, prefix = ""): FlatChoice[] {
  return choices.flatMap(([value, label], index) =>
    isFormText(label)
      ? [{ text: toText(value ?? ""), value, label, index: `${prefix}${index}`, group }]
      : flatten(label, value as FormText, `${index}_`),
  );
}

function choicesIn({ options, own, empty, isList }: FieldSchema, widget: WidgetName): Choice[] | undefined {
  const choices = options?.map(({ const: value, title }): Choice => [value as string, title ?? String(value)]);
  // Without a blank, a browser would choose the first option for the user.
  const needsBlank = widget === "select" && !isList && (own.default === undefined || empty !== undefined);
  return choices && needsBlank ? [BLANK, ...choices] : choices;
}

/** Without a blank, a browser would fill in a field that may stay empty. */
function withBlank(choices: readonly Choice[], schema: FieldSchema, widget: WidgetName): readonly Choice[] {
  const mayBeEmpty = schema.empty !== undefined || (schema.isOptional && schema.own.default === undefined);
  const hasBlank = flatten(choices).some(({ text }) => text === "");
  return widget === "select" && !schema.isList && mayBeEmpty && !hasBlank ? [BLANK, ...choices] : choices;
}

function isRequired({ kind, isList, own, item, isOptional, empty }: FieldSchema, widget: WidgetName): boolean {
  if (widget === "checkbox") return item.const === true;
  if (isOptional || empty !== undefined || own.default !== undefined) return false;
  return isList ? (own.minItems ?? 0) > 0 : kind !== "boolean" || widget !== "hidden";
}

function whyUndrawable({ kind, isList, widget, component, choices }: FieldDefinition): string | undefined {
  const isChosen = widget === "select" || widget === "radio" || widget === "checkboxes";
  if (isChosen && choices === undefined) return `has the widget "${widget}", but no choices. Give it 'choices'.`;
  if (widget === "checkbox" && (kind !== "boolean" || isList))
    return 'has the widget "checkbox", which is for one boolean. For a list, use "checkboxes".';
  if (widget === "checkboxes" && !isList)
    return 'has the widget "checkboxes", which is for a list. Make its schema an array, or use "radio".';
  if ((widget === "file") !== (kind === "file"))
    return 'needs both the widget "file" and the schema of a file, such as z.file(), or neither.';
  if (kind === "date" && (widget === "time" || widget === "month" || widget === "week"))
    return `is a Date, which a "${widget}" control cannot give. Make it a string, or use "date" or "datetime-local".`;
  if (isList && component === undefined && !["select", "checkboxes", "hidden", "file"].includes(widget))
    return `is a list, which needs 'choices' with the widget "select" or "checkboxes", or else "hidden" or a component.`;
  return undefined;
}

function defineField(name: string, schema: FieldSchema, options: FieldOptions): FieldDefinition {
  checkOptions(options, RULES, `the options of the field '${name}'`);
  const { label = schema.own.title ?? labelOf(name), helpText = schema.own.description ?? "", attrs = {} } = options;
  if (schema.kind === undefined && options.widget === undefined && options.choices === undefined)
    throw errors.invalidForm(
      name,
      "has a type that no control gives. Make it a string, number, bigint, boolean, date, file or enum, or a list of one of those. Or give it a 'widget', whose text the schema then gets.",
    );
  const kind = schema.kind ?? (options.widget === "file" ? "file" : "text");
  const widget =
    (typeof options.widget === "string" ? options.widget : undefined) ??
    INPUT_TYPES.find((type) => type === attrs.type) ??
    ((options.choices ?? schema.options) ? "select" : undefined) ??
    WIDGET_OF_KIND[kind] ??
    WIDGET_OF_FORMAT[schema.item.format ?? ""] ??
    "text";
  const choices = options.choices ? withBlank(options.choices, schema, widget) : choicesIn(schema, widget);
  const definition: FieldDefinition = {
    ...schema,
    name,
    kind,
    label,
    helpText,
    isRequired: isRequired(schema, widget),
    widget,
    component: typeof options.widget === "function" ? options.widget : undefined,
    choices,
    flatChoices: choices && flatten(choices),
    attrs,
  };
  const problem = whyUndrawable(definition);
  if (problem !== undefined) throw errors.invalidForm(name, problem);
  return definition;
}

export type OptionsByName = Readonly<Record<string, FieldOptions | undefined>>;

/** Later `layers` override earlier ones. The fields in `first` come before the others. */
export function defineFields(
  schemas: ReadonlyMap<string, FieldSchema>,
  layers: readonly OptionsByName[],
  first: readonly string[],
): FieldDefinition[] {
  const given = layers.map((layer) => new Map(Object.entries(layer)));
  for (const name of layers.flatMap(Object.keys))
    if (!schemas.has(name)) throw errors.unknownField(name, schemas.keys());
  return [...new Set([...first, ...schemas.keys()])].map((name) =>
    defineField(name, schemas.get(name) as FieldSchema, Object.assign({}, ...given.map((layer) => layer.get(name)))),
  );
}
