// Arithmetic on decimals, with the 28 digits of Python's default context.
import { errors } from "../../tree/index.js";
import { asDecimal, Decimal, type Digits, exactDigits } from "../values/index.js";
import type { Budget } from "./budget.js";
import type { BinaryOperator } from "./nodes.js";

const PRECISION = 28;

/** `units` × 10^`exponent`. */
type Scaled = readonly [units: bigint, exponent: number];

function scaledOf({ negative, digits, exponent }: Digits): Scaled {
  return [BigInt(negative ? `-${digits}` : digits), exponent];
}

function lengthOf(units: bigint): number {
  return String(units < 0n ? -units : units).length;
}

/** A half goes to the even digit. */
function rounded([units, exponent]: Scaled): Decimal {
  const extra = Math.max(0, lengthOf(units) - PRECISION);
  const [size, unit] = [units < 0n ? -units : units, 10n ** BigInt(extra)];
  const [kept, twiceRest] = [size / unit, (size % unit) * 2n];
  const digits = String(twiceRest > unit || (twiceRest === unit && kept % 2n === 1n) ? kept + 1n : kept);
  const carried = Math.max(0, digits.length - PRECISION);
  return new Decimal({
    negative: units < 0n,
    digits: digits.slice(0, PRECISION),
    exponent: exponent + extra + carried,
  });
}

function divide([a, first]: Scaled, [b, second]: Scaled): Scaled {
  const shift = Math.max(0, PRECISION + 1 + lengthOf(b) - lengthOf(a));
  const dividend = a * 10n ** BigInt(shift);
  let [units, exponent] = [dividend / b, first - second - shift];
  // A last digit that is not zero keeps an inexact result from passing for a half.
  if (dividend % b !== 0n) return [units * 10n + (units < 0n ? -1n : 1n), exponent - 1];
  for (; exponent < first - second && units % 10n === 0n; exponent++) units /= 10n;
  return [units, exponent];
}

function operate(operator: BinaryOperator, left: Scaled, right: Scaled, budget: Budget): Scaled | undefined {
  if (operator === "*") return [left[0] * right[0], left[1] + right[1]];
  if (operator === "/") return divide(left, right);
  if (operator === "**" && right[1] === 0) {
    const times = right[0] < 0n ? -right[0] : right[0];
    budget.spend(lengthOf(left[0]) * Number(times));
    const power: Scaled = [left[0] ** times, left[1] * Number(times)];
    return right[0] >= 0n ? power : left[0] === 0n ? undefined : divide([1n, 0], power);
  }
  const exponent = Math.min(left[1], right[1]);
  budget.spend(Math.abs(left[1] - right[1]));
  const [a, b] = [left, right].map(([units, own]) => units * 10n ** BigInt(own - exponent)) as [bigint, bigint];
  if (operator === "+" || operator === "-") return [operator === "+" ? a + b : a - b, exponent];
  return operator === "//" ? [a / b, 0] : operator === "%" ? [a % b, exponent] : undefined;
}

/** Each operand is a decimal or an int. `undefined` for any other, or for an operator that decimals lack. */
export function decimalOperation(
  operator: BinaryOperator,
  operands: readonly unknown[],
  budget: Budget,
): Decimal | undefined {
  const [left, right] = operands.map((operand) => {
    const value = typeof operand === "bigint" ? exactDigits(operand) : asDecimal(operand)?.value;
    if (typeof value === "number")
      throw errors.invalidValue(`'${operator}' got the decimal ${value}. Check the value first.`);
    budget.spend(value?.digits.length ?? 0);
    return value && scaledOf(value);
  });
  const result = left && right && operate(operator, left, right, budget);
  return result && rounded(result);
}
