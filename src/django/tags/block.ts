import type { TagToken } from "../library/index.js";
import type { BuiltInTag, Parser } from "../parse/index.js";

export function blockTag({ args }: TagToken, parser: Parser): BuiltInTag {
  const [name] = args;
  if (name === undefined || args.length > 1)
    throw parser.error("{% block %} takes one name, as in {% block content %}.");
  if (parser.blocks.has(name)) throw parser.error(`This template already has a block '${name}'. Rename one of them.`);
  parser.blocks.set(name, []);
  const { nodes, end } = parser.body("endblock");
  if (end.args.length > 0 && end.args.join(" ") !== name)
    throw parser.error(`The open block is '${name}'. Close it with {% endblock ${name} %}.`, end);
  parser.blocks.set(name, nodes);
  return { type: "block", name, body: nodes };
}
