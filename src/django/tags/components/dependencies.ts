import { type ComponentLookup, nodeOf, preload, writePlaceholder } from "../../../tree/index.js";
import type { TagFunction } from "../../library/index.js";
import { isText } from "../../values/index.js";

/** `{% component_js_dependencies %}` or `{% component_css_dependencies %}`. */
export function placeholderTag(kind: "scripts" | "styles"): TagFunction {
  return ({ name, args }, parser) => {
    if (args.some((word) => word !== "/"))
      throw parser.error(`{% ${name} %} takes no arguments. To load components ahead, use {% component_preload %}.`);
    return { render: (context) => context.write(nodeOf((_scope, _frame, out) => writePlaceholder(kind, out))) };
  };
}

/** `{% component_preload "card" "calendar" %}`, in which an argument may also be a list of names. */
export function preloadTag(registry: ComponentLookup): TagFunction {
  return ({ args }, parser) => {
    const expressions = args.filter((word) => word !== "/").map((word) => parser.expression(word));
    return {
      render(context) {
        const given = expressions.flatMap((expression) => context.resolve(expression));
        const components = given.map((value) => (isText(value) ? value.toString() : value));
        context.write(nodeOf((_scope, frame, out) => preload(components, registry, frame, out)));
      },
    };
  };
}
