import { parsePython } from "../python/index.js";
import type { Argument, Spread, Value } from "./nodes.js";
import type { Scanner } from "./scanner.js";
import { isQuote, isSpace } from "./words.js";

/** The arguments of a component-style tag. */
export interface TagArguments {
  readonly list: readonly Argument[];
  readonly flags: ReadonlySet<string>;
  /** The tag ends in `/`, and so has no body. */
  readonly isSelfClosing: boolean;
}

const KEY = /[\p{L}\p{N}_@#:][\p{L}\p{N}_@#:.-]*(?==)/uy;
const BARE_WORD = /[\w-]+(?=\s|$)/y;
const FILTER_COLON = /\s*:\s*/y;
const TEMPLATE_SYNTAX = /\{[{%#]/;

function skipGaps(scanner: Scanner): void {
  for (scanner.skipSpace(); scanner.text.startsWith("{#", scanner.index); scanner.skipSpace()) {
    const end = scanner.text.indexOf("#}", scanner.index);
    if (end === -1) throw scanner.error("This comment has no closing #}.");
    scanner.index = end + 2;
  }
}

function parseString(scanner: Scanner): Value {
  const offset = scanner.offset + scanner.index + 1;
  const text = scanner.string();
  if (!TEMPLATE_SYNTAX.test(text)) return { kind: "literal", value: text };
  const nodes = scanner.parser.nested(text, offset);
  const [first] = nodes;
  if (nodes.length === 1 && first?.type === "print") return first.value;
  if (nodes.length === 1 && first?.type === "text") return { kind: "literal", value: first.text };
  return { kind: "template", nodes };
}

function parseItems<Item>(scanner: Scanner, closer: string, parseItem: () => Item): Item[] {
  const items: Item[] = [];
  for (skipGaps(scanner); !scanner.eat(closer); skipGaps(scanner)) {
    items.push(parseItem());
    skipGaps(scanner);
    if (!scanner.eat(",") && scanner.next !== closer) throw scanner.unexpected(`',' or '${closer}'`);
  }
  return items;
}

function parseSpread(scanner: Scanner, operator: string, depth: number): Spread | undefined {
  return scanner.eat(operator) ? { kind: "spread", value: parseValue(scanner, depth) } : undefined;
}

function parseEntry(scanner: Scanner, depth: number): [Value, Value] {
  // A filter on a key takes no argument, as its colon would be the entry's.
  const key = scanner.filters(parseOperand(scanner, depth), () => undefined);
  skipGaps(scanner);
  if (!scanner.eat(":")) throw scanner.unexpected("':' after the key");
  skipGaps(scanner);
  return [key, parseValue(scanner, depth)];
}

function parseOperand(scanner: Scanner, depth: number): Value {
  scanner.parser.checkNesting(depth, scanner.offset + scanner.index);
  const inner = depth + 1;
  if (isQuote(scanner.next)) return parseString(scanner);
  if (scanner.eat("[")) {
    return {
      kind: "list",
      items: parseItems(scanner, "]", () => parseSpread(scanner, "*", inner) ?? parseValue(scanner, inner)),
    };
  }
  if (scanner.eat("{")) {
    return {
      kind: "dict",
      entries: parseItems(scanner, "}", () => parseSpread(scanner, "**", inner) ?? parseEntry(scanner, inner)),
    };
  }
  if (scanner.text.startsWith("...", scanner.index))
    throw scanner.error("'...' spreads only whole arguments. In a list use '*', and in a dict '**'.");
  if (scanner.next !== "(") return scanner.word();
  const { nesting } = scanner.parser.settings.limits;
  const { end, expression } = parsePython(scanner.text, scanner.index, {
    nesting,
    fail: (reason, index) => scanner.error(reason, index),
  });
  const start = scanner.index;
  scanner.index = end;
  return { kind: "python", expression, text: scanner.text.slice(start, end), offset: scanner.offset + start };
}

function parseValue(scanner: Scanner, depth: number): Value {
  return scanner.filters(parseOperand(scanner, depth), () =>
    scanner.match(FILTER_COLON) ? parseOperand(scanner, depth) : undefined,
  );
}

/** One value that is all of the scanner's text. */
export function parseWholeValue(scanner: Scanner, wanted: string): Value {
  skipGaps(scanner);
  const value = parseValue(scanner, 0);
  skipGaps(scanner);
  if (scanner.next !== undefined) throw scanner.unexpected(wanted);
  return value;
}

function parseFlag(scanner: Scanner, allowed: readonly string[], flags: Set<string>): boolean {
  const start = scanner.index;
  const word = scanner.match(BARE_WORD);
  if (word === undefined || !allowed.includes(word)) {
    scanner.index = start;
    return false;
  }
  if (flags.has(word)) throw scanner.error(`'${word}' is given twice. Remove one.`, start);
  flags.add(word);
  return true;
}

/** Positional and keyword arguments, spreads, flags and a closing slash, as django-components writes them. */
export function parseArguments(scanner: Scanner, allowedFlags: readonly string[]): TagArguments {
  const list: Argument[] = [];
  const flags = new Set<string>();
  let hasKeyword = false;
  for (skipGaps(scanner); scanner.next !== undefined; skipGaps(scanner)) {
    const start = scanner.index;
    if (scanner.eat("/")) {
      skipGaps(scanner);
      if (scanner.next !== undefined) throw scanner.error("The closing '/' must come last in the tag.", start);
      return { list, flags, isSelfClosing: true };
    }
    if (parseFlag(scanner, allowedFlags, flags)) continue;
    const key = scanner.match(KEY);
    if (key !== undefined) scanner.eat("=");
    const value = (key === undefined && parseSpread(scanner, "...", 0)) || parseValue(scanner, 0);
    if (hasKeyword && key === undefined && value.kind !== "spread") {
      throw scanner.error(
        "A positional argument cannot follow a keyword argument. Give it a name, or move it forward.",
        start,
      );
    }
    hasKeyword ||= key !== undefined;
    list.push({ key, value, offset: scanner.offset + start });
    if (scanner.next !== undefined && !isSpace(scanner.next)) throw scanner.unexpected("a space after the argument");
  }
  return { list, flags, isSelfClosing: false };
}
