import { SafeString, TemplateError } from "../../tree/index.js";
import { type Emitter, quote } from "../compile/index.js";
import type { TagToken } from "../library/index.js";
import type { Report } from "../runtime/index.js";
import type { Parser, Value } from "../syntax/index.js";
import { compare, contains, equals, isTruthy, later, mistakeInComparison, operate, Pending } from "../values/index.js";

export type Condition =
  | { readonly operator: "value"; readonly value: Value }
  | { readonly operator: "not"; readonly right: Condition }
  | { readonly operator: BinaryOperator; readonly left: Condition; readonly right: Condition };

const TESTS = {
  in: (a: unknown, b: unknown) => contains(b, a) === true,
  "not in": (a: unknown, b: unknown) => contains(b, a) === false,
  is: (a: unknown, b: unknown) => (a ?? null) === (b ?? null),
  "is not": (a: unknown, b: unknown) => (a ?? null) !== (b ?? null),
  "==": equals,
  "!=": (a: unknown, b: unknown) => !equals(a, b),
  "<": (a: unknown, b: unknown) => compare(a, b) < 0,
  "<=": (a: unknown, b: unknown) => compare(a, b) <= 0,
  ">": (a: unknown, b: unknown) => compare(a, b) > 0,
  ">=": (a: unknown, b: unknown) => compare(a, b) >= 0,
};
type Comparison = keyof typeof TESTS;
type BinaryOperator = Comparison | "and" | "or";

const NOT_BINDING = 3;

function bindingOf(word: string | undefined): number {
  if (word === "or") return 1;
  if (word === "and") return 2;
  if (word === "in" || word === "not in") return 4;
  return word !== undefined && Object.hasOwn(TESTS, word) ? 5 : 0;
}

function joinOperators(words: readonly string[]): string[] {
  const joined: string[] = [];
  for (let index = 0; index < words.length; index++) {
    const pair = `${words[index]} ${words[index + 1]}`;
    const isPair = pair === "is not" || pair === "not in";
    joined.push(isPair ? pair : (words[index] as string));
    if (isPair) index++;
  }
  return joined;
}

export function parseCondition(token: TagToken, parser: Parser): Condition {
  const words = joinOperators(token.args);
  let next = 0;
  let operators = 0;

  const parse = (least: number): Condition => {
    const word = words[next++];
    if (word === undefined)
      throw parser.error(`The condition of {% ${token.name} %} ends too early. Add the missing value.`, token);
    if (bindingOf(word) > 0) throw parser.error(`'${word}' needs a value before it.`, token);
    parser.checkNesting(operators++, token.offset);
    let left: Condition =
      word === "not"
        ? { operator: "not", right: parse(NOT_BINDING) }
        : { operator: "value", value: parser.value(word, token) };
    while (bindingOf(words[next]) > least) {
      const operator = words[next++] as BinaryOperator;
      left = { operator, left, right: parse(bindingOf(operator)) };
    }
    return left;
  };

  const condition = parse(0);
  if (next === words.length) return condition;
  throw parser.error(
    `Unexpected '${words[next]}' in the condition. The operators are and, or, not, in, is, ==, !=, <, <=, > and >=.`,
    token,
  );
}

function split(condition: Condition, operator: "and" | "or"): Condition[] {
  if (condition.operator !== operator) return [condition];
  return [...split(condition.left, operator), ...split(condition.right, operator)];
}

/** The condition holds if all the tests in one of these lists do. */
export function alternativesOf(condition: Condition): Condition[][] {
  return split(condition, "or").map((alternative) => split(alternative, "and"));
}

export function addValues(condition: Condition, values: Value[]): void {
  if (condition.operator === "value") values.push(condition.value);
  else {
    if (condition.operator !== "not") addValues(condition.left, values);
    addValues(condition.right, values);
  }
}

/** Django takes a failing operand as false, or outside any operator only a missing argument. Errors from the user's own functions still surface. */
function orFalse(evaluate: () => unknown, failure: false | null | undefined, report: Report | undefined): unknown {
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
function truthOf(value: unknown): unknown {
  if (typeof value !== "object" || value === null) return isTruthy(value);
  return Array.isArray(value) ? value.length > 0 : operate(isTruthy, value, undefined);
}

function negate(truth: unknown): unknown {
  return typeof truth === "boolean" ? !truth : later(truth, negate);
}

function judged(operator: Comparison, report: Report): (a: unknown, b: unknown) => boolean {
  return (a, b) => {
    const result = TESTS[operator](a, b);
    const mistake = mistakeInComparison(operator, a, b);
    if (mistake !== undefined) report(mistake);
    return result;
  };
}

function emitForgiving(code: Emitter, value: string, failure: false | null | undefined): string {
  return code.call(orFalse, `() => ${value}`, String(failure), code.constant(code.reporter()));
}

function hasFilters(condition: Condition): boolean {
  return condition.operator === "value" && condition.value.kind === "filtered";
}

/** A quoted literal as a plain string, which is quicker to compare than the safe one that it stands for. */
function plainLiteral(condition: Condition): string | undefined {
  if (condition.operator !== "value" || condition.value.kind !== "literal") return undefined;
  return condition.value.value instanceof SafeString ? quote(condition.value.value.html) : undefined;
}

function emitComparison(code: Emitter, operator: Comparison, left: string, emitRight: () => string): string {
  const report = code.reporter();
  const test = code.constant(report === undefined ? TESTS[operator] : judged(operator, report));
  if (report !== undefined || code.onUse !== undefined) return code.call(operate, test, left, emitRight());
  return code.withScratch((a) => {
    const mayWait = `typeof ${a} === "object" || typeof v === "object"`;
    return `(${a} = ${left}, v = ${emitRight()}, ${mayWait} ? ${code.call(operate, test, a, "v")} : ${test}(${a}, v))`;
  });
}

/** `and` and `or` bind least, so none stands inside an operand. */
function emitOperand(code: Emitter, condition: Condition): string {
  if (condition.operator === "value") return code.value(condition.value, "none", { isLoose: true });
  const comparesText = condition.operator === "==" || condition.operator === "!=";
  const emit = (operand: Condition): string => (comparesText && plainLiteral(operand)) || emitOperand(code, operand);
  const result =
    condition.operator === "not"
      ? code.call(negate, code.call(truthOf, emit(condition.right)))
      : emitComparison(code, condition.operator as Comparison, emit(condition.left), () => emit(condition.right));
  const mayFail = hasFilters(condition.right) || (condition.operator !== "not" && hasFilters(condition.left));
  return mayFail ? emitForgiving(code, result, false) : result;
}

/** Code for a boolean, or for a `Pending` of one. `failure` is what a filter that fails under an operator gives. */
export function emitTest(code: Emitter, test: Condition, failure: false | null | undefined): string {
  const result = emitOperand(code, test);
  if (test.operator !== "value") return result;
  const truth = code.call(truthOf, result);
  return hasFilters(test) ? emitForgiving(code, truth, failure) : truth;
}
