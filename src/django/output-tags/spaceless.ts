import { andThen, SafeString } from "../../tree/index.js";
import type { TagFunction } from "../library/index.js";
import { SPACE, strip } from "./whitespace.js";

const BETWEEN_TAGS = new RegExp(`>[${SPACE}]+<`, "g");

/** `{% spaceless %}…{% endspaceless %}` removes the whitespace between HTML tags, and at both ends. */
export const spaceless: TagFunction = (_token, parser) => {
  const body = parser.body("endspaceless");
  return {
    render: (context) =>
      andThen(context.capture(body), ({ html }) => new SafeString(strip(html).replace(BETWEEN_TAGS, "><"))),
  };
};
