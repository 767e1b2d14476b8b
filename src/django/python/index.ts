import type { Limits } from "../../tree/index.js";
import { Attempts } from "./attempt.js";
import { Budget } from "./budget.js";
import { evaluateLoosely } from "./evaluate.js";
import { Names } from "./names.js";
import type { Node } from "./nodes.js";
import { plainNumber } from "./numbers.js";
import { parseParentheses } from "./parse-atoms.js";
import { type ParseOptions, Scanner } from "./scanner.js";

export type { Node as PythonNode };

/** Parses the Python expression whose opening parenthesis is at `start`. `end` is just after the closing one. */
export function parsePython(text: string, start: number, options: ParseOptions): { expression: Node; end: number } {
  const scanner = new Scanner(text, start + 1, options);
  return { expression: parseParentheses(scanner), end: scanner.index };
}

/** Interprets an expression. `get` gives a variable or `undefined`. The result may be a promise or a `Pending`. */
export function interpretPython(expression: Node, get: (name: string) => unknown, limits: Limits): unknown {
  const attempts = new Attempts();
  return attempts.run(() => plainNumber(evaluateLoosely(expression, new Names(get), new Budget(limits, attempts))));
}

/** The names that an expression reads, its own local ones among them. */
export function namesIn(part: unknown): string[] {
  const node = part as Node | null;
  if (typeof node !== "object" || node === null || node.kind === "literal") return [];
  return node.kind === "name" ? [node.name] : Object.values(node).flatMap(namesIn);
}
