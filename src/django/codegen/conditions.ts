import { SafeString } from "../../tree/index.js";
import type { Branch, Comparison, Condition } from "../parse/index.js";
import { compareObjects, negate, orFalse, truthOf } from "../runtime/index.js";
import { makeTest } from "./constants.js";
import type { Emitter } from "./emitter.js";
import { quote } from "./quote.js";

function split(condition: Condition, operator: "and" | "or"): Condition[] {
  if (condition.operator !== operator) return [condition];
  return [...split(condition.left, operator), ...split(condition.right, operator)];
}

/** The condition holds if all the tests in one of these lists do. */
function alternativesOf(condition: Condition): Condition[][] {
  return split(condition, "or").map((alternative) => split(alternative, "and"));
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
  const test = code.constant(code.make(makeTest, operator, report));
  const environment = `${code.frame}.environment`;
  if (report !== undefined) return code.call(compareObjects, test, left, emitRight(), environment);
  return code.withScratch((a) => {
    const mayWait = `typeof ${a} === "object" || typeof v === "object"`;
    return `(${a} = ${left}, v = ${emitRight()}, ${mayWait} ? ${code.call(compareObjects, test, a, "v", environment)} : ${test}(${a}, v))`;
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
function emitTest(code: Emitter, test: Condition, failure: false | null | undefined): string {
  const result = emitOperand(code, test);
  if (test.operator !== "value") return result;
  const truth = code.call(truthOf, result);
  return hasFilters(test) ? emitForgiving(code, truth, failure) : truth;
}

/**
 * A test that gives a `Pending` ends the tag for now. Its late version gets that test's number and result, and takes
 * up from there: which tests before it held follows from its place.
 */
export function emitBranches(code: Emitter, branches: readonly Branch[], resumedAt?: string, resumed?: string): void {
  const chosen = code.name("choice");
  const waiting = code.name("waiting");
  let count = 0;
  code.line(`${chosen}: { ${waiting}: {`);
  for (const { condition, body, offset } of branches) {
    if (condition !== undefined && count > 0) code.mark(offset);
    const all = condition === undefined ? [] : alternativesOf(condition);
    // If `a` fails in `a or b or c`, Django takes all of `a or b` as false. `null` marks that.
    const failureOf = (tests: Condition[]): false | null | undefined =>
      tests.length > 1 || tests !== all[0] ? false : all.length > 1 ? null : undefined;
    const alternatives = all.map((tests) => {
      const end = count + tests.length;
      const emitted = tests.map((test) => {
        const index = count++;
        const fresh = `(n = ${index}, ${emitTest(code, test, failureOf(tests))})`;
        if (resumedAt === undefined) return fresh;
        return `${resumedAt} < ${index} ? ${fresh} : ${resumedAt} === ${index} ? ${resumed} : ${resumedAt} < ${end}`;
      });
      return emitted.map((test) => `(w = ${test}) === true`).join(" && ");
    });
    if (alternatives.length > 1) alternatives[1] += " || (w === null && (w = false))";
    if (condition !== undefined) code.line(`if (${alternatives.join(" || w === false && ")}) {`);
    code.nodes(body);
    if (condition !== undefined) code.line(`break ${chosen};\n}\nif (w !== false) break ${waiting};`);
  }
  code.line(`break ${chosen};\n}`);
  code.late(["n", "w"], (late, values) => emitBranches(late, branches, ...values));
  code.line("}");
}
