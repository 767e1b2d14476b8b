import {
  type Frame,
  NO_DATA,
  needsRegion,
  type Output,
  type Scope,
  type SlotUse,
  type Writer,
  writeInRegion,
  writeSlot,
} from "../../tree/index.js";
import type { TagToken } from "../library/index.js";
import type { BodyFunction, TemplateRun } from "../runtime/index.js";
import type { InlineTag, Parser } from "../syntax/index.js";
import { parseNamedTag } from "./named-tag.js";
import { makePlainWhereSame } from "./props.js";

/** Wherever a fill prints it, the fallback is this template's own content. */
function fallbackOf(body: BodyFunction, frame: Frame, run: TemplateRun): Writer {
  const saved = run.forked();
  const write: Writer = (scope, at, out) => {
    if (needsRegion(frame.owner, at)) writeInRegion(frame.owner, write, scope, at, out);
    else body(scope, at.ownedBy(frame.owner, frame.environment.autoescape), out, saved.forked());
  };
  return write;
}

function showSlot(slot: SlotUse, scope: Scope, frame: Frame, out: Output, run: TemplateRun): void {
  if (run.collector === undefined) writeSlot(slot, scope.snapshot(), frame, out);
}

export function slotTag(token: TagToken, parser: Parser): InlineTag {
  const tag = parseNamedTag(token, parser, ["default", "required"]);
  return {
    values: tag.values,
    passesScope: true,
    emit: (outer) =>
      tag.emit(outer, (code, { name, kwargs, mayChange }) => {
        const [isDefault, isRequired] = [tag.flags.has("default"), tag.flags.has("required")];
        const hasData = tag.fixed?.others.length !== 0;
        const data = hasData
          ? `${mayChange} ? ${code.call(makePlainWhereSame, kwargs)} : ${kwargs}`
          : code.constant(NO_DATA);
        const fallback =
          tag.nodes.length === 0 ? undefined : code.call(fallbackOf, code.function(tag.nodes), code.frame, "t");
        const slot =
          hasData || fallback !== undefined
            ? `{ name: ${name}, isDefault: ${isDefault}, isRequired: ${isRequired}, data: ${data}, fallback: ${fallback} }`
            : code.constant({ name: tag.fixed?.name, isDefault, isRequired, data: NO_DATA, fallback });
        code.line(`${code.call(showSlot, slot, code.here)};`);
      }),
  };
}
