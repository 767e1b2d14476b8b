import { errors, type Props } from "../../tree/index.js";
import { type Emitter, HANDED_ON, quote } from "../compile/index.js";
import type { TagToken } from "../library/index.js";
import type { Argument, Node, ParsedBody, Parser, Value } from "../syntax/index.js";
import { isText, repr } from "../values/index.js";
import { withCallArguments } from "./props.js";

/** `slot`, `fill` or `provide`: a name, keyword arguments, and a body unless the tag closes itself. */
export interface NamedTag {
  readonly list: readonly Argument[];
  readonly flags: ReadonlySet<string>;
  readonly values: readonly Value[];
  readonly nodes: readonly Node[];
  /** The body as it was written. */
  readonly text: string;
  /** The name and the other arguments, where the name is a literal and all others have plain keys. */
  readonly fixed: { readonly name: string; readonly others: readonly Argument[] } | undefined;
  /** `action` gets code for the name and for the other keyword arguments. */
  emit(
    code: Emitter,
    action: (code: Emitter, given: { name: string; kwargs: string; mayChange: string }) => void,
  ): void;
}

function takeName(tag: string, args: readonly unknown[], kwargs: Props): string {
  const hasKeyword = Object.hasOwn(kwargs, "name");
  if (args.length + Number(hasKeyword) !== 1)
    throw errors.syntax(`{% ${tag} %} takes one name, first or as name=…. Its other arguments need keys.`);
  const name = hasKeyword ? kwargs.name : args[0];
  if (hasKeyword) delete kwargs.name;
  if (isText(name)) return name.toString();
  throw errors.syntax(`The name of a {% ${tag} %} must be text, not ${repr(name)}.`);
}

/** A body as it was written, between the tags. */
export function textOfBody({ nodes: [first], end }: ParsedBody, { source: { text } }: Parser): string {
  if (first === undefined) return "";
  const start =
    first.kind === "text" ? first.offset : text.lastIndexOf(first.kind === "print" ? "{{" : "{%", first.offset);
  return text.slice(start, text.lastIndexOf("{%", end.offset));
}

export function literalText(value: Argument["value"]): string | undefined {
  return value.kind === "literal" && typeof value.value === "string" ? value.value : undefined;
}

function fixedPartsOf(list: readonly Argument[]): NamedTag["fixed"] {
  const [naming, ...more] = list.filter(({ key }) => key === undefined || key === "name" || key.includes(":"));
  const name = naming && more.length === 0 && !naming.key?.includes(":") ? literalText(naming.value) : undefined;
  return name === undefined ? undefined : { name, others: list.filter((argument) => argument !== naming) };
}

export function parseNamedTag(token: TagToken, parser: Parser, allowedFlags: readonly string[]): NamedTag {
  const { list, flags, isSelfClosing } = parser.arguments(allowedFlags);
  if (!list.some(({ key }) => key === undefined || key === "name"))
    throw parser.error(`{% ${token.name} %} needs a name, as in {% ${token.name} "title" %}.`);
  const body = isSelfClosing ? undefined : parser.body(`end${token.name}`);
  const fixed = fixedPartsOf(list);
  return {
    list,
    fixed,
    flags,
    values: [{ kind: "arguments", list }],
    nodes: body?.nodes ?? [],
    text: body === undefined ? "" : textOfBody(body, parser),
    emit(outer, action) {
      const options = {
        missing: "blank",
        use: HANDED_ON,
        uncalledKey: token.name === "fill" ? "body" : undefined,
      } as const;
      withCallArguments(outer, fixed?.others ?? list, options, (code, given) => {
        if (fixed !== undefined) return action(code, { ...given, name: quote(fixed.name) });
        const kwargs = code.assign("kwargs", given.kwargs);
        const name = code.assign("name", code.call(takeName, code.constant(token.name), given.args, kwargs));
        action(code, { ...given, name, kwargs });
      });
    },
  };
}
