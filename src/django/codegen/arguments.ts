import { adoptSafe, NO_ARGS } from "../../tree/index.js";
import type { Argument, Value } from "../parse/index.js";
import { mayChange } from "../runtime/components/index.js";
import type { Emitter } from "./emitter.js";
import { quoteKey } from "./quote.js";
import { emitArguments, emitUncalled, type Use } from "./values.js";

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
