import { errors } from "../../tree/index.js";
import { isText, isTruthy, repr, toText } from "../values/index.js";
import { attribute } from "./attributes.js";
import type { Budget } from "./budget.js";
import { asFunction, call, type Keywords } from "./calls.js";
import { collect, entriesOf, itemsOf } from "./collections.js";
import { holds } from "./comparisons.js";
import { wrongKind } from "./failures.js";
import { format } from "./format.js";
import { Names } from "./names.js";
import type { Item, Node, NodeOf, Target } from "./nodes.js";
import { unary } from "./numbers.js";
import { binary } from "./operators.js";
import { slice, subscript } from "./subscripts.js";

function evaluateItems(items: readonly Item[], names: Names, budget: Budget): unknown[] {
  return items.flatMap(({ value: node, spread }) => {
    const value = evaluate(node, names, budget);
    const values = spread === undefined ? [value] : spread === "*" ? itemsOf("'*'", value) : entriesOf(value);
    budget.spend(values.length);
    return values;
  });
}

function evaluateKeywords(items: readonly Item[], names: Names, budget: Budget): Keywords {
  const keywords = new Map<string, unknown>();
  for (const [key, value] of evaluateItems(items, names, budget) as [unknown, unknown][]) {
    if (!isText(key)) throw wrongKind("A keyword argument's name", "a string", key);
    if (keywords.has(key.toString())) throw errors.invalidValue(`The argument '${key}' is given twice. Keep one.`);
    keywords.set(key.toString(), value ?? null);
  }
  return keywords;
}

function evaluateAccess({ base, steps }: NodeOf<"access">, names: Names, budget: Budget): unknown {
  let owner: unknown;
  let value = evaluate(base, names, budget);
  for (const [index, step] of steps.entries()) {
    value = awaited(value, budget);
    const before = value;
    if (step.kind === "attribute") value = attribute(value, step.name, steps[index + 1]?.kind === "call", budget);
    else if (step.kind === "index") value = subscript(value, evaluate(step.key, names, budget), budget);
    else if (step.kind === "slice") {
      const bounds = step.bounds.map((bound) => (bound ? evaluate(bound, names, budget) : null));
      value = slice(value, bounds, budget);
    } else {
      const positional = evaluateItems(step.positional, names, budget);
      value = call(value, { owner, positional, keywords: evaluateKeywords(step.keywords, names, budget) }, budget);
    }
    owner = step.kind === "call" ? undefined : before;
  }
  return value;
}

function unpack(target: Target, value: unknown, names: Names): void {
  if (typeof target === "string") {
    names.define(target, value);
    return;
  }
  const items = itemsOf("Unpacking", value);
  if (items.length !== target.length) {
    throw errors.invalidValue(
      `The loop unpacks ${target.length} values, but an item has ${items.length}. Name one variable for each.`,
    );
  }
  for (const [index, each] of target.entries()) unpack(each, items[index], names);
}

function evaluateComprehension({ type, item, loops }: NodeOf<"comprehension">, outer: Names, budget: Budget): unknown {
  const names = new Names(outer, true);
  const results: unknown[] = [];
  const run = (depth: number): void => {
    const loop = loops[depth];
    if (loop === undefined) {
      results.push(evaluate(item, names, budget));
      return;
    }
    const values = itemsOf("'for'", evaluate(loop.source, depth === 0 ? outer : names, budget));
    budget.spend(values.length);
    for (const value of values) {
      unpack(loop.target, value, names);
      if (loop.conditions.every((condition) => isTruthy(evaluate(condition, names, budget)))) run(depth + 1);
    }
  };
  run(0);
  return collect(type, results, budget);
}

function evaluateLambda(node: NodeOf<"lambda">, outer: Names, budget: Budget): unknown {
  const parameters = node.parameters.map(({ name }) => name);
  const defaults = new Map<string, unknown>();
  for (const { name, fallback } of node.parameters) if (fallback) defaults.set(name, evaluate(fallback, outer, budget));
  const run = (values: unknown[], current: Budget): unknown => {
    const names = new Names(outer);
    unpack(parameters, values, names);
    return current.call(() => evaluate(node.body, names, current));
  };
  return asFunction({ name: "lambda", parameters, defaults, run }, budget);
}

function evaluateField({ value: node, conversion, spec }: NodeOf<"field">, names: Names, budget: Budget): string {
  const value = evaluate(node, names, budget);
  const converted = conversion === "r" ? repr(value) : conversion === "s" ? toText(value) : value;
  const text = format(converted, toText(evaluate(spec, names, budget)), budget);
  budget.spend(text.length);
  return text;
}

function evaluateComparison({ first, links }: NodeOf<"comparison">, names: Names, budget: Budget): boolean {
  let right = evaluate(first, names, budget);
  return links.every(({ operator, operand }) => {
    const left = right;
    right = evaluate(operand, names, budget);
    return holds(operator, left, right, budget);
  });
}

function evaluateLogic({ operator, operands }: NodeOf<"logic">, names: Names, budget: Budget): unknown {
  let value: unknown;
  for (const [index, operand] of operands.entries()) {
    if (index > 0 && isTruthy(value) === (operator === "or")) break;
    value = evaluate(operand, names, budget);
  }
  return value;
}

function awaited(value: unknown, { attempts }: Budget): unknown {
  return attempts === undefined ? value : attempts.awaited(value);
}

/** A node's value, which is never `undefined`. */
function evaluate(node: Node, names: Names, budget: Budget): unknown {
  return awaited(evaluateLoosely(node, names, budget), budget);
}

/** As `evaluate`, but the result may be a promise, for a prop to take as it is. */
export function evaluateLoosely(node: Node, names: Names, budget: Budget): unknown {
  budget.step();
  switch (node.kind) {
    case "literal":
      return node.value;
    case "name":
      return names.get(node.name);
    case "assignment": {
      const value = evaluate(node.value, names, budget);
      names.assign(node.name, value);
      return value;
    }
    case "text":
      return node.parts.reduce((text, part) => text + evaluate(part, names, budget), "");
    case "field":
      return evaluateField(node, names, budget);
    case "collection":
      return collect(node.type, evaluateItems(node.items, names, budget), budget);
    case "comprehension":
      return evaluateComprehension(node, names, budget);
    case "access":
      return evaluateAccess(node, names, budget);
    case "unary": {
      const value = evaluate(node.operand, names, budget);
      return node.operator === "not" ? !isTruthy(value) : unary(node.operator, value, budget);
    }
    case "binary":
      return node.links.reduce(
        (left, { operator, operand }) => binary(operator, left, evaluate(operand, names, budget), budget),
        evaluate(node.first, names, budget),
      );
    case "comparison":
      return evaluateComparison(node, names, budget);
    case "logic":
      return evaluateLogic(node, names, budget);
    case "conditional":
      return evaluateLoosely(
        isTruthy(evaluate(node.test, names, budget)) ? node.whenTrue : node.whenFalse,
        names,
        budget,
      );
    case "lambda":
      return evaluateLambda(node, names, budget);
  }
}
