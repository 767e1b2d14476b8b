import { errors, type Frame, type Output, SafeString, type Scope, templateSource } from "../../tree/index.js";
import type { TagToken } from "../library/index.js";
import {
  type CompiledTemplate,
  resolveName,
  type TemplateRun,
  type TemplateStore,
  whenLoaded,
} from "../runtime/index.js";
import type { InlineTag, Parser } from "../syntax/index.js";
import { isTruthy, repr, toText } from "../values/index.js";

function writeParent(
  store: TemplateStore,
  child: CompiledTemplate,
  value: unknown,
  scope: Scope,
  frame: Frame,
  out: Output,
  run: TemplateRun,
): void {
  if (!isTruthy(value)) {
    throw errors.syntax(
      `{% extends %} needs a template's name, not ${repr(value)}. Check the variable that should hold it.`,
    );
  }
  const name = toText(value);
  const chain = run.chain.length > 0 ? run.chain : [child];
  const captured = scope.snapshot();
  if (frame.boundary.isRecorded)
    frame.boundary.noteSource(templateSource(name, chain.filter((each) => each.name === name).length));
  const found = store.find(
    name,
    chain.map(({ origin }) => origin),
  );
  whenLoaded(found, name, { scope: captured, frame, out, run }, (parent, at) => {
    if (parent !== undefined)
      parent.run(captured, frame.deeper(), at.out, at.run.withBlocks([...chain, parent], undefined));
    else if (!chain.some((each) => each.name === name)) throw store.notFound(name);
    else throw errors.extendsCycle([...chain.map((each) => each.name ?? "<string>"), name]);
  });
}

export function extendsTag({ args }: TagToken, parser: Parser): InlineTag {
  if (args.length !== 1) throw parser.error('{% extends %} takes one name, as in {% extends "base.html" %}.');
  if (!parser.isAtStart)
    throw parser.error("{% extends %} must be the first tag in its template, and can stand only once.");
  let parent = parser.value(args[0] as string);
  if (parent.kind === "literal" && parent.value instanceof SafeString) {
    const name = resolveName(parent.value.html, parser.templateName);
    if (name !== parent.value.html && name === parser.templateName)
      throw parser.error(`${args[0]} is this template itself. Name its parent.`);
    parent = { kind: "literal", value: name };
  }
  parser.isAtStart = false;
  // Only the blocks and partials of the rest count, and the parser keeps those.
  parser.rest();
  return {
    values: [parent],
    passesScope: true,
    runsOthers: true,
    emit(outer) {
      outer.whenReady([outer.operand(parent, "invalid")], (code, [name]) =>
        code.line(
          `${code.call(writeParent, code.constant(code.settings.templates), code.template, name as string, code.here)};`,
        ),
      );
    },
  };
}
