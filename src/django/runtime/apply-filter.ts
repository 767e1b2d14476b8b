import { type Frame, inLanguageOf, isThenable, type Output, resolveText, type Scope } from "../../tree/index.js";
import type { Filter } from "../library/index.js";
import { awaiting, bothOf, isAbsent, later, type Pending, withRefusedSettled } from "../values/index.js";
import { checkGrowth } from "./growth.js";
import type { Report } from "./mistakes.js";

/** One filter at one place in a template. */
export interface FilterUse {
  readonly name: string;
  readonly filter: Filter;
  /** Turns the TSX in its input into text. */
  readonly prepare: ((value: unknown, scope: Scope, frame: Frame, out: Output) => unknown) | undefined;
  /** What stands for a missing input. */
  readonly blank: unknown;
  /** Its result goes on to more than being printed. */
  readonly checksGrowth: boolean;
  readonly report: Report | undefined;
}

/** Whether compiled code may hand an operand straight to a filter. */
export function isSimple(value: unknown): boolean {
  return typeof value !== "object" && value !== undefined;
}

function applyLater(use: FilterUse, operands: unknown, outer: Scope, frame: Frame, out: Output): Pending {
  // Any TSX in the input keeps this place among the page's JS and CSS.
  const [scope, reserved] = use.prepare === undefined ? [outer, out] : [outer.snapshot(), out.branch()];
  return later(operands, (ready) => applyFilter(use, ...(ready as [unknown, unknown]), scope, frame, reserved));
}

/** Applies a filter to any value. Compiled code calls the filter itself where neither operand is an object. */
export function applyFilter(
  use: FilterUse,
  given: unknown,
  givenArgument: unknown,
  scope: Scope,
  frame: Frame,
  out: Output,
): unknown {
  const { environment } = frame;
  const value = given === undefined ? use.blank : resolveText(given, environment);
  const argument = resolveText(givenArgument, environment);
  if (isThenable(value) || isThenable(argument)) return applyLater(use, bothOf(value, argument), scope, frame, out);
  const { filter, prepare, report } = use;
  let result: unknown;
  try {
    const input = prepare ? prepare(value, scope, frame, out) : value;
    result = inLanguageOf(environment, () => filter.apply(input, argument, environment));
  } catch (thrown) {
    const settled = withRefusedSettled(thrown, [value, argument]);
    if (settled === undefined) throw thrown;
    return applyLater(use, settled, scope, frame, out);
  }
  const mistake = report && !isAbsent(value) && filter.findMistake?.(value, argument, result);
  if (mistake) report(`The filter '${use.name}' ${mistake}`);
  return awaiting(use.checksGrowth ? checkGrowth(value, result, environment) : result);
}
