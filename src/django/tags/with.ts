import { HANDED_ON } from "../compile/index.js";
import { splitKeyword, type TagToken } from "../library/index.js";
import type { InlineTag, Parser, Value } from "../syntax/index.js";

/** Reads `name=value` words from the start of `words`, and gives the words that are left. */
export function parseAssignments(words: readonly string[], parser: Parser): [Map<string, Value>, readonly string[]] {
  const assignments = new Map<string, Value>();
  for (const [index, word] of words.entries()) {
    const { name, value } = splitKeyword(word);
    if (name === undefined) return [assignments, words.slice(index)];
    assignments.set(name, parser.value(value));
  }
  return [assignments, []];
}

/** The older form, `value as name and value as name`. */
function parseAliases(words: readonly string[], parser: Parser): [Map<string, Value>, readonly string[]] {
  const aliases = new Map<string, Value>();
  let next = 0;
  while (words[next + 1] === "as" && next + 2 < words.length) {
    aliases.set(words[next + 2] as string, parser.value(words[next] as string));
    next += 3;
    if (words[next] !== "and") break;
    next++;
  }
  return [aliases, words.slice(next)];
}

export function withTag({ args }: TagToken, parser: Parser): InlineTag {
  const parse = splitKeyword(args[0] ?? "").name === undefined ? parseAliases : parseAssignments;
  const [assignments, rest] = parse(args, parser);
  if (assignments.size === 0 || rest.length > 0)
    throw parser.error("{% with %} takes name=value pairs, with no spaces around the '='.");
  const { nodes } = parser.body("endwith");
  return {
    values: [...assignments.values()],
    scopedBodies: [nodes],
    emit(outer) {
      const operands = [...assignments.values()].map((value) => outer.operand(value, "invalid", HANDED_ON));
      outer.whenReady(operands, (code, values) =>
        code.nodesWith(
          [...assignments.keys()].map((name, index) => [name, values[index] as string]),
          nodes,
        ),
      );
    },
  };
}
