import { DEFAULT_SLOT } from "../../../tree/index.js";
import type { TagToken } from "../../library/index.js";
import {
  type Assignment,
  type BuiltInTag,
  fixedText,
  type NamedTag,
  type Parser,
  type Value,
} from "../../parse/index.js";
import type { CottonComponents } from "../../runtime/cotton/index.js";
import { isElement, parseAttributes, parseBody } from "./attributes.js";

const TAG_START = /^cotton\s+([\p{L}\p{N}_][\p{L}\p{N}_.:-]*)(?=\s|\/$|$)/u;
const MERGED = "class:merge";
const PORTAL = 'A portal is written <c-portal name="head" />, and what goes there <c-portal to="head">…</c-portal>.';

function calledName(token: TagToken, parser: Parser): readonly [name: string, attributesFrom: number] {
  if (isElement(token)) return [token.name.slice("<c-".length), token.name.length];
  const [whole, name] = TAG_START.exec(token.contents) ?? [];
  if (whole === undefined) throw parser.error("A component's name comes first, with no quotes: {% cotton card / %}.");
  return [name as string, whole.length];
}

export function callTag(cotton: CottonComponents, token: TagToken, parser: Parser): BuiltInTag {
  const [written, from] = calledName(token, parser);
  const { list, flags, isSelfClosing } = parseAttributes(token, parser, ["only"], from);
  const chooses = written === "component";
  const is = chooses ? (list.findLast(({ key }) => key === "is")?.value as Value | undefined) : undefined;
  if (chooses && is === undefined) throw parser.error('<c-component> needs is="name" or :is="variable".');
  const name = chooses ? fixedText(is) : written;
  return {
    type: "call",
    name,
    chooser: name === undefined ? is : undefined,
    registry: cotton.registry,
    cotton,
    args: chooses ? list.filter(({ key }) => key !== "is") : list,
    isOnly: flags.has("only"),
    ...parseBody(token, parser, isSelfClosing),
  };
}

function slotName(token: TagToken, parser: Parser): readonly [NamedTag["name"], isSelfClosing: boolean] {
  const bare = isElement(token) ? undefined : /^(["']?)([^"'=]+)\1$/.exec(token.args.join(" "))?.[2];
  if (bare !== undefined) return [{ text: bare, offset: token.offset }, false];
  const { list, isSelfClosing } = parseAttributes(token, parser);
  const [first, more] = list;
  const text = first?.isHtml && first.key === "name" && more === undefined ? fixedText(first.value) : undefined;
  return [first && text ? { text, offset: first.offset } : undefined, isSelfClosing];
}

export function slotTag(token: TagToken, parser: Parser): BuiltInTag {
  const [name, isSelfClosing] = slotName(token, parser);
  if (!name) throw parser.error('<c-slot> takes a name in plain text and nothing else, as in <c-slot name="title">.');
  if (name.text === DEFAULT_SLOT)
    throw parser.error("The default slot is the rest of the tag's body. Remove this <c-slot>, and keep its content.");
  return { type: "fill", isCotton: true, name, args: [], ...parseBody(token, parser, isSelfClosing) };
}

/** Wherever it stands, it holds for the whole template. */
export function varsTag(token: TagToken, parser: Parser): BuiltInTag {
  if (parser.vars !== undefined) throw parser.error("A template has one <c-vars>. Move these into the first.");
  const { list } = parseAttributes(token, parser);
  const declared = list.map(({ key, value, offset, isHtml }): Assignment => {
    if (key === undefined || value.kind === "spread")
      throw parser.errorAt("<c-vars> names each of its variables. Put the condition inside a value.", offset);
    if (key.endsWith(":merge") && key !== MERGED)
      throw parser.errorAt(`Only ${MERGED} merges. Remove ':merge'.`, offset);
    return { key: key === MERGED ? "class" : key, value, offset, isHtml };
  });
  parser.vars = {
    type: "vars",
    names: declared.map(({ key }) => key),
    mergesClass: list.some(({ key }) => key === MERGED),
    // A name with no value is only declared.
    args: declared.filter(({ value, isHtml }) => !isHtml || fixedText(value) !== undefined),
    body: [],
    token,
    offset: token.offset,
  };
  return { type: "group", body: [] };
}

export function portalTag(token: TagToken, parser: Parser): BuiltInTag {
  const { list, flags, isSelfClosing } = parseAttributes(token, parser, ["multiple"]);
  const [attribute, more] = list;
  if (more !== undefined || (attribute?.key !== "name" && attribute?.key !== "to")) throw parser.error(PORTAL);
  const { body, text } = parseBody(token, parser, isSelfClosing);
  if (attribute.key === "name" && text.trim() !== "") throw parser.error(`A destination has no content. ${PORTAL}`);
  return {
    type: "portal",
    name: attribute.value as Value,
    content: attribute.key === "to" ? { kind: "template", nodes: body } : undefined,
    identity: flags.has("multiple") ? undefined : text.trim(),
  };
}
