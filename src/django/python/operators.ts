import { SafeString } from "../../tree/index.js";
import { asNumber, dictEntries, isDict, isText } from "../values/index.js";
import type { Budget } from "./budget.js";
import { collect, isSequence, memberKey, sequenceType } from "./collections.js";
import { wrongOperands } from "./failures.js";
import type { BinaryOperator } from "./nodes.js";
import { arithmetic, exactInt } from "./numbers.js";
import { percentFormat } from "./percent.js";

function concatenate(left: unknown, right: unknown, budget: Budget): unknown {
  if (isText(left) && isText(right)) {
    budget.spend(left.toString().length + right.toString().length);
    const text = left.toString() + right.toString();
    return left instanceof SafeString && right instanceof SafeString ? new SafeString(text) : text;
  }
  if (!isSequence(left) || !isSequence(right) || sequenceType(left) !== sequenceType(right)) return undefined;
  const items = [...left, ...right];
  budget.spend(items.length);
  return collect(sequenceType(left), items, budget);
}

function repeat(value: unknown, times: unknown, budget: Budget): unknown {
  const int = exactInt(times);
  if (int === undefined || !(isText(value) || isSequence(value))) return undefined;
  const once = isText(value) ? value.toString() : [...value];
  const count = once.length === 0 ? 0 : Math.max(0, Number(int));
  const length = once.length * count;
  budget.spend(length);
  if (typeof once === "string") return once.repeat(count);
  return collect(
    sequenceType(value),
    Array.from({ length }, (_, index) => once[index % once.length]),
    budget,
  );
}

/** The members of `from` that `other` has, or those that it lacks. */
export function membersOf(from: Set<unknown>, other: Set<unknown>, areShared: boolean): unknown[] {
  const keys = new Set(Array.from(other, memberKey));
  return [...from].filter((member) => keys.has(memberKey(member)) === areShared);
}

function combineSets(operator: BinaryOperator, left: Set<unknown>, right: Set<unknown>): unknown[] | undefined {
  if (operator === "|") return [...left, ...right];
  if (operator === "^") return [...membersOf(left, right, false), ...membersOf(right, left, false)];
  return operator === "&" || operator === "-" ? membersOf(left, right, operator === "&") : undefined;
}

/** `undefined` where the operator does not suit the values. */
function combine(operator: BinaryOperator, left: unknown, right: unknown, budget: Budget): unknown {
  if (operator === "+") return concatenate(left, right, budget);
  if (operator === "%" && isText(left)) return percentFormat(left.toString(), right, budget);
  if (operator === "*") return repeat(left, right, budget) ?? repeat(right, left, budget);
  if (left instanceof Set && right instanceof Set) {
    budget.spend(left.size + right.size);
    const members = combineSets(operator, left, right);
    return members && collect("set", members, budget);
  }
  if (operator !== "|" || !isDict(left) || !isDict(right)) return undefined;
  const entries = [...dictEntries(left), ...dictEntries(right)];
  budget.spend(entries.length);
  return collect("dict", entries, budget);
}

export function binary(operator: BinaryOperator, left: unknown, right: unknown, budget: Budget): unknown {
  if (asNumber(left) !== undefined && asNumber(right) !== undefined) return arithmetic(operator, left, right, budget);
  const result = combine(operator, left, right, budget);
  if (result === undefined) throw wrongOperands(operator, left, right);
  return result;
}
