import type { TagToken } from "../library/index.js";
import type { BuiltInTag, Parser } from "../parse/index.js";

export function autoescapeTag({ args }: TagToken, parser: Parser): BuiltInTag {
  const setting = args.join(" ");
  if (setting !== "on" && setting !== "off") throw parser.error("{% autoescape %} takes 'on' or 'off'.");
  return { type: "autoescape", isOn: setting === "on", body: parser.body("endautoescape").nodes };
}
