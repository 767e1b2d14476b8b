import { CONSTANTS, narrowInt } from "../values/index.js";
import { type CollectionType, type Item, type Loop, literal, type Node, pair, type Target } from "./nodes.js";
import { float } from "./numbers.js";
import { parseAssignment, parseExpression, parseLogic } from "./parse-operators.js";
import { parseStrings } from "./parse-strings.js";
import type { Scanner } from "./scanner.js";

const NUMBER = /0[box]\w*|(?:\d[\d_]*\.?[\d_]*|\.\d[\d_]*)(?:e[+-]?\d[\d_]*)?j?/iy;
const INT = /^(?:0b[01]+|0o[0-7]+|0x[\da-f]+|0+|[1-9]\d*)$/i;
const FLOAT = /^(?=.*[.e])[\d.e+-]+$/i;
/** Python refuses longer ones, whose conversion takes more than linear time. */
const MAX_DIGITS = 4300;

function parseNumber(scanner: Scanner): Node | undefined {
  const start = scanner.index;
  const text = scanner.match(NUMBER);
  if (text === undefined) return undefined;
  const digits = text.replace(/^0x/i.test(text) ? /_(?=[\da-f])/gi : /(?<=[\dbo])_(?=\d)/gi, "");
  if (INT.test(digits) && digits.length <= MAX_DIGITS) return literal(narrowInt(BigInt(digits)));
  if (FLOAT.test(digits)) return literal(float(Number(digits)));
  throw scanner.error(
    `'${text.slice(0, 40)}' is not a supported number. Write an int or a float, as 12, 0x1f or 1.5e3.`,
    start,
  );
}

function parseTarget(scanner: Scanner): Target {
  const open = scanner.eat("(", "[");
  if (!open) return scanner.name("a loop variable");
  return scanner.nested(() => parseTargets(scanner, open === "(" ? ")" : "]"));
}

function parseTargets(scanner: Scanner, close: string): Target {
  const targets: Target[] = [];
  let hasComma = false;
  scanner.separated(close, () => {
    targets.push(parseTarget(scanner));
    hasComma ||= scanner.peek() === ",";
  });
  if (targets[0] === undefined) throw scanner.error("Name a loop variable after 'for'.");
  return hasComma || close === "]" ? targets : targets[0];
}

/** Each loop runs inside the one before it, so it counts as a level of nesting. */
function parseLoops(scanner: Scanner): Loop[] {
  if (!scanner.eat("for")) return [];
  return scanner.nested(() => {
    const target = parseTargets(scanner, "in");
    const source = parseLogic(scanner);
    const conditions: Node[] = [];
    while (scanner.eat("if")) conditions.push(parseLogic(scanner));
    return [{ target, source, conditions }, ...parseLoops(scanner)];
  });
}

export function parseComprehension(scanner: Scanner, type: CollectionType, item: Item): Node {
  if (item.spread) throw scanner.error(`A comprehension cannot spread with '${item.spread}'. Add another 'for'.`);
  return { kind: "comprehension", type, item: item.value, loops: parseLoops(scanner) };
}

export function parseItem(scanner: Scanner): Item {
  return scanner.eat("*") ? { spread: "*", value: parseExpression(scanner) } : { value: parseAssignment(scanner) };
}

function parseEntry(scanner: Scanner): Item {
  if (scanner.eat("**")) return { spread: "**", value: parseExpression(scanner) };
  const key = parseExpression(scanner);
  scanner.expect(":");
  return pair(key, parseExpression(scanner));
}

/** What follows a collection's first item. A generator expression is run at once, into a list. */
function parseRest(scanner: Scanner, type: CollectionType, first: Item, close: string): Node {
  if (scanner.peek() === "for") {
    const node = parseComprehension(scanner, type === "tuple" ? "list" : type, first);
    scanner.expect(close);
    return node;
  }
  const items = [first];
  if (scanner.eat(","))
    scanner.separated(close, () => items.push(type === "dict" ? parseEntry(scanner) : parseItem(scanner)));
  else scanner.expect(close);
  return { kind: "collection", type, items };
}

/** What follows `(`: a group, a tuple or a generator expression. */
export function parseParentheses(scanner: Scanner): Node {
  if (scanner.eat(")")) return { kind: "collection", type: "tuple", items: [] };
  const first = parseItem(scanner);
  if (first.spread && scanner.peek() === ")") throw scanner.unexpected("',' after the spread");
  return scanner.eat(")") ? first.value : parseRest(scanner, "tuple", first, ")");
}

function parseBrackets(scanner: Scanner): Node {
  if (scanner.eat("]")) return { kind: "collection", type: "list", items: [] };
  return parseRest(scanner, "list", parseItem(scanner), "]");
}

function parseBraces(scanner: Scanner): Node {
  if (scanner.eat("}")) return { kind: "collection", type: "dict", items: [] };
  if (scanner.peek() === "**") return parseRest(scanner, "dict", parseEntry(scanner), "}");
  const first = parseItem(scanner);
  if (first.spread || !scanner.eat(":")) return parseRest(scanner, "set", first, "}");
  return parseRest(scanner, "dict", pair(first.value, parseExpression(scanner)), "}");
}

export function parseAtom(scanner: Scanner): Node {
  if (scanner.eat("(")) return parseParentheses(scanner);
  if (scanner.eat("[")) return parseBrackets(scanner);
  if (scanner.eat("{")) return parseBraces(scanner);
  const constant = scanner.eat(...CONSTANTS.keys());
  if (constant) return literal(CONSTANTS.get(constant));
  return parseNumber(scanner) ?? parseStrings(scanner) ?? { kind: "name", name: scanner.name("a value") };
}
