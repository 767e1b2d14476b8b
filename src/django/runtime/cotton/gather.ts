// From a tag's attributes to their values by name.
import { andThen, errors, type Frame, type Output, type Scope } from "../../../tree/index.js";
import type { Argument } from "../../parse/index.js";
import { awaiting, dictEntries, isDict, repr, toText } from "../../values/index.js";
import { captureText } from "../capture.js";
import { readIfLazy } from "../lazy-value.js";
import type { TemplateRun } from "../run.js";
import type { BodyFunction } from "../template.js";
import { laterOr, lookupPath } from "../variables.js";
import { AttributeMap, AttributeText } from "./attribute-map.js";
import type { WrittenAttributes } from "./file-component.js";

/** The attributes of the branches that were taken, with their values. */
type Taken = (readonly [Argument, unknown])[];

const TAKEN = "_attributes";

export function variableName(attribute: string): string {
  return attribute.includes("-") ? attribute.replaceAll("-", "_") : attribute;
}

function spread(value: unknown, into: AttributeMap): void {
  if (value instanceof AttributeMap)
    for (const [name, item] of value._undeclared()) into._put(name, item, value._written.has(name));
  else if (value instanceof AttributeText) for (const [name, item] of value._values) into._put(name, item, false);
  else if (isDict(value)) for (const [name, item] of dictEntries(value)) into._put(toText(name), item, false);
  else if (value !== null && value !== "")
    throw errors.invalidValue(
      `:attrs takes a dict, not ${repr(value)}. So does a {{ }} among a component's attributes.`,
    );
}

/** A later attribute wins. One whose variable is missing is left out. */
export function gather(attributes: readonly Argument[], values: readonly unknown[]): AttributeMap {
  const map = new AttributeMap();
  attributes.forEach(({ key, isHtml }, index) => {
    const value = values[index];
    if (value === undefined) return;
    if (key === undefined) spread(value, map);
    else map._put(key, value, isHtml === true);
  });
  return map;
}

export function writtenIn(map: AttributeMap): WrittenAttributes {
  return { written: map._written, areVariables: false };
}

export function takeBranches(body: BodyFunction, scope: Scope, frame: Frame, out: Output, run: TemplateRun): unknown {
  const taken: Taken = [];
  const finish = (): AttributeMap => {
    // One whose value had to wait came late.
    taken.sort(([a], [b]) => a.offset - b.offset);
    return gather(
      taken.map(([attribute]) => attribute),
      taken.map(([, value]) => value),
    );
  };
  return awaiting(andThen(captureText(body, scope.push({ [TAKEN]: taken }), frame, out, run, true), finish));
}

export function take(attribute: Argument, value: unknown, scope: Scope): void {
  (scope.get(TAKEN) as Taken).push([attribute, value]);
}

/** `type=email` is the variable if there is one, and else the word. */
export function wordOr(path: readonly [string, ...string[]], scope: Scope, frame: Frame, out: Output): unknown {
  return laterOr(lookupPath(readIfLazy(scope.get(path[0]), scope, frame, out), path), true, path.join("."));
}
