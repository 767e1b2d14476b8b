import { errors, type MaybePromise, SafeString } from "../../tree/index.js";
import { unwrap } from "../library/index.js";
import { combine, dictEntries, isDict, later, repr, toList, toText } from "../values/index.js";

/** A string argument with `{{ }}` or `{% %}` in it, rendered. */
export class TextWithValues extends SafeString {}
// Preact knows its nodes by their constructor, and a safe string is one.
Reflect.deleteProperty(TextWithValues.prototype, "constructor");

export interface CollectedArguments {
  readonly args: readonly unknown[];
  /** In order, with repeats. A group (`attrs:class=…`) is one entry. */
  readonly entries: readonly (readonly [string, unknown])[];
}

export function textWithValues(text: MaybePromise<SafeString>): unknown {
  return text instanceof SafeString
    ? new TextWithValues(text.html)
    : later(text, (ready) => textWithValues(ready as SafeString));
}

function spreadItems(value: unknown): readonly unknown[] {
  const items = toList(value);
  if (items === undefined) throw errors.invalidValue(`Only a list or a dict can be spread, not ${repr(value)}.`);
  return items;
}

function spreadEntries(value: unknown): readonly [unknown, unknown][] {
  if (isDict(value)) return dictEntries(value);
  if (value === "") return [];
  throw errors.invalidValue(`Only a dict can be spread with '**', not ${repr(value)}.`);
}

export function listOf(values: unknown[], isSpread: readonly boolean[]): unknown {
  return combine(values, (ready) =>
    isSpread.includes(true) ? ready.flatMap((value, index) => (isSpread[index] ? spreadItems(value) : [value])) : ready,
  );
}

/** A plain object where all keys are text, and else a `Map`. `values` has a key and a value for each entry. */
export function dictOf(values: unknown[], isSpread: readonly boolean[]): unknown {
  return combine(values, (ready) => {
    const entries = isSpread.flatMap((spreads, index): readonly [unknown, unknown][] =>
      spreads ? spreadEntries(ready[2 * index + 1]) : [[ready[2 * index], ready[2 * index + 1]]],
    );
    const plain = entries.map(([key, value]) => [unwrap(key), value] as const);
    return plain.every(([key]) => typeof key === "string") ? Object.fromEntries(plain) : new Map(plain);
  });
}

const madeGroups = new WeakSet<object>();

/** Whether a dict was written as `name:key=…`. */
export function isGroup(value: unknown): value is Readonly<Record<string, unknown>> {
  return madeGroups.has(value as object);
}

function groupEntries(entries: readonly (readonly [string, unknown])[]): (readonly [string, unknown])[] {
  const groups = new Map<string, [string, unknown][]>();
  const plain = entries.filter(([key, value]) => {
    const colon = key.indexOf(":");
    if (colon < 1) return true;
    const name = key.slice(0, colon);
    const members = groups.get(name) ?? [];
    members.push([key.slice(colon + 1), value === undefined ? "" : value]);
    groups.set(name, members);
    return false;
  });
  const taken = new Set(plain.map(([key]) => key));
  for (const [name, members] of groups) {
    if (taken.has(name))
      throw errors.syntax(`'${name}' is given both as ${name}=… and as ${name}:key=…. Use one form.`);
    const group = Object.fromEntries(members);
    madeGroups.add(group);
    plain.push([name, group]);
  }
  return plain;
}

/** Each key is a keyword, `undefined` for a positional argument, or `true` for a spread. */
export function collectArguments(keys: readonly (string | undefined | true)[], values: unknown[]): unknown {
  return combine(values, (ready) => collectReady(keys, ready));
}

function collectReady(keys: readonly (string | undefined | true)[], values: readonly unknown[]): CollectedArguments {
  const args: unknown[] = [];
  const entries: [string, unknown][] = [];
  keys.forEach((key, index) => {
    const value = values[index];
    if (typeof key === "string") entries.push([key, value]);
    else if (key && (isDict(value) || (typeof value === "object" && value !== null && toList(value) === undefined))) {
      for (const [name, item] of isDict(value) ? dictEntries(value) : Object.entries(value))
        entries.push([toText(name), item]);
    } else {
      for (const item of key ? spreadItems(value) : [value]) {
        if (entries.length > 0)
          throw errors.syntax("A positional argument cannot follow a keyword argument. Move it forward.");
        args.push(item);
      }
    }
  });
  return { args, entries: entries.some(([key]) => key.includes(":")) ? groupEntries(entries) : entries };
}
