import type { TagToken } from "../library/index.js";
import type { BuiltInTag, Parser } from "../parse/index.js";

/** The lexer has already left the tags, or Cotton's elements, in the body as text. */
export function verbatimTag({ name }: TagToken, parser: Parser): BuiltInTag {
  return { type: "group", body: parser.body(`end${name}`).nodes };
}
