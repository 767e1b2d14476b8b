import type { BinaryOperator, Comparator, Link, Node, Parameter } from "./nodes.js";
import { parseAccess } from "./parse-access.js";
import type { Scanner } from "./scanner.js";

/** From the loosest to the tightest. */
const LEVELS: readonly (readonly BinaryOperator[])[] = [
  ["|"],
  ["^"],
  ["&"],
  ["<<", ">>"],
  ["+", "-"],
  ["*", "/", "//", "%"],
];
const WALRUS = /\s*:=/y;

function parseUnary(scanner: Scanner): Node {
  const operator = scanner.eat("+", "-", "~");
  if (operator) return { kind: "unary", operator, operand: scanner.nested(() => parseUnary(scanner)) };
  const first = parseAccess(scanner);
  if (!scanner.eat("**")) return first;
  return { kind: "binary", first, links: [{ operator: "**", operand: scanner.nested(() => parseUnary(scanner)) }] };
}

/** Each operand takes all the tighter operators after it, so the links apply from left to right. */
function parseBinary(scanner: Scanner, loosest = 0): Node {
  const first = parseUnary(scanner);
  const links: Link<BinaryOperator>[] = [];
  for (;;) {
    const operator = scanner.peek() as BinaryOperator;
    const level = LEVELS.findIndex((operators) => operators.includes(operator));
    if (level < loosest) return links.length > 0 ? { kind: "binary", first, links } : first;
    scanner.expect(operator);
    links.push({ operator, operand: parseBinary(scanner, level + 1) });
  }
}

function parseComparator(scanner: Scanner): Comparator | undefined {
  if (scanner.eat("is")) return scanner.eat("not") ? "is not" : "is";
  if (!scanner.eat("not")) return scanner.eat("==", "!=", "<", "<=", ">", ">=", "in");
  scanner.expect("in");
  return "not in";
}

function parseComparison(scanner: Scanner): Node {
  if (scanner.eat("not"))
    return { kind: "unary", operator: "not", operand: scanner.nested(() => parseComparison(scanner)) };
  const first = parseBinary(scanner);
  const links: Link<Comparator>[] = [];
  for (let operator = parseComparator(scanner); operator; operator = parseComparator(scanner)) {
    links.push({ operator, operand: parseBinary(scanner) });
  }
  return links.length > 0 ? { kind: "comparison", first, links } : first;
}

/** An expression that stops before `if`, as the parts of a comprehension do. */
export function parseLogic(scanner: Scanner, operator: "and" | "or" = "or"): Node {
  const operands: Node[] = [];
  do operands.push(operator === "or" ? parseLogic(scanner, "and") : parseComparison(scanner));
  while (scanner.eat(operator));
  return operands.length > 1 ? { kind: "logic", operator, operands } : (operands[0] as Node);
}

function parseLambda(scanner: Scanner): Node {
  const parameters = new Map<string, Parameter>();
  scanner.separated(":", () => {
    if (scanner.peek().startsWith("*")) throw scanner.error("A lambda cannot take '*' or '**'. Name each parameter.");
    const name = scanner.name("a parameter's name");
    if (parameters.has(name)) throw scanner.error(`The lambda has two parameters named '${name}'. Rename one.`);
    parameters.set(name, { name, fallback: scanner.eat("=") ? parseExpression(scanner) : undefined });
  });
  return { kind: "lambda", parameters: [...parameters.values()], body: parseExpression(scanner) };
}

export function parseExpression(scanner: Scanner): Node {
  return scanner.nested((): Node => {
    if (scanner.eat("lambda")) return parseLambda(scanner);
    const whenTrue = parseLogic(scanner);
    if (!scanner.eat("if")) return whenTrue;
    const test = parseLogic(scanner);
    scanner.expect("else");
    return { kind: "conditional", test, whenTrue, whenFalse: parseExpression(scanner) };
  });
}

/** An expression in a place where Python also allows `name := value`. */
export function parseAssignment(scanner: Scanner): Node {
  const name = scanner.nameBefore(WALRUS);
  const value = parseExpression(scanner);
  return name === undefined ? value : { kind: "assignment", name, value };
}
