import type { TagToken } from "../library/index.js";
import { type BuiltInTag, findNodes, fixedText, type Parser } from "../parse/index.js";
import { resolveName } from "../runtime/index.js";

export function extendsTag({ args }: TagToken, parser: Parser): BuiltInTag {
  if (args.length !== 1) throw parser.error('{% extends %} takes one name, as in {% extends "base.html" %}.');
  if (!parser.isAtStart)
    throw parser.error("{% extends %} must be the first tag in its template, and can stand only once.");
  const given = parser.value(args[0] as string);
  const written = fixedText(given);
  const name = written && resolveName(written, parser.templateName);
  if (name !== written && name === parser.templateName)
    throw parser.error(`${args[0]} is this template itself. Name its parent.`);
  parser.isAtStart = false;
  const template = name === undefined ? given : ({ kind: "literal", value: name } as const);
  const body = parser.rest();
  const outsideBlocks = findNodes(body, ["defer"], ({ type }) => type !== "block" && type !== "partialdef");
  const lost = outsideBlocks.find(({ isHead }) => isHead);
  if (lost !== undefined)
    throw parser.errorAt("After {% extends %}, only blocks are rendered. Move this {% head %} into one.", lost.offset);
  return { type: "extends", template, name, body };
}
