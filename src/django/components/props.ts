import { adoptSafe, NO_ARGS, type Props, SafeString } from "../../tree/index.js";
import { type Emitter, emitArguments, emitUncalled, quoteKey, type Use } from "../compile/index.js";
import { TextWithValues } from "../runtime/index.js";
import type { Argument, Value } from "../syntax/index.js";
import { WholeFloat } from "../values/index.js";

const ENTITIES: Readonly<Record<string, string>> = { amp: "&", lt: "<", gt: ">", quot: '"', "#x27": "'" };
const MARKUP = /<|&(?!(?:amp|lt|gt|quot|#x27);)[#\w]+;/;

/**
 * A template's value as JavaScript code expects it. A safe string with no markup, such as a
 * translation, becomes the plain text that it shows.
 */
export function toPlain(value: unknown): unknown {
  if (value instanceof WholeFloat) return value.value;
  if (!(value instanceof SafeString) || MARKUP.test(value.html)) return value;
  // HTML from elsewhere may be trusted again by the component, so an escaped tag in it stays escaped.
  if (!(value instanceof TextWithValues) && value.html.includes("&lt;")) return value;
  return value.html.replace(/&(amp|lt|gt|quot|#x27);/g, (_, name: string) => ENTITIES[name] as string);
}

/** Whether `makePlain` or `makePlainWhereSame` could change a value. */
function mayChange(value: unknown): boolean {
  return typeof value === "object" ? value instanceof SafeString || value instanceof WholeFloat : value === undefined;
}

/** Makes the props plain, and gives the template's own form of each one that this changed. */
export function makePlain(props: Props): [string, unknown][] | undefined {
  let originals: [string, unknown][] | undefined;
  for (const key in props) {
    const value = props[key];
    if (value !== undefined && typeof value !== "object") continue;
    const plain = toPlain(value);
    if (value !== undefined && plain === value) continue;
    props[key] = plain;
    originals ??= [];
    originals.push([key, value ?? ""]);
  }
  return originals;
}

/** For data that reaches both code and templates as it is: plain only where that prints the same. */
export function makePlainWhereSame(data: Props): Props {
  for (const key in data) {
    const value = data[key];
    if (value instanceof WholeFloat || (value instanceof SafeString && !/[&<>"']/.test(value.html)))
      data[key] = toPlain(value);
  }
  return data;
}

export interface EmittedArguments {
  /** Code for an array, and for a new object. */
  readonly args: string;
  readonly kwargs: string;
  /** Code that is false where no keyword argument needs to be made plain. */
  readonly mayChange: string;
}

export interface CallOptions {
  /** What a keyword argument gives whose variable is missing. */
  readonly missing: "blank" | "undefined";
  readonly use: Use;
  /** The key of an argument that takes any function as it is. */
  readonly uncalledKey?: string | undefined;
}

/** Evaluates a tag's arguments, and has `action` write what the tag does with them. */
export function withCallArguments(
  outer: Emitter,
  list: readonly Argument[],
  { missing, use, uncalledKey }: CallOptions,
  action: (code: Emitter, given: EmittedArguments) => void,
): void {
  const emit = (value: Value, key: string | undefined): string => {
    if (key !== undefined && key === uncalledKey && value.kind === "variable")
      return outer.call(adoptSafe, emitUncalled(outer, value));
    return outer.value(value, key === undefined ? "blank" : missing, use);
  };
  // A constant for each of very many arguments would overflow the stack.
  if (list.length > 1000 || list.some(({ key, value }) => value.kind === "spread" || key?.includes(":"))) {
    outer.whenReady([{ code: emitArguments(outer, list, emit), mayWait: true }], (code, [all]) =>
      action(code, { args: `${all}.args`, kwargs: `Object.fromEntries(${all}.entries)`, mayChange: "true" }),
    );
    return;
  }
  const isPlain = list.map(({ value }) => value.kind === "literal" && !mayChange(value.value));
  const operands = list.map(({ key, value }) => ({
    code: emit(value as Value, key),
    mayWait: value.kind !== "literal",
  }));
  outer.whenReady(operands, (code, values) => {
    const args = values.filter((_, index) => list[index]?.key === undefined);
    const kwargs = list.flatMap(({ key }, index) => (key === undefined ? [] : `${quoteKey(key)}: ${values[index]}`));
    const changing = values.filter((_, index) => list[index]?.key !== undefined && !isPlain[index]);
    action(code, {
      args: args.length === 0 ? code.constant(NO_ARGS) : `[${args.join(", ")}]`,
      kwargs: `{ ${kwargs.join(", ")} }`,
      mayChange: changing.map((value) => code.call(mayChange, value)).join(" || ") || "false",
    });
  });
}
