import { asNumber, compare, contains, equals, isDict } from "../values/index.js";
import type { Budget } from "./budget.js";
import { wrongOperands } from "./failures.js";
import type { Comparator } from "./nodes.js";
import { membersOf } from "./operators.js";

/** Sets are ordered by inclusion, so of two that merely overlap neither is less. */
function compareSets(left: Set<unknown>, right: Set<unknown>, budget: Budget): number {
  budget.spend(left.size + right.size);
  const shared = membersOf(left, right, true).length;
  return shared === Math.min(left.size, right.size) ? left.size - right.size : Number.NaN;
}

function isEqual(left: unknown, right: unknown, budget: Budget): boolean {
  if (left instanceof Set && right instanceof Set) return compareSets(left, right, budget) === 0;
  return !(left instanceof Set || right instanceof Set) && equals(left, right, budget.equals);
}

function order(operator: Comparator, left: unknown, right: unknown, budget: Budget): number {
  if (left instanceof Set && right instanceof Set) return compareSets(left, right, budget);
  const sign = left instanceof Set || right instanceof Set ? Number.NaN : compare(left, right);
  const areNumbers = asNumber(left) !== undefined && asNumber(right) !== undefined;
  if (Number.isNaN(sign) && !areNumbers) throw wrongOperands(operator, left, right);
  return sign;
}

export function holds(operator: Comparator, left: unknown, right: unknown, budget: Budget): boolean {
  if (operator === "is" || operator === "is not") return (left === right) === (operator === "is");
  budget.read(left);
  if (!isDict(right) || right instanceof Map) budget.read(right);
  if (operator === "==" || operator === "!=") return isEqual(left, right, budget) === (operator === "==");
  if (operator === "in" || operator === "not in") {
    const isIn = contains(right, left, budget.equals);
    if (isIn === undefined) throw wrongOperands(operator, left, right);
    return isIn === (operator === "in");
  }
  const sign = order(operator, left, right, budget);
  return sign === 0 ? operator.endsWith("=") : operator.startsWith("<") ? sign < 0 : sign > 0;
}
