// Reads what a schema says of each of its fields.
import { errors } from "../tree/index.js";
import { type FormSchema, type JsonSchema, libraryOf } from "./libraries.js";

/** `date` is a `Date`. A date that stays text is `text` with a format. */
export type Kind = "text" | "integer" | "number" | "bigint" | "boolean" | "date" | "file";

export interface Limit {
  /** For a date, milliseconds. */
  readonly value: number | bigint;
  readonly isExclusive: boolean;
}

export interface FieldSchema {
  /** Of the value, or of each item of a list. `undefined` for a type that no control gives. */
  readonly kind: Kind | undefined;
  readonly isList: boolean;
  /** What the field says of itself, such as its title, its default and the length of its list. */
  readonly own: JsonSchema;
  /** What it says of the value, or of each item. */
  readonly item: JsonSchema;
  /** Whether it may be left out of the object. */
  readonly isOptional: boolean;
  /** What else it takes for an empty control. */
  readonly empty: null | "" | undefined;
  /** The only values that it takes, if it lists them. */
  readonly options: readonly JsonSchema[] | undefined;
  readonly min: Limit | undefined;
  readonly max: Limit | undefined;
}

const KINDS: Readonly<Record<string, Kind>> = {
  string: "text",
  integer: "integer",
  number: "number",
  bigint: "bigint",
  boolean: "boolean",
  date: "date",
};

function resolve(json: JsonSchema, root: JsonSchema): JsonSchema {
  const { $ref, allOf = [], ...rest } = json;
  const target = $ref === "#" ? root : root.$defs?.[$ref?.slice("#/$defs/".length) ?? ""];
  const parts = [...[target ?? [], allOf].flat().map((each) => resolve(each, root)), rest];
  const merged: JsonSchema = Object.assign({}, ...parts);
  if (merged.properties === undefined) return merged;
  const properties = Object.fromEntries(parts.flatMap((part) => Object.entries(part.properties ?? {})));
  return { ...merged, properties, required: parts.flatMap(({ required = [] }) => required) };
}

/** A union's members, each with what the union says of them all. An enum is a union of constants. */
function branchesOf(given: JsonSchema, root: JsonSchema): JsonSchema[] {
  const json = resolve(given, root);
  const { anyOf, oneOf, enum: values, title: _, ...shared } = json;
  const members =
    // A file's union is one of media types.
    (json.format === "binary" ? undefined : (anyOf ?? oneOf)) ??
    values?.map((value) => ({ const: value, type: json.type === "bigint" ? json.type : undefined })) ??
    (Array.isArray(json.type) ? json.type.map((type) => ({ type })) : undefined);
  return members?.flatMap((member) => branchesOf({ ...shared, type: undefined, ...member }, root)) ?? [json];
}

function kindOf(json: JsonSchema): Kind | undefined {
  if (json.format === "binary") return "file";
  return KINDS[json.const === undefined || json.type === "bigint" ? String(json.type) : typeof json.const];
}

function limitOf(inclusive: JsonSchema["minimum"], exclusive: JsonSchema["minimum"]): Limit | undefined {
  const bound = exclusive ?? inclusive;
  if (bound === undefined || Math.abs(Number(bound)) === Number.MAX_SAFE_INTEGER) return undefined;
  return { value: typeof bound === "string" ? BigInt(bound) : bound, isExclusive: exclusive !== undefined };
}

function isNull(json: JsonSchema): boolean {
  return json.type === "null" || json.const === null;
}

function readField(name: string, given: JsonSchema, root: JsonSchema): FieldSchema {
  if (name === "__proto__") throw errors.invalidForm(name, "cannot be a key of its data. Give it another name.");
  const all = branchesOf(given, root);
  const filled = all.filter((each) => !isNull(each) && each.const !== "");
  const only = filled.length === 1 ? filled[0] : undefined;
  const isList = only?.type === "array";
  const items = isList ? branchesOf(typeof only.items === "object" ? only.items : {}, root) : filled;
  if (items.some(({ type }) => type === "object" || type === "array"))
    throw errors.invalidForm(
      name,
      "holds objects or lists, and a form has neither nested objects nor formsets. Give each value a field of its own, or use one form with a prefix for each object.",
    );
  const hasOptions = items.length > 0 && items.every((each) => each.const !== undefined);
  // Of a union such as "an e-mail address or a URL", only this is sure.
  const isText = items.length > 1 && items.every((each) => kindOf(each) === "text");
  const item = (hasOptions || items.length === 1 ? items[0] : undefined) ?? (isText ? { type: "string" } : {});
  return {
    kind: kindOf(item),
    isList,
    own: { ...only, ...resolve(given, root) },
    item,
    isOptional: !root.required?.includes(name),
    empty: all.some(isNull) ? null : all.some((each) => each.const === "") ? "" : undefined,
    options: hasOptions && kindOf(item) !== "boolean" ? items : undefined,
    min: limitOf(item.minimum, item.exclusiveMinimum),
    max: limitOf(item.maximum, item.exclusiveMaximum),
  };
}

function jsonSchemaOf(schema: FormSchema): JsonSchema {
  const standard = schema?.["~standard"] as Partial<FormSchema["~standard"]> | undefined;
  if (standard?.jsonSchema !== undefined) {
    const json = standard.jsonSchema.input({ target: "draft-2020-12", libraryOptions: libraryOf(schema).options });
    return resolve(json, json);
  }
  if (standard?.vendor === "valibot")
    throw errors.invalidValue(
      "A Valibot schema cannot describe its fields by itself. Write defineForm(toStandardJsonSchema(schema)), with that function from @valibot/to-json-schema.",
    );
  throw errors.invalidValue(
    "defineForm takes a schema that has Standard JSON Schema, such as z.object({ … }) from zod 4.2 or later. zod/mini has none.",
  );
}

export function readSchema(schema: FormSchema): Map<string, FieldSchema> {
  const root = jsonSchemaOf(schema);
  if (root.properties === undefined)
    throw errors.invalidValue(
      "defineForm takes the schema of one object with named fields, not a union, a record or a list. Formsets do not exist: use one form with a prefix for each object.",
    );
  const { stockDescriptions } = libraryOf(schema);
  return new Map(
    Object.entries(root.properties).map(([name, json]) => {
      const field = readField(name, json, root);
      const isStock = stockDescriptions?.test(field.own.description ?? "");
      return [name, isStock ? { ...field, own: { ...field.own, description: undefined } } : field];
    }),
  );
}

export function mediaTypesOf({ item }: FieldSchema): string[] {
  return (item.anyOf ?? [item]).flatMap(({ contentMediaType }) => contentMediaType ?? []);
}

/** Rounded, since 0.3 / 0.1 is not quite 3. */
export function isMultiple(value: number | bigint, step: number): boolean {
  return Number.isInteger(Number((Number(value) / step).toPrecision(15)));
}
