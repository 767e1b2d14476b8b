import { errors, SafeString } from "../../../tree/index.js";
import type { AnyTagFunction, TagContext } from "../../library/index.js";
import type { Parser } from "../../parse/index.js";
import { asNumber, CONSTANTS, repr } from "../../values/index.js";
import { parseBlockMessage } from "./block-message.js";
import { type Binding, parseBlockOptions } from "./block-options.js";
import { gettext, resolveMessageContext } from "./gettext.js";
import { type Piece, splitPlaceholders } from "./placeholders.js";

type Variables = Map<string, unknown>;

/** Django takes all of `{{ user.name }}` here as one name, so it looks up no attribute and applies no filter. */
function parseVariable(
  name: string,
  offset: number,
  parser: Parser,
): (context: TagContext, bound: Variables) => unknown {
  const whole = parser.expose({ text: name, value: { kind: "variable", path: [name], offset }, missing: "invalid" });
  return (context, bound) => {
    const value = bound.has(name) ? bound.get(name) : context.get(name);
    // A lookup that fails gives `stringIfInvalid`, or the error of strict mode.
    return value !== undefined ? value : CONSTANTS.has(name) ? name : context.resolve(whole);
  };
}

/** Adds the count to the bound variables, which it may read itself. */
function bindCount([name, expression]: Binding, context: TagContext, bound: Variables): number {
  const value = context.resolve(expression, { variables: Object.fromEntries(bound) });
  const count = asNumber(value);
  if (count === undefined) throw errors.syntax(`The count '${name}' must be a number, but it is ${repr(value)}.`);
  bound.set(name, value);
  return Number(count);
}

/** `{% blocktranslate %}Hello {{ name }}{% endblocktranslate %}`, with `{% plural %}` where it has a count. */
export const blocktranslate: AnyTagFunction = (token, parser) => {
  const options = parseBlockOptions(token, parser);
  const { with: bindings = [], count: counter, trimmed = false, asvar } = options;
  const end = `end${token.name}`;
  const singular = parseBlockMessage(token, counter ? "plural" : end, trimmed, parser);
  const plural = counter && parseBlockMessage(token, end, trimmed, parser);
  const variables = [...singular.variables, ...(plural?.variables ?? [])];
  const readers = new Map(variables.map(({ contents, offset }) => [contents, parseVariable(contents, offset, parser)]));

  // A loop meets the same translation in each turn.
  let latest: { readonly message: string; readonly pieces: Piece[] | undefined } | undefined;

  function piecesOf(message: string): Piece[] | undefined {
    if (latest?.message !== message) latest = { message, pieces: splitPlaceholders(message, readers) };
    return latest.pieces;
  }

  function findMessage(context: TagContext, bound: Variables): { translation: string; original: string } {
    const { environment } = context;
    const messageContext = resolveMessageContext(options.context, context);
    if (counter === undefined || plural === undefined || plural.isEmpty) {
      return { translation: gettext(environment, singular.id, messageContext), original: singular.id };
    }
    const count = bindCount(counter, context, bound);
    return {
      translation: environment.translator.translatePlural(
        environment.language,
        singular.id,
        plural.id,
        count,
        messageContext,
      ),
      original: count === 1 ? singular.id : plural.id,
    };
  }

  return {
    setsVariables: asvar !== undefined,
    bindings: counter ? [...bindings, counter] : bindings,
    render(context) {
      const bound: Variables = new Map();
      for (const [name, value] of bindings) bound.set(name, context.resolve(value));
      const { translation, original } = findMessage(context, bound);
      // A translator's slip in a placeholder shows the original, as in Django.
      const pieces = piecesOf(translation) ?? splitPlaceholders(original, readers);
      if (pieces === undefined) {
        throw errors.syntax(
          `'${token.name}' cannot fill in ${repr(original)}. Use only plain names between {{ and }}.`,
        );
      }
      const values = pieces.map((piece) =>
        typeof piece === "string" ? new SafeString(piece) : readers.get(piece.name)?.(context, bound),
      );
      if (asvar === undefined) for (const value of values) context.write(value);
      else context.set(asvar, new SafeString(values.map((value) => context.format(value)).join("")));
    },
  };
};
