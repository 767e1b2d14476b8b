import jsTokens, { type Token } from "js-tokens";

/** A string that stands in a module. */
export interface Literal {
  readonly text: string;
  /** The key of the option that it is the value of, if it is that. */
  readonly key: string | undefined;
}

const STRINGS = new Set(["StringLiteral", "NoSubstitutionTemplate"]);
const SPACE = /^(?:WhiteSpace|LineTerminatorSequence)$|Comment$/;

function cooked({ value }: Token): string {
  try {
    // It is one literal with nothing in it that could run.
    return new Function(`return ${value}`)();
  } catch {
    return value.slice(1, -1);
  }
}

/** The strings in plain JavaScript, but for the names of imports. Those that are added to each other count as one. */
export function literalsIn(code: string): Literal[] {
  const tokens = [...jsTokens(code)].filter(({ type }) => !SPACE.test(type));
  const before = (index: number, count: number): string =>
    tokens
      .slice(Math.max(0, index - count), index)
      .map(({ value }) => value)
      .join("");
  const literals: Literal[] = [];
  for (const [index, token] of tokens.entries()) {
    if (!STRINGS.has(token.type) || /^(?:from|import)$/.test(before(index, 1)) || before(index, 2) === "import(")
      continue;
    const text = before(index, 3) === "String.raw" ? token.value.slice(1, -1).replaceAll("\r\n", "\n") : cooked(token);
    const last = before(index, 1) === "+" && STRINGS.has(tokens[index - 2]?.type ?? "") ? literals.pop() : undefined;
    literals.push({
      text: (last?.text ?? "") + text,
      key: last ? last.key : /^(\w+):(?:newURL\()?$/.exec(before(index, before(index, 3) === "newURL(" ? 5 : 2))?.[1],
    });
  }
  return literals;
}
