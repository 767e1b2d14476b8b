import { type Frame, NO_DATA, type Output, type Scope, type Writer, writeSlot } from "../../tree/index.js";
import type { TagToken } from "../library/index.js";
import type { BodyFunction, TemplateRun } from "../runtime/index.js";
import type { InlineTag, Parser } from "../syntax/index.js";
import { parseNamedTag } from "./named-tag.js";
import { makePlainWhereSame } from "./props.js";

/** Wherever a fill prints it, the fallback is this template's own content. */
function fallbackOf(body: BodyFunction, frame: Frame, run: TemplateRun): Writer {
  const saved = run.forked();
  return (scope, at, out) => body(scope, at.ownedBy(frame.owner, frame.environment.autoescape), out, saved.forked());
}

function showSlot(
  isDefault: boolean,
  isRequired: boolean,
  name: string,
  data: object,
  body: BodyFunction | undefined,
  scope: Scope,
  frame: Frame,
  out: Output,
  run: TemplateRun,
): void {
  if (run.collector !== undefined) return;
  const fallback = body && fallbackOf(body, frame, run);
  writeSlot({ name, isDefault, isRequired, data, fallback }, scope.snapshot(), frame, out);
}

export function slotTag(token: TagToken, parser: Parser): InlineTag {
  const tag = parseNamedTag(token, parser, ["default", "required"]);
  return {
    values: tag.values,
    passesScope: true,
    emit(code) {
      const { name, kwargs, mayChange } = tag.emit(code);
      const data =
        tag.fixed?.others.length === 0
          ? code.constant(NO_DATA)
          : `(${mayChange} ? ${code.call(makePlainWhereSame, kwargs)} : ${kwargs})`;
      const flags = ["default", "required"].map((flag) => String(tag.flags.has(flag)));
      const fallback = tag.nodes.length === 0 ? "undefined" : code.function(tag.nodes);
      code.line(`${code.call(showSlot, ...flags, name, data, fallback, code.here)};`);
    },
  };
}
