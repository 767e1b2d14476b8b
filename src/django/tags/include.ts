import { readKeywords, type TagToken } from "../library/index.js";
import { type Assignment, type BuiltInTag, fixedText, type Parser } from "../parse/index.js";
import { resolveName } from "../runtime/index.js";

const USAGE = '{% include "name.html" %}, then optionally `with name=value` and `only`, once each';

export function includeTag({ args }: TagToken, parser: Parser): BuiltInTag {
  if (args[0] === undefined) throw parser.error(`An include is written ${USAGE}.`);
  const template = parser.value(args[0]);
  const written = fixedText(template);
  const name = written && resolveName(written, parser.templateName);
  let variables: Assignment[] | undefined;
  let isOnly = false;
  for (let words: readonly string[] = args.slice(1); words.length > 0; ) {
    if (words[0] === "only" && !isOnly) [isOnly, words] = [true, words.slice(1)];
    else if (words[0] === "with" && variables === undefined)
      [variables, words] = readKeywords(words.slice(1), (key, value) => parser.assignment(key, value));
    else throw parser.error(`Unexpected '${words[0]}'. An include is written ${USAGE}.`);
  }
  if (variables?.length === 0) throw parser.error("`with` needs at least one name=value pair.");
  return { type: "include", template, name, args: variables ?? [], isOnly };
}
