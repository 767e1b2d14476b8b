import type { TagNode, TagParser, TagToken } from "../library/index.js";

export function autoescapeTag({ args }: TagToken, parser: TagParser): TagNode {
  const setting = args.join(" ");
  if (setting !== "on" && setting !== "off") throw parser.error("{% autoescape %} takes 'on' or 'off'.");
  const body = parser.body("endautoescape");
  const options = { environment: { autoescape: setting === "on" } };
  return { render: (context) => context.render(body, options) };
}
