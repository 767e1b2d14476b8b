import type { TagToken } from "../library/index.js";
import type { BuiltInTag, Parser } from "../parse/index.js";

export function forTag(token: TagToken, parser: Parser): BuiltInTag {
  const isReversed = token.args.at(-1) === "reversed";
  const words = isReversed ? token.args.slice(0, -1) : token.args;
  if (token.args.length < 3 || words.at(-2) !== "in") throw parser.error("A loop is written {% for item in items %}.");
  const names = words
    .slice(0, -2)
    .join(" ")
    .split(",")
    .map((name) => name.trim());
  const wrong = names.find((name) => !/^[^ "'|]+$/.test(name));
  if (wrong !== undefined)
    throw parser.error(`'${wrong}' cannot be a loop variable. Use plain names, with commas between them.`);
  const sequence = parser.value(words.at(-1) as string);
  const { nodes, end } = parser.body("empty", "endfor");
  if (end.name === "empty" && end.args.length > 0) throw parser.error("{% empty %} takes no arguments.", end);
  const empty = end.name === "empty" ? parser.body("endfor").nodes : [];
  return { type: "for", names, sequence, isReversed, body: nodes, empty };
}
