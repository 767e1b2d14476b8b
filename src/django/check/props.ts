import type { StandardJSONSchemaV1, StandardSchemaV1 } from "@standard-schema/spec";

/** What a schema tells of a component's props. */
export interface PropFacts {
  readonly required: readonly string[];
  /** All the props that get through to the component, or `undefined` if others may too. */
  readonly names: readonly string[] | undefined;
}

interface ObjectSchema {
  readonly properties?: object;
  readonly patternProperties?: object;
  readonly required?: readonly string[];
  readonly additionalProperties?: unknown;
}

// Zod refuses a whole schema for one date or function in it, unless it is told to let those be.
const CONVERSION = { target: "draft-2020-12", libraryOptions: { unrepresentable: "any" } };

export function toJsonSchema(schema: StandardSchemaV1, side: "input" | "output"): ObjectSchema | undefined {
  try {
    return (schema["~standard"] as Partial<StandardJSONSchemaV1.Props>).jsonSchema?.[side](CONVERSION);
  } catch {
    return undefined;
  }
}

/** The keys that the schema misses in an empty object. What a refinement says may depend on the other props. */
async function missedKeys(schema: StandardSchemaV1): Promise<string[]> {
  try {
    const { issues = [] } = await schema["~standard"].validate({});
    return issues.flatMap((issue: StandardSchemaV1.Issue & { code?: unknown; kind?: unknown }) => {
      const [step, ...deeper] = issue.path ?? [];
      if (step === undefined || deeper.length > 0 || issue.code === "custom" || issue.kind === "validation") return [];
      return [String(typeof step === "object" ? step.key : step)];
    });
  } catch {
    return [];
  }
}

/** Valibot leaves JSON Schema to a package of its own, but shows its entries. */
function valibotNames(schema: StandardSchemaV1 & { type?: unknown; entries?: object }): string[] | undefined {
  const isClosed = schema["~standard"].vendor === "valibot" && /^(strict_)?object$/.test(String(schema.type));
  return isClosed ? Object.keys(schema.entries ?? {}) : undefined;
}

export async function propFacts(schema: StandardSchemaV1 | undefined): Promise<PropFacts> {
  if (schema === undefined) return { required: [], names: undefined };
  const input = toJsonSchema(schema, "input");
  const missed = [...new Set(await missedKeys(schema))];
  if (input?.properties === undefined) return { required: missed, names: valibotNames(schema) };
  // A prop that is dropped on the way is as much a mistake as one that is refused.
  const extra = input.additionalProperties ?? toJsonSchema(schema, "output")?.additionalProperties;
  return {
    required: missed.filter((name) => input.required?.includes(name)),
    names: extra === false && input.patternProperties === undefined ? Object.keys(input.properties) : undefined,
  };
}
