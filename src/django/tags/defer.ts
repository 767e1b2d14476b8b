import { type Frame, type Output, type Scope, writeDeferred } from "../../tree/index.js";
import type { TagToken } from "../library/index.js";
import type { BodyFunction, TemplateRun } from "../runtime/index.js";
import type { InlineTag, Parser } from "../syntax/index.js";

/** What the content sets stays inside it, so that the rest of the page need not wait for its variables. */
function defer(
  content: BodyFunction,
  placeholder: BodyFunction,
  scope: Scope,
  frame: Frame,
  out: Output,
  run: TemplateRun,
): void {
  if (run.collector !== undefined) {
    content(scope, frame, out, run);
    return;
  }
  const [own, apart] = [run.inOwnOrder(), run.forked()];
  writeDeferred(
    (...point) => content(...point, own),
    (...point) => placeholder(...point, apart),
    scope.snapshot(),
    frame,
    out,
  );
  run.order.continueFrom(own.order);
}

/** `{% defer %}content{% placeholder %}shown meanwhile{% enddefer %}` */
export function deferTag({ args }: TagToken, parser: Parser): InlineTag {
  if (args.length > 0)
    throw parser.error("{% defer %} takes no arguments. Put what shows meanwhile after {% placeholder %}.");
  const { nodes, end } = parser.body("placeholder", "enddefer");
  if (end.args.length > 0) throw parser.error(`{% ${end.name} %} takes no arguments.`, end);
  const bodies = [nodes, end.name === "placeholder" ? parser.body("enddefer").nodes : []];
  return {
    scopedBodies: bodies,
    passesScope: true,
    emit(code) {
      const functions = bodies.map((body) => code.function(body, { fallbackName: code.fallbackName }));
      code.line(`${code.call(defer, ...functions, code.here)};`);
    },
  };
}
