import { quote } from "../compile/index.js";
import type { TagToken } from "../library/index.js";
import { writeBlock } from "../runtime/index.js";
import type { InlineTag, Parser } from "../syntax/index.js";

export function blockTag({ args }: TagToken, parser: Parser): InlineTag {
  const [name] = args;
  if (name === undefined || args.length > 1)
    throw parser.error("{% block %} takes one name, as in {% block content %}.");
  if (parser.blocks.has(name)) throw parser.error(`This template already has a block '${name}'. Rename one of them.`);
  parser.blocks.set(name, []);
  const { nodes, end } = parser.body("endblock");
  if (end.args.length > 0 && end.args.join(" ") !== name)
    throw parser.error(`The open block is '${name}'. Close it with {% endblock ${name} %}.`, end);
  parser.blocks.set(name, nodes);
  return {
    passesScope: true,
    fills: "opaque",
    emit: (code) => code.line(`${code.call(writeBlock, quote(name), code.function(nodes), code.here)};`),
  };
}
