import { type Environment, isThenable, refuseUnsettled, SafeString } from "../../tree/index.js";
import { conditionalEscape, isDict, isText, lengthOf, toList } from "../values/index.js";
import { checkAskedSize, isSequence, listValue, textArgument, wrongValue } from "./operands.js";

const SHORT_SEPARATOR = 20;

/** The item at the index that `choose` gives for the length, or nothing from an empty list. */
function pick(filter: string, value: unknown, choose: (length: number) => number): unknown {
  if (value instanceof Map && value.has(choose(value.size))) return value.get(choose(value.size));
  const items = isText(value) || isSequence(value) ? toList(value) : undefined;
  if (items === undefined) throw wrongValue(filter, "a list or text", value);
  return items.length === 0 ? "" : (items.at(choose(items.length)) ?? null);
}

export function first(value: unknown): unknown {
  return pick("first", value, () => 0);
}

export function last(value: unknown): unknown {
  return pick("last", value, () => -1);
}

export function random(value: unknown): unknown {
  if (isDict(value) && lengthOf(value) === 0) return "";
  const share = Math.random();
  return pick("random", value, (size) => Math.floor(share * size));
}

export function makeList(text: string, _: unknown, environment: Environment): readonly unknown[] {
  return listValue("make_list", text, environment);
}

export function length(value: unknown): number {
  return Array.isArray(value) ? value.length : (lengthOf(value) ?? 0);
}

export function join(value: unknown, separator: unknown, environment: Environment): unknown {
  const { autoescape } = environment;
  const glue = autoescape ? conditionalEscape(separator) : textArgument("join", separator);
  const items = toList(value);
  if (items === undefined) return value;
  // A short separator only adds in step with the data. A long one multiplies it.
  if (glue.length > SHORT_SEPARATOR) checkAskedSize("join", glue.length * (items.length - 1), environment);
  if (autoescape) return new SafeString(items.map(conditionalEscape).join(glue));
  for (const item of items) if (isThenable(item)) refuseUnsettled(item);
  // Nothing converts the items to text here, and Python joins only text.
  return items.every(isText) ? new SafeString(items.join(glue)) : value;
}
