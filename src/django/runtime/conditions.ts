import { type Environment, type Equals, inLanguageOf, resolveText, TemplateError } from "../../tree/index.js";
import type { Comparison } from "../parse/index.js";
import { compare, contains, equals, isTruthy, later, mistakeInComparison, operate, Pending } from "../values/index.js";
import type { Report } from "./mistakes.js";

type Test = (a: unknown, b: unknown, setting?: Equals) => boolean;

const TESTS: Readonly<Record<Comparison, Test>> = {
  in: (a, b, setting) => contains(b, a, setting) === true,
  "not in": (a, b, setting) => contains(b, a, setting) === false,
  is: (a, b) => (a ?? null) === (b ?? null),
  "is not": (a, b) => (a ?? null) !== (b ?? null),
  "==": equals,
  "!=": (a, b, setting) => !equals(a, b, setting),
  "<": (a, b) => compare(a, b) < 0,
  "<=": (a, b) => compare(a, b) <= 0,
  ">": (a, b) => compare(a, b) > 0,
  ">=": (a, b) => compare(a, b) >= 0,
};

/** Django takes a failing operand as false, or outside any operator only a missing argument. Errors from the user's own functions still surface. */
export function orFalse(
  evaluate: () => unknown,
  failure: false | null | undefined,
  report: Report | undefined,
): unknown {
  const recover = (thrown: unknown): false | null => {
    const code = thrown instanceof TemplateError ? thrown.code : undefined;
    if (code !== "missing-variable" && !(failure !== undefined && code === "invalid-value")) throw thrown;
    report?.(`This condition counts as false, as it failed: ${(thrown as TemplateError).reason}`);
    return failure === null ? null : false;
  };
  try {
    const result = evaluate();
    return result instanceof Pending ? new Pending([result], ([value]) => value, false, recover) : result;
  } catch (thrown) {
    return recover(thrown);
  }
}

/** A boolean, or a `Pending` of one. */
export function truthOf(value: unknown): unknown {
  if (typeof value !== "object" || value === null) return isTruthy(value);
  return Array.isArray(value) ? value.length > 0 : operate(isTruthy, value, undefined);
}

export function negate(truth: unknown): unknown {
  return typeof truth === "boolean" ? !truth : later(truth, negate);
}

export function testOf(operator: Comparison, setting: Equals | undefined, report: Report | undefined): Test {
  const test = TESTS[operator];
  if (setting === undefined && report === undefined) return test;
  return (a, b) => {
    const result = test(a, b, setting);
    const mistake = report && mistakeInComparison(operator, a, b, setting);
    if (mistake) report(mistake);
    return result;
  };
}

/** Runs a test whose operands may be promises or lazy texts. */
export function compareObjects(test: Test, a: unknown, b: unknown, environment: Environment): unknown {
  const run: Test = (left, right) =>
    inLanguageOf(environment, () => test(resolveText(left, environment), resolveText(right, environment)));
  return operate(run, a, b);
}
