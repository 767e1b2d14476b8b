// What the standards leave to each schema library: the types that JSON lacks, and which messages are its own.
import type { StandardJSONSchemaV1, StandardSchemaV1 } from "@standard-schema/spec";

/** A zod, Valibot or ArkType object, or any other that has Standard Schema and Standard JSON Schema. */
export type FormSchema<Input = unknown, Output = Input> = StandardSchemaV1<Input, Output> &
  StandardJSONSchemaV1<Input, Output>;

/** A bigint's is text, and a date's is milliseconds, so that both survive JSON. */
type Bound = number | string;

/** JSON Schema, with the further types `date` and `bigint`, and the format `local-date-time`. */
export interface JsonSchema {
  $ref?: string;
  $defs?: Record<string, JsonSchema>;
  type?: string | string[];
  format?: string;
  pattern?: string;
  title?: string;
  description?: string;
  default?: unknown;
  const?: unknown;
  enum?: unknown[];
  anyOf?: JsonSchema[];
  oneOf?: JsonSchema[];
  allOf?: JsonSchema[];
  properties?: Record<string, JsonSchema>;
  required?: string[];
  items?: JsonSchema | boolean;
  minItems?: number;
  maxItems?: number;
  minLength?: number;
  maxLength?: number;
  minimum?: Bound;
  maximum?: Bound;
  exclusiveMinimum?: Bound;
  exclusiveMaximum?: Bound;
  multipleOf?: number;
  contentMediaType?: string;
}

type Issue = StandardSchemaV1.Issue;

export interface SchemaLibrary {
  /** For its JSON Schema converter. */
  readonly options?: Record<string, unknown>;
  readonly sortsFields?: boolean;
  /** The descriptions that the library gives its own types, which are no help text. */
  readonly stockDescriptions?: RegExp;
  validate?(schema: FormSchema, input: object): Promise<StandardSchemaV1.Result<unknown>>;
  /** Whether the library worded it, and not the schema's author. */
  isStock?(issue: Issue): boolean;
}

const FILE: JsonSchema = { type: "string", format: "binary" };

function boundOf(value: unknown): Bound {
  return typeof value === "bigint" ? String(value) : Number(value);
}

interface ZodPart {
  readonly _zod: {
    readonly bag: { readonly Class?: unknown };
    /** What `refine` or `describe` made this one of. */
    readonly parent?: ZodPart;
    readonly def: {
      readonly type?: string;
      readonly check?: string;
      readonly checks?: readonly ZodPart[];
      readonly format?: string;
      readonly local?: boolean;
      readonly inclusive?: boolean;
      readonly value?: unknown;
      readonly values?: readonly unknown[];
      readonly defaultValue?: unknown;
    };
  };
}

interface ZodObject {
  safeParseAsync(input: object, options: object): Promise<{ data?: unknown; error?: { issues: Issue[] } }>;
}

function classOf({ _zod: { bag, parent } }: ZodPart): unknown {
  return bag.Class ?? (parent && classOf(parent));
}

function describeZod({ zodSchema, jsonSchema: json }: { zodSchema: ZodPart; jsonSchema: JsonSchema }): void {
  const { def } = zodSchema._zod;
  const checks = [def, ...(def.checks ?? []).map((each) => each._zod.def)];
  const made = classOf(zodSchema);
  if (made === File || made === Blob) Object.assign(json, FILE);
  if (def.type === "default" && typeof def.defaultValue === "bigint") json.default = String(def.defaultValue);
  if (def.type === "literal" && typeof def.values?.[0] === "bigint") json.type = "bigint";
  for (const { format, local } of checks) {
    if (format === "email" || format === "time") json.format = format;
    if (format === "datetime" && local) json.format = "local-date-time";
  }
  if (def.type !== "date" && def.type !== "bigint") return;
  json.type = def.type;
  for (const { check, inclusive, value } of checks) {
    if (check === "greater_than") json[inclusive ? "minimum" : "exclusiveMinimum"] = boundOf(value);
    if (check === "less_than") json[inclusive ? "maximum" : "exclusiveMaximum"] = boundOf(value);
  }
}

const UNWORDED = "djsx:unworded";

