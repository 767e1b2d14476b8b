import type { Emitter } from "../compile/index.js";
import type { TagToken } from "../library/index.js";
import type { InlineTag, Node, Parser, Value } from "../syntax/index.js";
import { addValues, alternativesOf, type Condition, emitTest, parseCondition } from "./condition.js";

interface Branch {
  readonly condition: Condition | undefined;
  readonly nodes: readonly Node[];
  readonly offset: number;
}

/**
 * A test that gives a `Pending` ends the tag for now. Its late version gets that test's number and result, and takes
 * up from there: which tests before it held follows from its place.
 */
function emitBranches(code: Emitter, branches: readonly Branch[], resumedAt?: string, resumed?: string): void {
  const chosen = code.name("choice");
  const waiting = code.name("waiting");
  let count = 0;
  code.line(`${chosen}: { ${waiting}: {`);
  for (const { condition, nodes, offset } of branches) {
    if (condition !== undefined && count > 0) code.mark(offset);
    const all = condition === undefined ? [] : alternativesOf(condition);
    // If `a` fails in `a or b or c`, Django takes all of `a or b` as false. `null` marks that.
    const failureOf = (tests: Condition[]): false | null | undefined =>
      tests.length > 1 || tests !== all[0] ? false : all.length > 1 ? null : undefined;
    const alternatives = all.map((tests) => {
      const end = count + tests.length;
      const emitted = tests.map((test) => {
        const index = count++;
        const fresh = `(n = ${index}, ${emitTest(code, test, failureOf(tests))})`;
        if (resumedAt === undefined) return fresh;
        return `${resumedAt} < ${index} ? ${fresh} : ${resumedAt} === ${index} ? ${resumed} : ${resumedAt} < ${end}`;
      });
      return emitted.map((test) => `(w = ${test}) === true`).join(" && ");
    });
    if (alternatives.length > 1) alternatives[1] += " || (w === null && (w = false))";
    if (condition !== undefined) code.line(`if (${alternatives.join(" || w === false && ")}) {`);
    code.nodes(nodes);
    if (condition !== undefined) code.line(`break ${chosen};\n}\nif (w !== false) break ${waiting};`);
  }
  code.line(`break ${chosen};\n}`);
  code.late(["n", "w"], (late, values) => emitBranches(late, branches, ...values));
  code.line("}");
}

export function ifTag(token: TagToken, parser: Parser): InlineTag {
  const branches: Branch[] = [];
  const values: Value[] = [];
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
    if (condition !== undefined) addValues(condition, values);
    branches.push({ condition, nodes, offset: opener.offset });
    opener = end;
  }
  return {
    values,
    bodies: branches.map(({ nodes }) => nodes),
    emit: (code) => emitBranches(code, branches),
  };
}
