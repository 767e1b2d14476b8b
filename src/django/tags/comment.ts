import type { TagToken } from "../library/index.js";
import type { BuiltInTag, Parser } from "../parse/index.js";

export function commentTag(_token: TagToken, parser: Parser): BuiltInTag {
  for (let token = parser.nextToken(); token !== undefined; token = parser.nextToken()) {
    if (token.kind === "tag" && token.contents === "endcomment") return { type: "group", body: [] };
  }
  throw parser.error("{% comment %} is never closed. Add {% endcomment %}.");
}
