import { errors, type Frame, type Props } from "../../tree/index.js";
import type { TagToken } from "../library/index.js";
import type { InlineTag, Parser } from "../syntax/index.js";
import { parseNamedTag } from "./named-tag.js";
import { makePlainWhereSame } from "./props.js";

function provide(name: string, values: Props, frame: Frame): Frame {
  if (name === "") throw errors.syntax("The name of a {% provide %} is empty. Check the variable that should hold it.");
  return frame.provide(name, makePlainWhereSame(values));
}

export function provideTag(token: TagToken, parser: Parser): InlineTag {
  const tag = parseNamedTag(token, parser, []);
  return {
    values: tag.values,
    scopedBodies: [tag.nodes],
    emit: (outer) =>
      tag.emit(outer, (code, { name, kwargs }) => {
        const frame = code.assign("f", code.call(provide, name, kwargs, code.frame));
        if (!code.analysis.of(tag.nodes).setsVariables) code.nodes(tag.nodes, { frame });
        else code.nodes(tag.nodes, { frame, scope: code.assign("s", `${code.scope}.writable()`) });
      }),
  };
}
