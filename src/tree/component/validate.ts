import type { StandardSchemaV1 } from "@standard-schema/spec";
import { withTextsResolved } from "../app/index.js";
import { errors } from "../errors/index.js";
import { andThen, type MaybePromise } from "../promises.js";
import type { Props } from "./definition.js";
import type { Instance } from "./instance.js";

/** An item of a set has no key, and a map's may be an object. Those go by their place, where the schema tells it. */
function describeStep(step: PropertyKey | StandardSchemaV1.PathSegment): string {
  const { key, input, value } = (typeof step === "object" && step !== null ? step : { key: step }) as unknown as Props;
  if (typeof key !== "object" && key !== undefined) return String(key);
  const place =
    input instanceof Set ? [...input].indexOf(value) : input instanceof Map ? [...input.keys()].indexOf(key) : -1;
  return place === -1 ? "(an item)" : String(place);
}

function describeIssue({ message, path = [] }: StandardSchemaV1.Issue): string {
  const field = path.map(describeStep).join(".");
  return field === "" ? message : `'${field}': ${message}`;
}

/** The schema's output for `value`, or `value` itself without a schema. */
export function validate<T>(
  schema: StandardSchemaV1 | undefined,
  value: T,
  what: string,
  instance: Instance,
): MaybePromise<T> {
  if (schema === undefined) return value;
  return andThen(schema["~standard"].validate(value), (result) => {
    if (!result.issues) return result.value as T;
    // A schema that asks for a string gets a lazy text as one.
    const resolved = withTextsResolved(value, instance.frame.environment) as T;
    if (!Object.is(resolved, value)) return validate(schema, resolved, what, instance);
    const problems = result.issues.map(describeIssue);
    const wantsChildren = what === "props" && problems.some((each) => each.startsWith("'children':"));
    const advice = wantsChildren
      ? " Children are a slot, which this schema never sees. Take 'children' out of it."
      : "";
    throw errors.invalidInput(instance.name, what, problems, advice);
  });
}

export function checkFills(instance: Instance): void {
  const { name, fills, definition } = instance;
  if (definition.slots === undefined) return;
  for (const fill of fills) {
    if (fill.isLeftover || Object.hasOwn(definition.slots, fill.name)) continue;
    throw fill.failure ?? errors.unknownSlot(fill.name, name, Object.keys(definition.slots));
  }
  for (const [slot, { required }] of Object.entries(definition.slots)) {
    if (required && instance.fill(slot) === undefined) throw fills[0]?.failure ?? errors.slotRequired(slot, name, []);
  }
}

/** Checks the inputs, and replaces props and args with what their schemas make of them. */
export function validateInputs(instance: Instance): MaybePromise<unknown> {
  const { props, args, slots } = instance.definition.schemas;
  return andThen(validate<Props>(props, instance.props, "props", instance), (validProps) => {
    instance.props = validProps;
    return andThen(validate(args, instance.args, "args", instance), (validArgs) => {
      instance.args = validArgs;
      return slots && validate(slots, instance.slots, "slots", instance);
    });
  });
}
