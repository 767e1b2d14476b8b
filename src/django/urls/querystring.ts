import { errors } from "../../tree/index.js";
import { type Expression, splitKeyword, splitTarget, type TagContext, type TagFunction } from "../library/index.js";
import { encodeQuery, type Query, queryOf, updateQuery } from "./query.js";

function currentQuery(context: TagContext): unknown {
  const query = queryOf(context.request ?? context.get("request"));
  if (query !== undefined) return query;
  throw errors.invalidValue(
    "'querystring' has no query to start from. Render with the 'request' option, or give it a dict.",
  );
}

/** `{% querystring page=2 %}` prints the request's query, or the given ones merged, with some keys changed. */
export const querystring: TagFunction = (token, parser) => {
  const { args, target } = splitTarget(token.args);
  const sources: Expression[] = [];
  const changes = new Map<string, Expression>();
  for (const { name, value } of args.map(splitKeyword)) {
    if (name === undefined) {
      if (changes.size > 0) throw parser.error(`'querystring' got '${value}' after a key=value. Move it before them.`);
      sources.push(parser.expression(value));
    } else {
      if (changes.has(name)) throw parser.error(`'querystring' got '${name}' twice. Pass a list to repeat a key.`);
      changes.set(name, parser.expression(value));
    }
  }
  return {
    setsVariables: target !== undefined,
    render(context) {
      const query: Query = new Map();
      if (sources.length === 0) updateQuery(query, currentQuery(context));
      for (const source of sources) updateQuery(query, context.resolve(source));
      updateQuery(query, new Map([...changes].map(([name, value]) => [name, context.resolve(value)])));
      return target === undefined ? encodeQuery(query) : context.set(target, encodeQuery(query));
    },
  };
};
