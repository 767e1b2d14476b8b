// From a tag's attributes to their values by name: the code for that, and what it calls.
import { andThen, errors, type Frame, isThenable, type Output, type Scope } from "../../tree/index.js";
import type { Emitter, Operand } from "../compile/index.js";
import { type BodyFunction, captureText, laterOr, type TemplateRun } from "../runtime/index.js";
import type { InlineTag, Value } from "../syntax/index.js";
import { dictEntries, isDict, later, repr, toText } from "../values/index.js";
import { AttributeMap } from "./attribute-map.js";

export interface Attribute {
  /** `text` is the template's own. `conditional` stands for an `{% if %}` with all the attributes in it. */
  readonly kind: "text" | "boolean" | "dynamic" | "spread" | "conditional";
  readonly name: string;
  readonly value: Value;
  readonly offset: number;
}

/** The attributes of the branches that were taken, each at its place in the tag. */
type Taken = (readonly [Attribute, unknown])[];

const TAKEN = "_attributes";

export function variableName(attribute: string): string {
  return attribute.includes("-") ? attribute.replaceAll("-", "_") : attribute;
}

function spread(value: unknown, into: AttributeMap): void {
  if (value instanceof AttributeMap)
    for (const [name, item] of value._undeclared()) into._put(name, item, value._written.has(name));
  else if (isDict(value)) for (const [name, item] of dictEntries(value)) into._put(toText(name), item, false);
  else if (value !== null && value !== "") throw errors.invalidValue(`:attrs takes a dict, not ${repr(value)}.`);
}

/** A later attribute wins. One whose variable is missing is left out. */
export function gather(attributes: readonly Attribute[], values: readonly unknown[]): AttributeMap {
  const map = new AttributeMap();
  attributes.forEach(({ kind, name }, index) => {
    const value = values[index];
    if (value === undefined) return;
    if (kind === "spread" || kind === "conditional") spread(value, map);
    else map._put(name, value, kind === "text");
  });
  return map;
}

function takeBranches(body: BodyFunction, scope: Scope, frame: Frame, out: Output, run: TemplateRun): unknown {
  const taken: Taken = [];
  const map = andThen(captureText(body, scope.push({ [TAKEN]: taken }), frame, out, run, true), () => {
    const entries = Object.values(taken);
    return gather(
      entries.map(([attribute]) => attribute),
      entries.map(([, value]) => value),
    );
  });
  return isThenable(map) ? later(map, (ready) => ready) : map;
}

function take(attribute: Attribute, index: number, value: unknown, scope: Scope): void {
  (scope.get(TAKEN) as Taken)[index] = [attribute, value];
}

export function operandOf(code: Emitter, { kind, value }: Attribute): Operand {
  if (kind === "conditional" && value.kind === "template")
    return { code: code.call(takeBranches, code.function(value.nodes), code.here), mayWait: true };
  const operand = code.operand(value, "undefined", { isHandedOn: true, isProp: true });
  // A prop may stay a promise, but what is spread must be at hand.
  return kind === "spread" ? { code: code.call(laterOr, operand.code, "false", "null"), mayWait: true } : operand;
}

/** One attribute inside an `{% if %}`. */
export function branchAttributeTag(attribute: Attribute, index: number): InlineTag {
  return {
    values: [attribute.value],
    passesScope: true,
    emit: (outer) =>
      outer.whenReady([operandOf(outer, attribute)], (code, [value]) =>
        code.line(`${code.call(take, code.constant(attribute), String(index), value as string, code.scope)};`),
      ),
  };
}
