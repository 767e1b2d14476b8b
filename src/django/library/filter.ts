import { type Environment, isThenable, SafeString } from "../../tree/index.js";
import { later, type MistakeFinder, textOrHtml, toText, WholeFloat } from "../values/index.js";

/** Turns the value before `|` and the argument after `:` (`undefined` without one) into a new value. */
export type FilterFunction<Value = unknown, Argument = unknown> = (
  value: Value,
  argument: Argument,
  environment: Environment,
) => unknown;

/** How a filter is called. */
export interface FilterOptions {
  /** Checked when the template is compiled. Default: `"optional"`. */
  readonly argument?: "none" | "optional" | "required";
  /** Convert the value to text first, as Django's `stringfilter` does. */
  readonly text?: boolean;
  /** The filter adds no HTML syntax of its own, so a safe value gives a safe result. */
  readonly isSafe?: boolean;
  /** Pass safe strings as they are. Without this, the value and the argument arrive as plain strings. */
  readonly raw?: boolean;
  /** @internal */
  readonly findMistake?: MistakeFinder;
}

export interface Filter {
  readonly argument: "none" | "optional" | "required";
  readonly text: boolean;
  readonly apply: FilterFunction;
  /** The same as `apply` for a plain string and no argument, and quicker. */
  readonly onString?: FilterFunction | undefined;
  /** @internal */
  readonly findMistake?: MistakeFinder | undefined;
}

/** A template's literals as the plain values that JavaScript code expects. */
export function unwrap(value: unknown): unknown {
  return value instanceof SafeString ? value.html : value instanceof WholeFloat ? value.value : value;
}

function markSafe(result: unknown): SafeString {
  return result instanceof SafeString ? result : new SafeString(toText(result));
}

export function createFilter(run: FilterFunction, options: FilterOptions): Filter {
  const { argument = "optional", text = false, isSafe = false, raw = false, findMistake } = options;
  if (raw && !text && !isSafe) return { argument, text, apply: run, findMistake };
  const apply: FilterFunction = (value, given, environment) => {
    const input = text ? textOrHtml(value) : value;
    const wasSafe = input instanceof SafeString;
    const result = raw ? run(input, given, environment) : run(unwrap(input), unwrap(given), environment);
    if (!(isSafe && wasSafe)) return result;
    return isThenable(result) ? later(result, markSafe) : markSafe(result);
  };
  return { argument, text, apply, onString: run, findMistake };
}
