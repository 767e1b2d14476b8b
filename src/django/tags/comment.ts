import type { TagToken } from "../library/index.js";
import type { InlineTag, Parser } from "../syntax/index.js";

export function commentTag(_token: TagToken, parser: Parser): InlineTag {
  for (let token = parser.nextToken(); token !== undefined; token = parser.nextToken()) {
    if (token.kind === "tag" && token.contents === "endcomment") return { emit() {} };
  }
  throw parser.error("{% comment %} is never closed. Add {% endcomment %}.");
}
