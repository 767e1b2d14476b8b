import { errors, formatAttributes, overlayAttributes, setOwnView } from "../../../tree/index.js";
import type { TagToken } from "../../library/index.js";
import { type BuiltInTag, type Parser, type Value, withFilter } from "../../parse/index.js";
import type { CollectedArguments } from "../../runtime/index.js";
import { entriesOf } from "./html-attrs.js";

function compose(given: unknown): object {
  const { args, entries } = given as CollectedArguments;
  if (entries.length > 0)
    throw errors.syntax('{% attrs %} takes dicts, not keywords. Write {% attrs base {"id": "a"} %}.');
  const sets = args.flat(Number.POSITIVE_INFINITY).map((set) => Object.fromEntries(entriesOf(set, "attrs")));
  const attributes = overlayAttributes(sets);
  setOwnView(attributes, () => formatAttributes(attributes));
  return attributes;
}

/** Gives a dict that prints as attributes, so that alone in a string argument it can be handed on. */
export function attrsTag(_token: TagToken, parser: Parser): BuiltInTag {
  const input: Value = { kind: "arguments", list: parser.arguments([]).list };
  return { type: "print", value: withFilter(input, "attrs", compose) };
}
