import type { Environment } from "../../tree/index.js";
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
export function interpretPython(expression: Node, get: (name: string) => unknown, environment: Environment): unknown {
  const attempts = new Attempts();
  return attempts.run(() =>
    plainNumber(evaluateLoosely(expression, new Names(get), new Budget(environment, attempts))),
  );
}

/** The dotted names that an expression reads from the template's variables, less any method that it calls. */
export function pathsIn(expression: Node): [string, ...string[]][] {
  const paths: [string, ...string[]][] = [];
  const own = new Set<unknown>();
  const visit = (part: unknown): void => {
    const node = part as Node | null;
    if (typeof node !== "object" || node === null || node.kind === "literal") return;
    if (node.kind === "name") paths.push([node.name]);
    else if (node.kind === "assignment") own.add(node.name);
    else if (node.kind === "lambda") for (const { name } of node.parameters) own.add(name);
    else if (node.kind === "comprehension")
      for (const name of (node.loops.map(({ target }) => target) as unknown[]).flat(9)) own.add(name);
    else if (node.kind === "access" && node.base.kind === "name") {
      const end = node.steps.findIndex(({ kind }, at) => kind !== "attribute" || node.steps[at + 1]?.kind === "call");
      const fields = node.steps
        .slice(0, end === -1 ? undefined : end)
        .flatMap((step) => ("name" in step ? step.name : []));
      paths.push([node.base.name, ...fields]);
      visit(node.steps);
      return;
    }
    Object.values(node).forEach(visit);
  };
  visit(expression);
  return paths.filter(([name]) => !own.has(name));
}
