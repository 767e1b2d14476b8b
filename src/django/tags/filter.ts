import { andThen, errors, SafeString } from "../../tree/index.js";
import { needsEscaping } from "../filters/index.js";
import type { AnyTagFunction, FilterFunction } from "../library/index.js";
import { type FilterCall, withFilter } from "../parse/index.js";
import { conditionalEscape, isNode, isText, repr } from "../values/index.js";

/** The built-in filters that copy their argument into their result. */
const COPYING = new Set(["add", "date", "default", "default_if_none", "pluralize", "stringformat", "time", "yesno"]);

function escaped(value: unknown): unknown {
  return !isNode(value) && needsEscaping(value) ? new SafeString(conditionalEscape(value)) : value;
}

const escapeMarkup: FilterFunction = (value, _, { autoescape }) =>
  !autoescape ? value : Array.isArray(value) ? value.map(escaped) : escaped(value);

/** The tag prints its result as HTML, so data that goes into it is escaped first. Django lets it through. */
function guard(call: FilterCall): FilterCall {
  if (call.argument?.kind !== "variable" || !COPYING.has(call.name)) return call;
  return { ...call, argument: withFilter(call.argument, "escape", escapeMarkup) };
}

/** `{% filter lower|cut:" " %}…{% endfilter %}` passes the body's HTML through filters. */
export const filter: AnyTagFunction = (token, parser) => {
  const text = token.contents.slice(token.name.length).trim();
  // As in Django, a filter's argument can read the body under the name `var`.
  const parsed = text === "" ? undefined : parser.value(`var|${text}`);
  if (parsed?.kind !== "filtered") throw parser.error("'filter' needs a filter, as in {% filter upper %}.");
  const refused = parsed.filters.find(({ name }) => name === "safe" || name === "escape");
  if (refused !== undefined)
    throw parser.error(`{% filter ${refused.name} %} is not allowed. Use {% autoescape %} instead.`);
  const value = { ...parsed, filters: parsed.filters.map(guard) };
  const expression = parser.expose({ text, value, missing: "invalid" });
  const body = parser.body("endfilter");
  return {
    isTransparent: true,
    render: (context) =>
      andThen(context.capture(body), (html) => {
        const result = context.resolve(expression, { variables: { var: html } });
        if (isText(result)) return new SafeString(result.toString());
        throw errors.invalidValue(
          `{% filter ${text} %} gave ${repr(result)}, which is not text. End with a filter that gives text.`,
        );
      }),
  };
};
