import type { TagToken } from "../library/index.js";
import type { InlineTag, Parser } from "../syntax/index.js";

/** The lexer has already made the body plain text. */
export function verbatimTag(_token: TagToken, parser: Parser): InlineTag {
  const { nodes } = parser.body("endverbatim");
  return { bodies: [nodes], emit: (code) => code.nodes(nodes) };
}
