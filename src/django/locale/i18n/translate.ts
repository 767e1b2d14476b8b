import { errors, SafeString } from "../../../tree/index.js";
import type { Expression, TagContext, TagFunction, TagParser, TagToken } from "../../library/index.js";
import { isText, repr } from "../../values/index.js";
import { gettext, resolveMessageContext } from "./gettext.js";

interface Options {
  noop?: boolean;
  context?: Expression;
  as?: string;
}

/** The literal or variable before the first filter. `_("…")` is left out, as it translates itself. */
const MESSAGE = /^(?:"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|[^|("']+)(?=\||$)/s;
/** What the filters know the translation as. */
const TRANSLATION = "djsx__translation";

/** `makemessages` writes a template's percent signs doubled. */
function messageId(text: string): string {
  return text.includes("%") ? text.replaceAll("%", "%%") : text;
}

/** Django unescapes a literal a second time, so "it\'s" loses its backslash. */
export function literalMessageId(text: string): string {
  return messageId(text.includes("\\") ? text.replaceAll("\\'", "'").replaceAll("\\\\", "\\") : text);
}

function parseOptions({ name, args }: TagToken, parser: TagParser): Options {
  const options: Options = {};
  const words = args.slice(1);
  for (let word = words.shift(); word !== undefined; word = words.shift()) {
    if (Object.hasOwn(options, word)) throw parser.error(`'${name}' has the option '${word}' twice. Keep one.`);
    if (word === "noop") {
      options.noop = true;
    } else if (word === "as") {
      options.as = words.shift();
      if (options.as === undefined) throw parser.error(`'as' in '${name}' needs the name of a variable after it.`);
    } else if (word === "context") {
      const value = words.shift();
      if (value === undefined || value === "as" || value === "noop") {
        throw parser.error(`'context' in '${name}' needs a value after it, as in context "month name".`);
      }
      options.context = parser.expression(value);
    } else {
      throw parser.error(`'${name}' has no option '${word}'. It takes 'noop', 'context "…"' and 'as name'.`);
    }
  }
  return options;
}

/** Django translates first, and applies the filters to the translation. */
function parseMessage(text: string, options: Options, parser: TagParser): (context: TagContext) => unknown {
  const whole = parser.expression(text);
  const head = MESSAGE.exec(text)?.[0];
  if (options.noop || head === undefined) return (context) => context.resolve(whole);
  const message = parser.expression(head, { missing: "none" });
  const isLiteral = /^["']/.test(head);
  const filtered = head === text ? undefined : parser.expression(TRANSLATION + text.slice(head.length));

  return (context) => {
    const source = context.resolve(message);
    if (source === null) {
      const standIn = context.resolve(whole);
      if (standIn !== null) return standIn;
    }
    if (!isText(source)) {
      throw errors.invalidValue(
        `Only text can be translated, but '${head}' is ${repr(source)}. Print it as {{ ${head} }}.`,
      );
    }
    const key = isLiteral ? literalMessageId(source.toString()) : messageId(source.toString());
    const found = gettext(context.environment, key, resolveMessageContext(options.context, context));
    const translation = source instanceof SafeString ? new SafeString(found) : found;
    return filtered === undefined
      ? translation
      : context.resolve(filtered, { variables: { [TRANSLATION]: translation } });
  };
}

/** `{% translate "message" [noop] [context "…"] [as name] %}` */
export const translate: TagFunction = (token, parser) => {
  const [text] = token.args;
  if (text === undefined) throw parser.error(`'${token.name}' needs a message, as in {% ${token.name} "Hello" %}.`);
  const options = parseOptions(token, parser);
  const resolveMessage = parseMessage(text, options, parser);
  return {
    setsVariables: options.as !== undefined,
    render(context) {
      const value = resolveMessage(context);
      const printed = context.format(value).replaceAll("%%", "%");
      const result = context.environment.autoescape || value instanceof SafeString ? new SafeString(printed) : printed;
      return options.as === undefined ? result : context.set(options.as, result);
    },
  };
};
