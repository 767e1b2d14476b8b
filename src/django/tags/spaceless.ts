import { andThen, SafeString } from "../../tree/index.js";
import type { TagFunction } from "../library/index.js";
import { SPACES, strip } from "../values/index.js";

const BETWEEN_TAGS = new RegExp(`>[${SPACES}]+<`, "g");

/** `{% spaceless %}…{% endspaceless %}` removes the whitespace between HTML tags, and at both ends. */
export const spaceless: TagFunction = (_token, parser) => {
  const body = parser.body("endspaceless");
  return {
    isTransparent: true,
    render: (context) =>
      andThen(context.capture(body), ({ html }) => new SafeString(strip(html).replace(BETWEEN_TAGS, "><"))),
  };
};
