import type { TagToken } from "../library/index.js";
import type { BuiltInTag, Parser } from "../parse/index.js";

export function partialdefTag({ args }: TagToken, parser: Parser): BuiltInTag {
  const [name, option] = args;
  if (name === undefined || args.length > 2 || (option !== undefined && option !== "inline")) {
    throw parser.error("A partial is defined with {% partialdef name %} or {% partialdef name inline %}.");
  }
  const { nodes, end } = parser.body("endpartialdef");
  if (end.args.length > 0 && end.args.join(" ") !== name)
    throw parser.error(`The open partial is '${name}'. Close it with {% endpartialdef ${name} %}.`, end);
  if (parser.partials.has(name))
    throw parser.error(`This template already has a partial '${name}'. Rename one of them.`);
  parser.partials.set(name, nodes);
  return { type: "partialdef", name, isInline: option !== undefined, body: nodes };
}

export function partialTag({ args }: TagToken, parser: Parser): BuiltInTag {
  const [name] = args;
  if (name === undefined || args.length > 1)
    throw parser.error("{% partial %} takes one name, as in {% partial row %}.");
  return { type: "partial", name };
}
