import { unwrap } from "../library/index.js";
import type { Condition, Value } from "../parse/index.js";
import { literal, type TypedCode, textOf } from "./code.js";
import { inner, type Names, type ValueWriter } from "./values.js";

function valueIn(condition: Condition): Value | undefined {
  return condition.operator === "value" ? condition.value : undefined;
}

/** Changes `names` to what is known where a condition has come out as `holds`. */
export function narrow(condition: Condition, holds: boolean, names: Names, values: ValueWriter, out: TypedCode): void {
  const tell = (path: readonly string[], helper: string, ...more: string[]): void => {
    if (path.length === 0) return;
    const known = out.constant([`_.${helper}(`, values.plain(path, names), ...more.map((each) => `, ${each}`), ")"]);
    // What was known of its fields came from the wider type.
    names.locals.set(path.join("."), known);
  };
  const { operator } = condition;
  if (operator === "not") narrow(condition.right, !holds, names, values, out);
  else if (operator === "value") {
    if (condition.value.kind !== "variable") return;
    const { path } = condition.value;
    if (!holds) tell(path.slice(0, -1), "lacking", literal(path.at(-1)));
    else {
      for (let end = 1; end < path.length; end++) tell(path.slice(0, end), "having", literal(path[end]));
      tell(path, "truthy");
    }
  } else if (operator === "and" || operator === "or") {
    if (holds === (operator === "and"))
      for (const each of [condition.left, condition.right]) narrow(each, holds, names, values, out);
    else narrowToEither([condition.left, condition.right], holds, names, values, out);
  } else if (/^[<>]/.test(operator)) {
    // `None` has no order.
    for (const side of holds ? [valueIn(condition.left), valueIn(condition.right)] : [])
      if (side?.kind === "variable") tell(side.path, "isNot", "null");
  } else if (/^(?:[=!]=|is)/.test(operator)) {
    const sides = [valueIn(condition.left), valueIn(condition.right)];
    const variable = sides.find((side) => side?.kind === "variable");
    const other = sides.find((side) => side?.kind === "literal");
    if (variable === undefined || other === undefined) return;
    const isEqual = holds === (operator === "==" || operator === "is");
    const fixed = textOf(values.value(other, names));
    if (fixed !== "null")
      tell(variable.path.slice(0, -1), isEqual ? "where" : "whereNot", literal(variable.path.at(-1)), fixed);
    tell(variable.path, isEqual ? "is" : "isNot", fixed);
  }
}

/** For conditions of which one, at least, has come out as `holds`. Only what each of them narrows is known. */
function narrowToEither(
  conditions: readonly Condition[],
  holds: boolean,
  names: Names,
  values: ValueWriter,
  out: TypedCode,
): void {
  const cases = conditions.map((condition) => {
    const own = inner(names);
    narrow(condition, holds, own, values, out);
    return own.locals;
  });
  for (const path of cases[0]?.keys() ?? []) {
    const known = cases.map((locals) => locals.get(path));
    if (!known.includes(names.locals.get(path)) && !known.includes(undefined))
      names.locals.set(path, out.constant(`_.either(${known.join(", ")})`));
  }
}

/** Checks each literal that the condition compares a variable with, against the type that the variable was declared with. */
export function checkLiterals(condition: Condition, names: Names, values: ValueWriter, out: TypedCode): void {
  if (condition.operator === "value") return;
  const parts = condition.operator === "not" ? [condition.right] : [condition.left, condition.right];
  for (const part of parts) checkLiterals(part, names, values, out);
  if (condition.operator !== "==" && condition.operator !== "!=") return;
  const sides = parts.map(valueIn);
  const variable = sides.find((side) => side?.kind === "variable");
  const other = unwrap(sides.find((side) => side?.kind === "literal")?.value);
  // None and the empty text are how templates say "no value".
  if (variable === undefined || !(typeof other === "number" || (typeof other === "string" && other !== ""))) return;
  const declared = values.plain(variable.path, { ...names, locals: names.bound });
  const owner = variable.path.join(".");
  const blame = { kind: "comparison", name: String(other), owner } as const;
  out.line("_.comparedWith(", declared, ")(", values.at(literal(other), owner, variable.offset, blame, "none"), ")");
}
