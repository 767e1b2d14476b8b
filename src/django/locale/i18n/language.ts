import { errors } from "../../../tree/index.js";
import type { TagFunction } from "../../library/index.js";
import { isText, repr } from "../../values/index.js";

/** The standard code for "no language", which stands for `{% language None %}`. */
export const NO_LANGUAGE = "und";

function toLanguage(value: unknown, current: string): string {
  if (value === null) return NO_LANGUAGE;
  if (!isText(value)) throw errors.invalidValue(`'language' needs a code such as "pt-br", but got ${repr(value)}.`);
  return value.toString().toLowerCase().replace("_", "-") || current;
}

/** `{% language "de" %}…{% endlanguage %}` renders its body in another language. */
export const language: TagFunction = ({ args: [code, extra] }, parser) => {
  if (code === undefined || extra !== undefined) {
    throw parser.error(`'language' takes one language code, as in {% language "de" %}.`);
  }
  const expression = parser.expression(code);
  const body = parser.body("endlanguage");
  return {
    isTransparent: true,
    render(context) {
      const chosen = toLanguage(context.resolve(expression), context.environment.language);
      context.render(body, { environment: { language: chosen } });
    },
  };
};
