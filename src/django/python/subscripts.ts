import { errors } from "../../tree/index.js";
import { unwrap } from "../library/index.js";
import { isDict, isText, kindOf, lengthOf, property, repr, valueUnder } from "../values/index.js";
import type { Budget } from "./budget.js";
import { collect, isSequence, itemsOf, sequenceType } from "./collections.js";
import { refusePrivate, wrongKind } from "./failures.js";
import { applyFilter } from "./filters.js";
import { exactInt, intArgument } from "./numbers.js";

function itemAt(owner: unknown, key: unknown, budget: Budget): unknown {
  const index = intArgument(`The index of ${kindOf(owner)}`, key);
  if (!Array.isArray(owner)) budget.read(owner);
  const items = itemsOf("An index", owner);
  if (index < items.length && index >= -items.length) return items.at(index) ?? null;
  throw errors.invalidValue(
    `The index ${index} is outside ${kindOf(owner)} of length ${items.length}. Check it first, or take a slice.`,
  );
}

export function subscript(owner: unknown, key: unknown, budget: Budget): unknown {
  refusePrivate(key);
  if (isText(owner) || isSequence(owner)) return itemAt(owner, key, budget);
  const isObject = typeof owner === "object" && owner !== null && isText(key);
  if (!isDict(owner) && !isObject) throw wrongKind("A subscript", "a list, a dict or a string", owner);
  const value = isDict(owner) ? valueUnder(owner, key, budget.equals) : property(owner, String(key));
  if (value !== undefined) return value;
  const remedy = isDict(owner) ? "If it is optional, read it with .get()." : "Check its spelling.";
  throw errors.invalidValue(`There is no key ${repr(key)} in ${kindOf(owner)}. ${remedy}`);
}

/** `bounds` are the start, the stop and the step, with `null` for one that is left out. */
export function slice(owner: unknown, bounds: readonly unknown[], budget: Budget): unknown {
  if (!isText(owner) && !isSequence(owner)) throw wrongKind("A slice", "a list or a string", owner);
  const texts = bounds.map((bound) => {
    if (bound !== null && exactInt(bound) === undefined) throw wrongKind("A slice's bound", "an int or None", bound);
    return String(exactInt(bound) ?? "");
  });
  if (texts[2] === "0") throw errors.invalidValue("A slice's step is zero. Give another step, or leave it out.");
  budget.read(owner);
  const whole = isText(owner) ? unwrap(owner) : itemsOf("A slice", owner);
  const taken = applyFilter("slice", whole, texts.join(":"), budget);
  budget.spend(lengthOf(taken) ?? 0);
  return Array.isArray(taken) ? collect(sequenceType(owner), taken, budget) : taken;
}
