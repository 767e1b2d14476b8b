import type { TagFunction } from "../../library/index.js";

/** A block tag such as `{% localize off %}`, which turns one setting on or off for its body. */
export function switchTag(setting: "localize" | "localTime"): TagFunction {
  return ({ name, args }, parser) => {
    const [position = "on"] = args;
    if (args.length > 1 || (position !== "on" && position !== "off")) {
      throw parser.error(`'${name}' takes only 'on' or 'off', as in {% ${name} off %}.`);
    }
    const body = parser.body(`end${name}`);
    const options = { environment: { [setting]: position === "on" } };
    return { isTransparent: true, render: (context) => context.render(body, options) };
  };
}
