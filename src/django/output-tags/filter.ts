import { andThen, errors, SafeString } from "../../tree/index.js";
import type { TagFunction } from "../library/index.js";
import { isText, repr } from "../values/index.js";

const STRING_LITERAL = /"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'/gs;
const ESCAPING_FILTER = /\|\s*(safe|escape)(?![\p{L}\p{N}_])/u;

/** `{% filter lower|cut:" " %}…{% endfilter %}` passes the body's HTML through filters. */
export const filter: TagFunction = (token, parser) => {
  const filters = token.contents.slice(token.name.length).trim();
  if (filters === "") throw parser.error("'filter' needs a filter, as in {% filter upper %}.");
  // As in Django, a filter's argument can read the body under the name `var`.
  const expression = parser.expression(`var|${filters}`);
  const refused = ESCAPING_FILTER.exec(`|${filters.replace(STRING_LITERAL, "")}`)?.[1];
  if (refused !== undefined)
    throw parser.error(`{% filter ${refused} %} is not allowed. Use {% autoescape %} instead.`);
  const body = parser.body("endfilter");
  return {
    render: (context) =>
      andThen(context.capture(body), (html) => {
        const result = context.resolve(expression, { variables: { var: html } });
        if (isText(result)) return new SafeString(result.toString());
        throw errors.invalidValue(
          `{% filter ${filters} %} gave ${repr(result)}, which is not text. End with a filter that gives text.`,
        );
      }),
  };
};
