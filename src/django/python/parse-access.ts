import { type Item, literal, type Node, pair, type Step } from "./nodes.js";
import { parseAtom, parseComprehension, parseItem } from "./parse-atoms.js";
import { parseExpression } from "./parse-operators.js";
import type { Scanner } from "./scanner.js";

const KEYWORD_SIGN = /\s*=(?!=)/y;

function parseCall(scanner: Scanner): Step {
  const positional: Item[] = [];
  const keywords: Item[] = [];
  scanner.separated(")", () => {
    const name = scanner.nameBefore(KEYWORD_SIGN);
    if (name !== undefined) keywords.push(pair(literal(name), parseExpression(scanner)));
    else if (scanner.eat("**")) keywords.push({ spread: "**", value: parseExpression(scanner) });
    else if (keywords.length > 0) throw scanner.error("Put positional arguments before keyword arguments.");
    else {
      const item = parseItem(scanner);
      positional.push(scanner.peek() === "for" ? { value: parseComprehension(scanner, "list", item) } : item);
    }
  });
  return { kind: "call", positional, keywords };
}

function parseSubscript(scanner: Scanner): Step {
  const bounds: (Node | undefined)[] = [];
  do bounds.push(scanner.peek() === ":" || scanner.peek() === "]" ? undefined : parseExpression(scanner));
  while (bounds.length < 3 && scanner.eat(":"));
  const [key] = bounds;
  if (bounds.length === 1 && key === undefined) throw scanner.unexpected("an index");
  scanner.expect("]");
  return bounds.length === 1 && key ? { kind: "index", key } : { kind: "slice", bounds };
}

/** A value with the attributes, subscripts and calls that follow it. */
export function parseAccess(scanner: Scanner): Node {
  const base = parseAtom(scanner);
  const steps: Step[] = [];
  for (;;) {
    if (scanner.eat("(")) steps.push(parseCall(scanner));
    else if (scanner.eat("[")) steps.push(parseSubscript(scanner));
    else if (scanner.eat("."))
      steps.push({ kind: "attribute", name: scanner.name("an attribute's name (write an index as [0])", true) });
    else return steps.length > 0 ? { kind: "access", base, steps } : base;
  }
}
