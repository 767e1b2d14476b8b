import type { TagToken } from "../library/index.js";
import type { InlineTag, Node, Parser } from "../syntax/index.js";
import { type Condition, emitCondition, parseCondition, valuesOf } from "./condition.js";

interface Branch {
  readonly condition: Condition | undefined;
  readonly nodes: readonly Node[];
  readonly offset: number;
}

export function ifTag(token: TagToken, parser: Parser): InlineTag {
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
    branches.push({ condition, nodes, offset: opener.offset });
    opener = end;
  }
  return {
    values: branches.flatMap(({ condition }) => (condition === undefined ? [] : valuesOf(condition))),
    bodies: branches.map(({ nodes }) => nodes),
    emit(code) {
      // A label instead of `else if`, as a condition may need statements of its own.
      const label = code.name("choice");
      code.line(`${label}: {`);
      for (const { condition, nodes, offset } of branches) {
        code.mark(offset);
        code.line(condition === undefined ? "{" : `if (${emitCondition(code, condition)}) {`);
        code.nodes(nodes);
        code.line(`break ${label};\n}`);
      }
      code.line("}");
    },
  };
}
