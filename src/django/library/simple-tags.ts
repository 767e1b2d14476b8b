import { andThen, errors, type SafeString } from "../../tree/index.js";
import type { CollectedArguments } from "../runtime/index.js";
import { unwrap } from "./filter.js";
import type { AnyTagFunction } from "./library.js";
import type { Body, Expression, TagContext, TagFunction, TagNode, TagParser } from "./tag.js";
import { splitKeyword, splitTarget } from "./words.js";

/** What a simple tag's function receives. Quoted literals arrive as plain strings. */
export interface TagCall<Args = unknown[], Kwargs = Record<string, unknown>> {
  readonly args: Args;
  readonly kwargs: Kwargs;
  readonly context: TagContext;
}

/** What a simple block tag's function receives. */
export interface BlockTagCall<Args = unknown[], Kwargs = Record<string, unknown>> extends TagCall<Args, Kwargs> {
  readonly content: SafeString;
}

/** What the function of a `templateTag` receives. */
export interface TemplateTagCall<Args = unknown[], Kwargs = Record<string, unknown>> extends TagCall<Args, Kwargs> {
  /** The flags that the tag was given. */
  readonly flags: ReadonlySet<string>;
  /** For `context.render` or `context.capture`. `undefined` without an `endTag`, or after a closing `/`. */
  readonly body: Body | undefined;
}

/** The shape of a `templateTag`. */
export interface TemplateTagOptions {
  readonly endTag?: string;
  /** Bare words that are flags, not variables. */
  readonly flags?: readonly string[];
}

function parseCall(words: readonly string[], parser: TagParser): (context: TagContext) => TagCall {
  const args: Expression[] = [];
  const kwargs = new Map<string, Expression>();
  for (const word of words) {
    const { name, value } = splitKeyword(word);
    if (name === undefined && kwargs.size > 0)
      throw parser.error(`The positional argument ${word} follows a keyword argument. Move it forward.`);
    if (name !== undefined && kwargs.has(name))
      throw parser.error(`The argument '${name}' is given twice. Remove one.`);
    if (name === undefined) args.push(parser.expression(value));
    else kwargs.set(name, parser.expression(value));
  }
  const expressions = [...args, ...kwargs.values()];
  const isLiteral = expressions.map(({ text }) => /^(["'\d+.-]|_\()[^|]*$/.test(text));
  const names = [...kwargs.keys()];
  return (context) => {
    const values = context.resolveAll(expressions).map((value, index) => (isLiteral[index] ? unwrap(value) : value));
    return {
      args: values.slice(0, args.length),
      kwargs: Object.fromEntries(names.map((name, index) => [name, values[args.length + index]])),
      context,
    };
  };
}

function printOrStore(target: string | undefined, produce: (context: TagContext) => unknown): TagNode {
  if (target === undefined) return { render: produce };
  return { setsVariables: true, render: (context) => andThen(produce(context), (value) => context.set(target, value)) };
}

export function simpleTag(run: (call: TagCall) => unknown): TagFunction {
  return (token, parser) => {
    const { args, target } = splitTarget(token.args);
    const call = parseCall(args, parser);
    return printOrStore(target, (context) => run(call(context)));
  };
}

export function simpleBlockTag(run: (call: BlockTagCall) => unknown, endTag: string): TagFunction {
  return (token, parser) => {
    const { args, target } = splitTarget(token.args);
    const call = parseCall(args, parser);
    const body = parser.body(endTag);
    return printOrStore(target, (context) => {
      const given = call(context);
      return andThen(context.capture(body), (content) => run({ ...given, content }));
    });
  };
}

export function inclusionTag(template: string | readonly string[], run: (call: TagCall) => object): TagFunction {
  return (token, parser) => {
    const call = parseCall(token.args, parser);
    // As in Django, the CSRF token goes along, since these templates are often forms.
    const include = (context: TagContext, csrfToken: unknown, variables: object): void => {
      if (typeof variables !== "object" || Array.isArray(variables))
        throw errors.invalidValue(`The function of the tag '${token.name}' must return an object of variables.`);
      context.include(template, { csrf_token: csrfToken, ...variables });
    };
    return {
      render(context) {
        const [given, csrfToken] = [call(context), context.get("csrf_token")];
        return andThen(run(given), (variables) => include(context, csrfToken, variables));
      },
    };
  };
}

export function templateTag(
  run: (call: TemplateTagCall) => unknown,
  { endTag, flags: allowed = [] }: TemplateTagOptions,
): AnyTagFunction {
  return (token, parser) => {
    const { list, flags, isSelfClosing } = parser.arguments(allowed);
    const given = parser.expose({ text: token.contents, value: { kind: "arguments", list }, missing: "blank" });
    const body = endTag === undefined || isSelfClosing ? undefined : parser.body(endTag);
    return {
      render(context) {
        const { args, entries } = context.resolve(given) as CollectedArguments;
        return run({ args: [...args], kwargs: Object.fromEntries(entries), flags, body, context });
      },
    };
  };
}