/** A parse's own error map hides that of `z.config({ customError })`, so it asks that one. Zod shares it as a global. */
function wordZodIssue(issue: unknown): unknown {
  const shared = globalThis as { __zod_globalConfig?: { customError?(issue: unknown): unknown } };
  return shared.__zod_globalConfig?.customError?.(issue) ?? UNWORDED;
}

const zod: SchemaLibrary = {
  options: { unrepresentable: "any", override: describeZod },
  // Its standard `validate` runs an async check twice, and leaves the first rejection unhandled.
  async validate(schema, input) {
    const { data, error } = await (schema as unknown as ZodObject).safeParseAsync(input, { error: wordZodIssue });
    return error === undefined ? { value: data } : { issues: error.issues };
  },
  isStock: ({ message }) => message === UNWORDED,
};

interface ValibotPart {
  readonly type: string;
  readonly requirement?: unknown;
  readonly class?: unknown;
}

const VALIBOT_BOUNDS: Readonly<Record<string, keyof JsonSchema>> = {
  min_value: "minimum",
  max_value: "maximum",
  gt_value: "exclusiveMinimum",
  lt_value: "exclusiveMaximum",
};

function describeValibotAction({ type, requirement }: ValibotPart, json: JsonSchema): JsonSchema | undefined {
  const bound = VALIBOT_BOUNDS[type];
  if (bound !== undefined && json.type !== "string") return { [bound]: boundOf(requirement) };
  if (type === "iso_date_time") return { format: "local-date-time", pattern: (requirement as RegExp).source };
  if (type === "iso_time_second") return { format: "time" };
  if (type === "max_size") return { maxLength: requirement as number };
  if (type === "mime_type") return { anyOf: (requirement as string[]).map((each) => ({ contentMediaType: each })) };
  return undefined;
}

const valibot: SchemaLibrary = {
  options: {
    errorMode: "ignore",
    overrideSchema({ valibotSchema: { type, class: made } }: { valibotSchema: ValibotPart }) {
      if (type === "file" || type === "blob" || made === File) return FILE;
      return type === "date" || type === "bigint" ? { type } : undefined;
    },
    overrideAction: ({ valibotAction, jsonSchema }: { valibotAction: ValibotPart; jsonSchema: JsonSchema }) => ({
      ...jsonSchema,
      ...describeValibotAction(valibotAction, jsonSchema),
    }),
  },
  isStock: ({ message }) => /^Invalid [\w -]+: (?:Expected|Received) /.test(message),
};

interface ArkContext {
  readonly base: JsonSchema;
  readonly domain?: string;
  readonly proto?: unknown;
  readonly after?: Date;
  readonly before?: Date;
  readonly value?: unknown;
}

interface ArkIssue extends Issue {
  readonly code?: string;
  readonly expected?: string;
  /** Only what `narrow` reports by itself has none. */
  readonly meta?: object;
}

const arktype: SchemaLibrary = {
  options: {
    fallback: {
      date: ({ base, after, before }: ArkContext) => ({
        ...base,
        type: "date",
        minimum: after?.getTime(),
        maximum: before?.getTime(),
      }),
      domain: ({ base, domain }: ArkContext) => (domain === "bigint" ? { ...base, type: domain } : base),
      proto: ({ base, proto }: ArkContext) => (proto === File || proto === Blob ? { ...base, ...FILE } : base),
      defaultValue: ({ value }: ArkContext) => (value instanceof Date ? value.toISOString() : value?.toString()),
    },
  },
  sortsFields: true,
  stockDescriptions: /^(?:a UUID|an IP address|a JSON string|.* a safe Unix timestamp|NFK?[CD]-normalized unicode)$/,
  isStock: ({ code, expected, meta, message }: ArkIssue) =>
    message.startsWith(code === "union" ? `${expected}` : `must be ${expected}`) &&
    (code !== "predicate" || meta !== undefined),
};

const LIBRARIES = new Map(Object.entries({ zod, valibot, arktype }));

export function libraryOf(schema: FormSchema): SchemaLibrary {
  return LIBRARIES.get(schema["~standard"].vendor) ?? {};
}
