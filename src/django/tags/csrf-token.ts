import { SafeString } from "../../tree/index.js";
import type { TagFunction } from "../library/index.js";
import { conditionalEscape, isTruthy, toText } from "../values/index.js";

/** `{% csrf_token %}`: a hidden field that holds the `csrf_token` variable, or nothing without one. */
export const csrfToken: TagFunction = (_token, parser) => {
  // A function stands in for Django's lazy token, which is only made for pages that print it.
  const variable = parser.expression("csrf_token", { missing: "none" });
  return {
    render(context) {
      const token = context.resolve(variable);
      if (!isTruthy(token))
        context.reportMistake?.(
          "{% csrf_token %} has no token, so the form will be refused. Give a variable 'csrf_token', for example from a context processor.",
        );
      if (!isTruthy(token) || toText(token) === "NOTPROVIDED") return undefined;
      return new SafeString(`<input type="hidden" name="csrfmiddlewaretoken" value="${conditionalEscape(token)}">`);
    },
  };
};
