import type { TagToken } from "../library/index.js";
import type { Branch, BuiltInTag, Parser } from "../parse/index.js";
import { parseCondition } from "./condition.js";

export function ifTag(token: TagToken, parser: Parser): BuiltInTag {
  const branches: Branch[] = [];
  let opener = token;
  while (opener.name !== "endif") {
    const condition = opener.name === "else" ? undefined : parseCondition(opener, parser);
    const { nodes, end } = condition === undefined ? parser.body("endif") : parser.body("elif", "else", "endif");
    if (end.name !== "elif" && end.args.length > 0) {
      throw parser.error(
        `{% ${end.name} %} takes no arguments.${end.args[0] === "if" ? " Did you mean 'elif'?" : ""}`,
        end,
      );
    }
    branches.push({ condition, body: nodes, offset: opener.offset });
    opener = end;
  }
  return { type: "if", branches };
}
