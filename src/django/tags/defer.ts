import type { TagToken } from "../library/index.js";
import type { BuiltInTag, Parser } from "../parse/index.js";

/** `{% defer %}content{% placeholder %}shown meanwhile{% enddefer %}` */
export function deferTag({ args }: TagToken, parser: Parser): BuiltInTag {
  if (args.length > 0)
    throw parser.error("{% defer %} takes no arguments. Put what shows meanwhile after {% placeholder %}.");
  const { nodes, end } = parser.body("placeholder", "enddefer");
  if (end.args.length > 0) throw parser.error(`{% ${end.name} %} takes no arguments.`, end);
  return { type: "defer", body: nodes, placeholder: end.name === "placeholder" ? parser.body("enddefer").nodes : [] };
}
