import { type Frame, type Output, type Props, type Scope, type Writer, writeSlot } from "../../tree/index.js";
import type { TagToken } from "../library/index.js";
import type { BodyFunction, TemplateRun } from "../runtime/index.js";
import type { InlineTag, Parser } from "../syntax/index.js";
import { parseNamedTag } from "./named-tag.js";
import { makePlainWhereSame } from "./props.js";

function showSlot(
  flags: ReadonlySet<string>,
  name: string,
  data: Props,
  body: BodyFunction | undefined,
  outer: Scope,
  frame: Frame,
  out: Output,
  run: TemplateRun,
): void {
  if (run.collector !== undefined) return;
  const scope = outer.snapshot();
  let fallback: Writer | undefined;
  if (body !== undefined) {
    const saved = run.forked();
    // Wherever a fill prints it, the fallback is this template's own content.
    fallback = (here, at, target) =>
      body(here, at.ownedBy(frame.owner, frame.environment.autoescape), target, saved.forked());
  }
  const outlet = {
    name,
    isDefault: flags.has("default"),
    isRequired: flags.has("required"),
    data: makePlainWhereSame(data),
    fallback,
  };
  writeSlot(outlet, scope, frame, out);
}

export function slotTag(token: TagToken, parser: Parser): InlineTag {
  const tag = parseNamedTag(token, parser, ["default", "required"]);
  return {
    values: tag.values,
    passesScope: true,
    emit(code) {
      const { name, kwargs } = tag.emit(code);
      const fallback = tag.nodes.length === 0 ? "undefined" : code.function(tag.nodes);
      code.line(`${code.call(showSlot, code.constant(tag.flags), name, kwargs, fallback, code.here)};`);
    },
  };
}
