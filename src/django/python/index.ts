import type { Limits } from "../../tree/index.js";
import { Attempts } from "./attempt.js";
import { Budget } from "./budget.js";
import { evaluateLoosely } from "./evaluate.js";
import { Names } from "./names.js";
import { plainNumber } from "./numbers.js";
import { parseParentheses } from "./parse-atoms.js";
import { type ParseOptions, Scanner } from "./scanner.js";

/** A Python expression, parsed once and evaluated at each render. */
export interface PythonExpression {
  /** The index just after its closing parenthesis. */
  readonly end: number;
  /** `get` gives a template variable, or `undefined` if there is none. The result may be a promise or a `Pending`. */
  evaluate(get: (name: string) => unknown, limits: Limits): unknown;
}

/** Parses the Python expression whose opening parenthesis is at `start`. It is never run as code. */
export function parsePython(text: string, start: number, options: ParseOptions): PythonExpression {
  const scanner = new Scanner(text, start + 1, options);
  const node = parseParentheses(scanner);
  return {
    end: scanner.index,
    evaluate: (get, limits) => {
      const attempts = new Attempts();
      return attempts.run(() => plainNumber(evaluateLoosely(node, new Names(get), new Budget(limits, attempts))));
    },
  };
}
