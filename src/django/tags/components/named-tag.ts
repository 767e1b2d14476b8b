// `slot`, `fill` and `provide`: a name, keyword arguments, and a body unless the tag closes itself.
import type { TagToken } from "../../library/index.js";
import { type BuiltInTag, fixedText, type NamedTag, type Parser } from "../../parse/index.js";

function parseNamedTag(
  token: TagToken,
  parser: Parser,
  allowedFlags: readonly string[] = [],
): [NamedTag, ReadonlySet<string>] {
  const { list, flags, isSelfClosing } = parser.arguments(allowedFlags);
  const [naming, ...more] = list.filter(({ key }) => key === undefined || key === "name");
  if (naming === undefined) throw parser.error(`{% ${token.name} %} needs a name, as in {% ${token.name} "title" %}.`);
  const { nodes: body = [], text = "" } = isSelfClosing ? {} : parser.body(`end${token.name}`);
  const fixed = more.length === 0 ? fixedText(naming.value) : undefined;
  const name = fixed === undefined ? undefined : { text: fixed, offset: naming.offset };
  return [{ name, args: name ? list.filter((each) => each !== naming) : list, body, text }, flags];
}

export function slotTag(token: TagToken, parser: Parser): BuiltInTag {
  const [tag, flags] = parseNamedTag(token, parser, ["default", "required"]);
  return { type: "slot", isDefault: flags.has("default"), isRequired: flags.has("required"), ...tag };
}

export function fillTag(token: TagToken, parser: Parser): BuiltInTag {
  return { type: "fill", isCotton: false, ...parseNamedTag(token, parser)[0] };
}

export function provideTag(token: TagToken, parser: Parser): BuiltInTag {
  return { type: "provide", ...parseNamedTag(token, parser)[0] };
}
