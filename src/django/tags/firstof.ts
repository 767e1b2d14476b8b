import { SafeString } from "../../tree/index.js";
import { splitTarget, type TagContext, type TagFunction } from "../library/index.js";
import { isNode, isTruthy } from "../values/index.js";

/** What would have been printed, in a form that is not escaped a second time. */
function asPrinted(value: unknown, context: TagContext): unknown {
  if (value instanceof SafeString || isNode(value)) return value;
  return context.environment.autoescape ? new SafeString(context.format(value)) : context.format(value);
}

/** `{% firstof a b "fallback" %}` prints the first true value. */
export const firstof: TagFunction = (token, parser) => {
  if (token.args.length === 0) throw parser.error("'firstof' needs at least one value, as in {% firstof a b %}.");
  const { args, target } = splitTarget(token.args);
  const expressions = args.map((word) => parser.expression(word, { missing: "none" }));
  return {
    setsVariables: target !== undefined,
    render(context) {
      for (const expression of expressions) {
        const value = context.resolve(expression);
        if (isTruthy(value)) return target === undefined ? value : context.set(target, asPrinted(value, context));
      }
      return target === undefined ? undefined : context.set(target, "");
    },
  };
};
