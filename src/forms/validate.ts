// Gives the schema what was sent, and sorts its issues into each field's errors.
import type { StandardSchemaV1 } from "@standard-schema/spec";
import { gettextLazy } from "../tree/index.js";
import type { FieldDefinition } from "./definition.js";
import { type FormSchema, libraryOf } from "./libraries.js";
import { type FormError, formErrors } from "./messages.js";
import { isMultiple, mediaTypesOf } from "./schema.js";
import type { Entry } from "./submission.js";
import { controlLimit, controlText, isTicked, type Reading, readEntry, typeOf } from "./values.js";

/** Django's key for the errors of the whole form. */
export const WHOLE_FORM = "__all__";

export interface Outcome {
  readonly errors: Map<string, FormError[]>;
  /** What the schema was given. */
  readonly input: Readonly<Record<string, unknown>>;
  readonly output: unknown;
}

function readField(field: FieldDefinition, entries: readonly Entry[], timeZone: string): Reading[] {
  const isFlag =
    field.kind === "boolean" && !field.isList && (field.widget === "checkbox" || field.widget === "hidden");
  if (isFlag) return [{ value: isTicked(field, entries.at(-1)) }];
  return (field.isList ? entries : entries.slice(-1)).flatMap((entry) => readEntry(field, entry, timeZone) ?? []);
}

function inputOf({ isList, empty, own }: FieldDefinition, readings: readonly Reading[]): unknown {
  const values = readings.map(({ value }) => value);
  if (values.length > 0) return isList ? values : values[0];
  // With nothing chosen, a list's default must not come back.
  if (isList && (!own.minItems || own.default !== undefined)) return [];
  // `null` clears a column, where a missing key would leave it as it is.
  return empty;
}

function* boundsBrokenBy(field: FieldDefinition, value: unknown, timeZone: string): Generator<FormError> {
  const { minLength = 0, maxLength = Number.POSITIVE_INFINITY, multipleOf } = field.item;
  if (value instanceof File) {
    const types = mediaTypesOf(field);
    if (value.size > maxLength) yield formErrors.fileSize(maxLength);
    if (types.length > 0 && !types.includes(value.type)) yield formErrors.fileType(types.join(", "));
  } else if (typeof value === "string") {
    // Some libraries count characters, as Django does, and others count an emoji twice.
    const characters = [...value].length;
    const mayBeForPattern = field.item.pattern !== undefined;
    if ((mayBeForPattern ? value.length : characters) < minLength)
      yield formErrors.length("min", minLength, characters);
    if (value.length > maxLength)
      yield formErrors.length("max", maxLength, characters > maxLength ? characters : value.length);
  } else {
    const amount = value instanceof Date ? value.getTime() : (value as number | bigint);
    for (const end of ["min", "max"] as const) {
      const limit = controlLimit(field, end);
      if (limit === undefined) continue;
      const [low, high] = end === "min" ? [limit.value, amount] : [amount, limit.value];
      if (limit.isExclusive ? low < high : low <= high) continue;
      const shown = controlText(field, value instanceof Date ? new Date(Number(limit.value)) : limit.value, timeZone);
      yield formErrors.value(end, shown, limit.isExclusive);
    }
    if (multipleOf && !isMultiple(amount, multipleOf)) yield formErrors.step(multipleOf);
  }
}

/** Django's words for `count` issues that the schema's library has worded. */
function reword(field: FieldDefinition, readings: readonly Reading[], count: number, timeZone: string): FormError[] {
  const { minItems = 0, maxItems = Number.POSITIVE_INFINITY } = field.own;
  if (field.item.const === true || readings.length === 0) return [formErrors.required()];
  if (readings.length < minItems) return [formErrors.count("min", minItems)];
  if (readings.length > maxItems) return [formErrors.count("max", maxItems)];
  const broken = readings.map(({ value }) => [...boundsBrokenBy(field, value, timeZone)]).find(({ length }) => length);
  if (broken === undefined) return [formErrors.invalid(field.kind === "text" ? typeOf(field) : undefined)];
  return count > broken.length && field.kind === "text" && !field.isList
    ? [formErrors.invalid(typeOf(field)), ...broken]
    : broken;
}

function fieldOf({ path }: StandardSchemaV1.Issue): string {
  const [first] = path ?? [];
  return String(typeof first === "object" ? first.key : (first ?? WHOLE_FORM));
}

export async function validate(
  schema: FormSchema,
  entries: ReadonlyMap<FieldDefinition, readonly Entry[]>,
  timeZone: string,
): Promise<Outcome> {
  const fields = [...entries.keys()];
  const readings = new Map(Array.from(entries, ([field, sent]) => [field, readField(field, sent, timeZone)]));
  const given = [...readings].map(([field, read]) => [field.name, inputOf(field, read)] as const);
  // Left out, a field such as `constructor` would be the one that every object inherits.
  const input = Object.fromEntries(given.filter(([name, value]) => value !== undefined || name in {}));
  const library = libraryOf(schema);
  const result = await (library.validate?.(schema, input) ?? schema["~standard"].validate(input));

  // A library quotes what it was given, also in its translations.
  const passwords = fields.filter(({ widget }) => widget === "password").map(({ name }) => `"${input[name]}"`);
  const isStock = (issue: StandardSchemaV1.Issue): boolean =>
    library.isStock?.(issue) || passwords.some((password) => issue.message.includes(password));
  const names = new Set(fields.map(({ name }) => name));
  const issuesOf = (name: string): [own: FormError[], stock: number] => {
    const issues = (result.issues ?? []).filter(
      (each) => (names.has(fieldOf(each)) ? fieldOf(each) : WHOLE_FORM) === name,
    );
    const messages = new Set(issues.filter((each) => !isStock(each)).map(({ message }) => message));
    return [
      Array.from(messages, (text) => ({ message: gettextLazy(text), code: "invalid" })),
      issues.filter(isStock).length,
    ];
  };

  function errorsOf(field: FieldDefinition, read: readonly Reading[]): FormError[] {
    if (read.length === 0 && field.isRequired) return [formErrors.required()];
    const [own, stock] = issuesOf(field.name);
    const fault = read.find((each) => each.fault !== undefined)?.fault;
    if (fault !== undefined) return own.length > 0 ? own : [fault];
    return stock === 0 ? own : [...reword(field, read, stock, timeZone), ...own];
  }

  const [own, stock] = issuesOf(WHOLE_FORM);
  const all: [string, FormError[]][] = [
    ...Array.from(readings, ([field, read]): [string, FormError[]] => [field.name, errorsOf(field, read)]),
    [WHOLE_FORM, stock === 0 ? own : [formErrors.invalid(), ...own]],
  ];
  const errors = new Map(all.filter(([, list]) => list.length > 0));
  return { errors, input, output: errors.size === 0 && "value" in result ? result.value : undefined };
}
