import type { TagToken } from "../library/index.js";
import type { Comparison, Condition, Parser } from "../parse/index.js";

const NOT_BINDING = 3;

function bindingOf(word: string | undefined): number {
  if (word === "or") return 1;
  if (word === "and") return 2;
  if (word === "in" || word === "not in") return 4;
  return /^(?:is|is not|[=!<>]=|[<>])$/.test(word ?? "") ? 5 : 0;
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
      const operator = words[next++] as Comparison | "and" | "or";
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
