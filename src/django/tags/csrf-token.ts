import { SafeString } from "../../tree/index.js";
import type { TagFunction } from "../library/index.js";
import { callIfFunction, conditionalEscape, isTruthy, toText } from "../values/index.js";

/** `{% csrf_token %}`: a hidden field that holds the `csrf_token` variable, or nothing without one. */
export const csrfToken: TagFunction = () => ({
  render(context) {
    // A function stands in for Django's lazy token, which is only made for pages that print it.
    const token = callIfFunction(context.get("csrf_token"), undefined);
    if (!isTruthy(token) || toText(token) === "NOTPROVIDED") return undefined;
    return new SafeString(`<input type="hidden" name="csrfmiddlewaretoken" value="${conditionalEscape(token)}">`);
  },
});
