import { withoutAnchorIds } from "../../deps/index.js";
import { andThen, SafeString } from "../../tree/index.js";
import type { TagContext, TagNode, TagParser, TagToken } from "../library/index.js";
import { isSame } from "./same.js";

export function ifchangedTag({ args }: TagToken, parser: TagParser): TagNode {
  const watched = args.map((word) => parser.expression(word, { missing: "none" }));
  const body = parser.body("else", "endifchanged");
  if (body.end.name === "else" && body.end.args.length > 0)
    throw parser.error("{% else %} takes no arguments.", body.end);
  const otherwise = body.end.name === "else" ? parser.body("endifchanged") : undefined;

  const exchange = (context: TagContext, current: unknown): unknown => {
    const last = context.loopState.get(body);
    context.loopState.set(body, current);
    return last;
  };

  return {
    render(context) {
      if (watched.length > 0) {
        const values = watched.map((expression) => context.resolve(expression));
        const last = exchange(context, values) as unknown[] | undefined;
        const chosen = last?.every((each, index) => isSame(each, values[index], context)) ? otherwise : body;
        return chosen && context.render(chosen);
      }
      // Either text may still be on its way, so the promises are stored and compared in page order.
      const current = context.capture(body);
      const last = exchange(context, current);
      return andThen(current, (html) =>
        andThen(last, (before) => {
          if (before instanceof SafeString && withoutAnchorIds(html.html) === withoutAnchorIds(before.html))
            return otherwise && context.render(otherwise);
          // Django runs a body again that printed nothing, which shows if it sets a variable or turns a cycle.
          return html.html === "" ? context.render(body) : html;
        }),
      );
    },
  };
}
