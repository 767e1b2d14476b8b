import { readBindings, type TagToken } from "../library/index.js";
import type { BuiltInTag, Parser } from "../parse/index.js";

export function withTag({ args }: TagToken, parser: Parser): BuiltInTag {
  const [assignments, rest] = readBindings(args, (name, value) => parser.assignment(name, value));
  if (assignments.length === 0 || rest.length > 0)
    throw parser.error("{% with %} takes name=value pairs, with no spaces around the '='.");
  return { type: "with", args: assignments, body: parser.body("endwith").nodes };
}
