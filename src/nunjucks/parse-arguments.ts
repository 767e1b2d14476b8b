import { nodes, type Parser, type SyntaxNode } from "./internals.js";

export interface Arguments {
  readonly positional: SyntaxNode[];
  /** An object for each `key=value` and each spread, in order. */
  readonly keyed: SyntaxNode[];
  readonly flags: string[];
  isSelfClosing: boolean;
}

function isAtClosingSlash(parser: Parser): boolean {
  const token = parser.peekToken();
  if (token?.type !== "operator" || token.value !== "/") return false;
  const { str, index, tags } = parser.tokens;
  let next = index;
  while (/\s/.test(str.charAt(next))) next++;
  return str.startsWith(tags.BLOCK_END, str[next] === "-" ? next + 1 : next);
}

/** Nunjucks would take the slash of `x / %}` for a division. */
function parseValue(parser: Parser): SyntaxNode {
  const { skipValue } = parser;
  parser.skipValue = (type, value) => !isAtClosingSlash(parser) && skipValue.call(parser, type, value);
  try {
    return parser.parseExpression();
  } finally {
    parser.skipValue = skipValue;
  }
}

function parseArgument(parser: Parser, flags: readonly string[], found: Arguments): void {
  const skipDot = (): boolean => parser.skipValue("operator", ".");
  if (skipDot()) {
    if (!skipDot() || !skipDot()) parser.fail("A spread is written as `, ...object`.");
    found.keyed.push(parseValue(parser));
    return;
  }
  const first = parseValue(parser);
  const { lineno, colno, typename, value } = first;
  if (!parser.skipValue("operator", "=")) {
    if (typename === "Symbol" && flags.includes(value as string)) found.flags.push(value as string);
    else found.positional.push(first);
    return;
  }
  if (typeof value !== "string")
    parser.fail('A key that is not a plain name needs quotes, as in "data-id"=1.', lineno, colno);
  found.keyed.push(new nodes.Dict(lineno, colno, [new nodes.Pair(lineno, colno, first, parseValue(parser))]));
}

/** Reads the rest of a tag: Nunjucks expressions, with or without commas between them. */
export function parseArguments(parser: Parser, flags: readonly string[]): Arguments {
  const found: Arguments = { positional: [], keyed: [], flags: [], isSelfClosing: false };
  while (parser.peekToken() !== null && parser.peekToken()?.type !== "block-end") {
    if (isAtClosingSlash(parser)) found.isSelfClosing = parser.skipValue("operator", "/");
    else if (!parser.skip("comma")) parseArgument(parser, flags, found);
  }
  return found;
}
