import { SafeString, Scope } from "../../tree/index.js";
import { HANDED_ON, quoteKey } from "../compile/index.js";
import type { TagToken } from "../library/index.js";
import { resolveName, templateNames, writeNamed } from "../runtime/index.js";
import type { InlineTag, Parser, Value } from "../syntax/index.js";
import { parseAssignments } from "./with.js";

const USAGE = '{% include "name.html" %}, then optionally `with name=value` and `only`, once each';

export function includeTag({ args }: TagToken, parser: Parser): InlineTag {
  if (args[0] === undefined) throw parser.error(`An include is written ${USAGE}.`);
  const template = parser.value(args[0]);
  const { templateName } = parser;
  const fixed =
    template.kind === "literal" && template.value instanceof SafeString
      ? [resolveName(template.value.html, templateName)]
      : undefined;
  let variables: Map<string, Value> | undefined;
  let isIsolated = false;
  for (let words: readonly string[] = args.slice(1); words.length > 0; ) {
    if (words[0] === "only" && !isIsolated) [isIsolated, words] = [true, words.slice(1)];
    else if (words[0] === "with" && variables === undefined)
      [variables, words] = parseAssignments(words.slice(1), parser);
    else throw parser.error(`Unexpected '${words[0]}'. An include is written ${USAGE}.`);
  }
  if (variables?.size === 0) throw parser.error("`with` needs at least one name=value pair.");
  return {
    values: [template, ...(variables?.values() ?? [])],
    passesScope: true,
    fills: "opaque",
    emit(outer) {
      const keys = [...(variables?.keys() ?? [])];
      const operands = [...(variables?.values() ?? [])].map((value) => outer.operand(value, "invalid", HANDED_ON));
      outer.whenReady([outer.operand(template, "invalid"), ...operands], (code, [name, ...values]) => {
        const names = fixed
          ? code.constant(fixed)
          : code.call(templateNames, name as string, code.constant(templateName));
        const layer = keys.map((key, index) => `${quoteKey(key)}: ${values[index]}`);
        const base = isIsolated ? code.constant(Scope.empty) : code.scope;
        const scope = layer.length === 0 ? base : `${base}.push({ ${layer.join(", ")} })`;
        const run = `t.included(${code.constant(template)})`;
        code.line(
          `${code.call(writeNamed, code.constant(code.settings.templates), names, scope, code.frame, "o", run)};`,
        );
      });
    },
  };
}
