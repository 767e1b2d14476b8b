import { splitKeyword, type TagToken } from "../library/index.js";
import type { Assignment, BuiltInTag, Parser } from "../parse/index.js";

/** Of a name that is given twice, the earlier value is never worked out, and so cannot fail. */
function lastOfEach(assignments: readonly Assignment[]): Assignment[] {
  return [...new Map(assignments.map((each) => [each.key, each])).values()];
}

/** Reads `name=value` words from the start of `words`, and gives the words that are left. */
export function parseAssignments(words: readonly string[], parser: Parser): [Assignment[], readonly string[]] {
  const assignments: Assignment[] = [];
  for (const [index, word] of words.entries()) {
    const { name, value } = splitKeyword(word);
    if (name === undefined) return [lastOfEach(assignments), words.slice(index)];
    assignments.push(parser.assignment(name, value));
  }
  return [lastOfEach(assignments), []];
}

/** The older form, `value as name and value as name`. */
function parseAliases(words: readonly string[], parser: Parser): [Assignment[], readonly string[]] {
  const aliases: Assignment[] = [];
  let next = 0;
  while (words[next + 1] === "as" && next + 2 < words.length) {
    aliases.push(parser.assignment(words[next + 2] as string, words[next] as string));
    next += 3;
    if (words[next] !== "and") break;
    next++;
  }
  return [lastOfEach(aliases), words.slice(next)];
}

export function withTag({ args }: TagToken, parser: Parser): BuiltInTag {
  const parse = splitKeyword(args[0] ?? "").name === undefined ? parseAliases : parseAssignments;
  const [assignments, rest] = parse(args, parser);
  if (assignments.length === 0 || rest.length > 0)
    throw parser.error("{% with %} takes name=value pairs, with no spaces around the '='.");
  return { type: "with", args: assignments, body: parser.body("endwith").nodes };
}
