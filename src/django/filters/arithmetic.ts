import { SafeString } from "../../tree/index.js";
import { asNumber, isText, narrowInt, Tuple, toInt } from "../values/index.js";
import { intArgument, isMalformedInt, isSequence, wrongArgument, wrongValue } from "./operands.js";

function addInts(a: number | bigint, b: number | bigint): number | bigint {
  if (typeof a === "number" && typeof b === "number" && Number.isSafeInteger(a + b)) return a + b;
  return narrowInt(BigInt(a) + BigInt(b));
}

function isInfinite(value: unknown): boolean {
  return value === Number.POSITIVE_INFINITY || value === Number.NEGATIVE_INFINITY;
}

/** Adds as integers where both sides convert, else joins two texts or two lists, else gives nothing. */
export function add(value: unknown, other: unknown): unknown {
  const left = toInt(value);
  const right = left === undefined ? undefined : toInt(other);
  if (left !== undefined && right !== undefined) return addInts(left, right);
  if (isText(value) && isText(other)) {
    const joined = value.toString() + other.toString();
    return value instanceof SafeString && other instanceof SafeString ? new SafeString(joined) : joined;
  }
  if (isInfinite(value)) throw wrongValue("add", "finite numbers", value);
  if (left !== undefined && isInfinite(other)) throw wrongArgument("add", "a finite number", other);
  // Of numbers, only a NaN gets this far.
  if (asNumber(value) !== undefined && asNumber(other) !== undefined) return Number.NaN;
  if (!isSequence(value) || !isSequence(other) || value instanceof Tuple !== other instanceof Tuple) return "";
  const items = [...value, ...other];
  return value instanceof Tuple ? Tuple.from(items) : items;
}

export function divisibleby(value: unknown, argument: unknown): boolean {
  const dividend = toInt(value);
  if (dividend === undefined) throw wrongValue("divisibleby", "a whole number", value);
  const divisor = toInt(argument);
  if (!divisor) throw wrongArgument("divisibleby", "a whole number other than zero", argument);
  if (typeof dividend === "number" && typeof divisor === "number") return dividend % divisor === 0;
  return BigInt(dividend) % BigInt(divisor) === 0n;
}

/** The digit at a place, where 1 is the rightmost. */
export function getDigit(value: unknown, argument: unknown): unknown {
  if (isMalformedInt(argument)) return value;
  const place = intArgument("get_digit", argument);
  if (isMalformedInt(value)) return value;
  const number = toInt(value);
  if (number === undefined) throw wrongValue("get_digit", "a whole number", value);
  if (place < 1) return number;
  const digit = String(number).at(-place) ?? "0";
  if (digit === "-") throw wrongValue("get_digit", `a number with a digit, not its sign, at place ${place}`, value);
  return Number(digit);
}
