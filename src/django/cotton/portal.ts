import { createDestination } from "../../deps/index.js";
import { errors, type Output } from "../../tree/index.js";
import type { TagToken } from "../library/index.js";
import type { InlineTag, Parser, Value } from "../syntax/index.js";
import { isText, repr, toText } from "../values/index.js";
import { endOf, parseAttributes } from "./attributes.js";

const USAGE = 'A portal is written <c-portal name="head" />, and what goes there <c-portal to="head">…</c-portal>.';

function nameFrom(value: unknown): string {
  if (isText(value) && value.toString() !== "") return value.toString();
  throw errors.invalidValue(`A portal's name must be text, not ${repr(value)}.`);
}

function writeDestination(name: unknown, out: Output): void {
  const destination = createDestination(nameFrom(name));
  out.deps.add(destination);
  out.html += destination.comment;
}

function push(to: unknown, html: unknown, block: string | undefined, out: Output): void {
  out.deps.add({ kind: "push", to: nameFrom(to), html: toText(html).trim(), block });
}

export function portalTag(token: TagToken, parser: Parser): InlineTag {
  const { attributes, flags, isSelfClosing } = parseAttributes(token, parser, ["multiple"]);
  const [attribute, more] = attributes;
  if (more !== undefined || (attribute?.name !== "name" && attribute?.name !== "to")) throw parser.error(USAGE);
  const { nodes, text } = isSelfClosing ? { nodes: [], text: "" } : parser.body(endOf(token));
  if (attribute.name === "name" && text.trim() !== "") throw parser.error(`A destination has no content. ${USAGE}`);
  const content: Value = { kind: "template", nodes };
  const values = attribute.name === "name" ? [attribute.value] : [attribute.value, content];
  const block = flags.has("multiple") ? undefined : text.trim();
  return {
    values,
    emit: (outer) =>
      outer.whenReady(
        values.map((value) => outer.operand(value, "none")),
        (code, [name = "", html]) =>
          code.line(
            `${html === undefined ? code.call(writeDestination, name, "o") : code.call(push, name, html, code.constant(block), "o")};`,
          ),
      ),
  };
}
