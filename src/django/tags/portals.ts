import { andThen, nodeOf, writePortal, writePortalTarget } from "../../tree/index.js";
import { type Expression, Library, type TagFunction, type TagParser, type TagToken } from "../library/index.js";
import type { BuiltInTag, Parser } from "../parse/index.js";
import { portalName } from "../runtime/cotton/index.js";

/** `{% head %}…{% endhead %}` is deferred content with no place in the body, so the page never waits for it. */
function headTag({ args }: TagToken, parser: Parser): BuiltInTag {
  if (args.length > 0) throw parser.error("{% head %} takes no arguments. Put the elements before {% endhead %}.");
  return { type: "defer", body: parser.body("endhead").nodes, placeholder: [], isHead: true };
}

function parseName({ name, args }: TagToken, parser: TagParser): Expression {
  if (args.length !== 1) throw parser.error(`{% ${name} %} takes one name, as in {% ${name} "dialogs" %}.`);
  return parser.expression(args[0] as string, { missing: "none" });
}

/** `{% portal "name" %}…{% endportal %}` */
const portalTag: TagFunction = (token, parser) => {
  const name = parseName(token, parser);
  const body = parser.body("endportal");
  return {
    render(context) {
      const to = portalName(context.resolve(name));
      return andThen(context.capture(body), ({ html }) =>
        nodeOf((_scope, frame, out) => writePortal(to, html, frame, out)),
      );
    },
  };
};

/** `{% portal_target "name" %}` */
const targetTag: TagFunction = (token, parser) => {
  const expression = parseName(token, parser);
  return {
    render(context) {
      const name = portalName(context.resolve(expression));
      return nodeOf((_scope, _frame, out) => writePortalTarget(name, out));
    },
  };
};

/** The tags for the head and for portals. */
export const portalTags: Library = new Library()
  .inlineTag("head", headTag)
  .tag("portal", portalTag)
  .tag("portal_target", targetTag);
portalTags.givesWay = true;
