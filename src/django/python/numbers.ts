import { errors } from "../../tree/index.js";
import { asDecimal, asNumber, isFloat, narrowInt, WholeFloat } from "../values/index.js";
import type { Budget } from "./budget.js";
import { decimalOperation } from "./decimals.js";
import { wrongKind, wrongOperands } from "./failures.js";
import type { BinaryOperator, UnaryOperator } from "./nodes.js";

/** A result that stays a float for the rest of the expression, even when it is whole. */
export function float(value: number): number | WholeFloat {
  return Number.isInteger(value) ? new WholeFloat(value) : value;
}

/** The form in which a value leaves the expression or goes into a collection. */
export function plainNumber(value: unknown): unknown {
  return value instanceof WholeFloat ? value.value : value;
}

/** An int or a bool. A number beyond the safe integers is not exact, so it counts as a float. */
export function exactInt(value: unknown): bigint | undefined {
  const number = isFloat(value) ? undefined : asNumber(value);
  return typeof number === "bigint" || Number.isSafeInteger(number) ? BigInt(number as number | bigint) : undefined;
}

export function intArgument(what: string, value: unknown): number {
  const int = exactInt(value);
  if (int === undefined) throw wrongKind(what, "an int", value);
  return Number(int);
}

function bitLength(value: bigint): number {
  return (value < 0n ? -value : value).toString(2).length;
}

/** `undefined` where the result is a float. */
function intOperation(operator: BinaryOperator, a: bigint, b: bigint, budget: Budget): bigint | undefined {
  switch (operator) {
    case "+":
      return a + b;
    case "-":
      return a - b;
    case "*":
      return a * b;
    case "/":
      return undefined;
    case "//":
      return a / b - (a % b !== 0n && a < 0n !== b < 0n ? 1n : 0n);
    case "%":
      return ((a % b) + b) % b;
    case "**":
      if (b < 0n) return undefined;
      if (a >= -1n && a <= 1n) return b === 0n ? 1n : b % 2n === 0n ? a * a : a;
      budget.spend((bitLength(a) - 1) * Number(b));
      return a ** b;
    case "<<":
    case ">>":
      if (b < 0n) throw errors.invalidValue(`'${operator}' got a negative count. Shift the other way instead.`);
      if (operator === ">>" || a === 0n) return a >> b;
      budget.spend(Number(b));
      return a << b;
    case "&":
      return a & b;
    case "|":
      return a | b;
    case "^":
      return a ^ b;
  }
}

function floatRemainder(a: number, b: number): number {
  const rest = a % b;
  if (rest === 0) return b < 0 ? -0 : 0;
  return rest < 0 === b < 0 ? rest : rest + b;
}

function floatPower(a: number, b: number): number {
  const power = a === 1 ? 1 : a ** b;
  if (Number.isFinite(power) || !Number.isFinite(a) || !Number.isFinite(b)) return power;
  throw errors.invalidValue(`${a} to the power of ${b} is not a finite real number. Check both operands first.`);
}

/** `undefined` for an operator that only ints have. */
function floatOperation(operator: BinaryOperator, a: number, b: number): number | undefined {
  switch (operator) {
    case "+":
      return a + b;
    case "-":
      return a - b;
    case "*":
      return a * b;
    case "/":
      return a / b;
    case "//":
      // Flooring the quotient would make `1 // 0.1` ten, where the remainder says nine.
      return Math.round((a - (a % b)) / b) - (floatRemainder(a, b) === a % b ? 0 : 1) || (a / b) * 0;
    case "%":
      return floatRemainder(a, b);
    case "**":
      return floatPower(a, b);
    default:
      return undefined;
  }
}

/** An operator on two numbers. Ints are exact at any size. */
export function arithmetic(operator: BinaryOperator, left: unknown, right: unknown, budget: Budget): unknown {
  const [x, y] = [Number(asNumber(left)), Number(asNumber(right))];
  if (y === 0 && ["/", "//", "%"].includes(operator)) {
    throw errors.invalidValue(
      `'${operator}' cannot divide by zero. Test the divisor, as in (a ${operator} b if b else 0).`,
    );
  }
  if ((asDecimal(left) ?? asDecimal(right)) !== undefined) {
    const exact = decimalOperation(operator, [exactInt(left) ?? left, exactInt(right) ?? right], budget);
    if (exact === undefined) throw wrongOperands(operator, left, right);
    return exact;
  }
  for (const operand of [left, right]) if (typeof operand === "bigint") budget.spend(bitLength(operand));
  const [a, b] = [exactInt(left), exactInt(right)];
  const int = a === undefined || b === undefined ? undefined : intOperation(operator, a, b, budget);
  if (int !== undefined) {
    const isLogical = typeof left === "boolean" && typeof right === "boolean" && "&|^".includes(operator);
    return isLogical ? int === 1n : narrowInt(int);
  }
  const result = floatOperation(operator, x, y);
  if (result === undefined) throw wrongOperands(operator, left, right);
  return float(result);
}

export function unary(operator: UnaryOperator, value: unknown, budget: Budget): unknown {
  budget.read(value);
  const int = exactInt(value);
  if (int !== undefined) return narrowInt(operator === "~" ? ~int : operator === "-" ? -int : int);
  if (asDecimal(value) !== undefined && operator !== "~")
    return arithmetic("*", value, operator === "-" ? -1 : 1, budget);
  const number = asNumber(value);
  if (number === undefined || operator === "~")
    throw wrongKind(`'${operator}'`, operator === "~" ? "an int" : "a number", value);
  return float(Number(operator === "-" ? -number : number));
}
