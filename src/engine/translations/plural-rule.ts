import { errors } from "../../tree/index.js";

/** From a count to the index of its plural form. */
export type PluralRule = (count: number) => number;

type Operator = (left: number, right: number) => number | boolean;

/** C's binary operators, loosest first. Division rounds down, as it does where Django evaluates the rule. */
const LEVELS: readonly Readonly<Record<string, Operator>>[] = [
  { "||": (a, b) => a !== 0 || b !== 0 },
  { "&&": (a, b) => a !== 0 && b !== 0 },
  { "==": (a, b) => a === b, "!=": (a, b) => a !== b },
  { "<": (a, b) => a < b, ">": (a, b) => a > b, "<=": (a, b) => a <= b, ">=": (a, b) => a >= b },
  { "+": (a, b) => a + b, "-": (a, b) => a - b },
  { "*": (a, b) => a * b, "/": (a, b) => Math.floor(a / b), "%": (a, b) => a - b * Math.floor(a / b) },
];
const TOKEN = /\d+|\|\||&&|[=!<>]=|\S/g;
/** Far above any language's rule, and low enough that parsing cannot run out of stack. */
const LONGEST_RULE = 1000;

const ENGLISH: PluralRule = (count) => Number(count !== 1);

/** Reads a catalogue's `Plural-Forms` header. Its expression is parsed, never run as code. */
export function parsePluralRule(header: string | undefined, file: string): PluralRule {
  if (header === undefined) return ENGLISH;
  const invalid = (): Error =>
    errors.invalidFile(file, `Cannot read 'Plural-Forms: ${header}'. Write it like 'nplurals=2; plural=(n != 1);'.`);
  const source = /\bplural\s*=([^;]*)/.exec(header)?.[1] ?? "";
  if (source.length > LONGEST_RULE) throw invalid();
  const tokens: string[] = source.match(TOKEN) ?? [];

  function readUpTo(closing: string | undefined): PluralRule {
    const rule = readConditional();
    if (tokens.shift() !== closing) throw invalid();
    return rule;
  }

  function readConditional(): PluralRule {
    const test = readBinary(0);
    if (tokens[0] !== "?") return test;
    tokens.shift();
    const whenTrue = readUpTo(":");
    const whenFalse = readConditional();
    return (count) => (test(count) === 0 ? whenFalse(count) : whenTrue(count));
  }

  function readBinary(level: number): PluralRule {
    const operators = LEVELS[level];
    if (operators === undefined) return readOperand();
    let rule = readBinary(level + 1);
    while (Object.hasOwn(operators, tokens[0] ?? "")) {
      const operate = operators[tokens.shift() as string] as Operator;
      const [left, right] = [rule, readBinary(level + 1)];
      rule = (count) => Number(operate(left(count), right(count)));
    }
    return rule;
  }

  function readOperand(): PluralRule {
    const token = tokens.shift() ?? "";
    if (token === "n") return (count) => count;
    if (token === "(") return readUpTo(")");
    if (/^\d/.test(token)) return () => Number(token);
    if (token !== "!") throw invalid();
    const operand = readOperand();
    return (count) => Number(operand(count) === 0);
  }

  const rule = readUpTo(undefined);
  return (count) => Math.trunc(rule(count));
}
