import { errors, SafeString } from "../../tree/index.js";
import { splitKeyword, splitTarget, type TagFunction } from "../library/index.js";
import { conditionalEscape, isTruthy, property, toText } from "../values/index.js";

function renderMedia(media: unknown, nonce: unknown): unknown {
  const render = property(media, "render");
  if (typeof render !== "function") {
    throw errors.invalidValue(
      "The argument of 'csp_nonce_attr' needs a method render({ attrs }). Leave it out for just the attribute.",
    );
  }
  return render.call(media, { attrs: nonce === undefined ? undefined : { nonce: toText(nonce) } });
}

/** `{% csp_nonce_attr %}` prints `nonce="…"`. `{% csp_nonce_attr media %}` has the media print itself with it. */
export const cspNonceAttr: TagFunction = (token, parser) => {
  const { args, target } = splitTarget(token.args);
  const [argument, extra] = args.map(splitKeyword);
  if (extra !== undefined || (argument?.name ?? "media") !== "media") {
    throw parser.error("'csp_nonce_attr' takes at most one argument, the media to print.");
  }
  const expression = argument && parser.expression(argument.value);
  const variable = parser.expression("csp_nonce", { missing: "none" });
  return {
    setsVariables: target !== undefined,
    render(context) {
      const nonce = context.resolve(variable) ?? context.nonce;
      const media = expression && context.resolve(expression);
      const attribute = nonce === undefined ? "" : new SafeString(`nonce="${conditionalEscape(nonce)}"`);
      const result = isTruthy(media) ? renderMedia(media, nonce) : attribute;
      return target === undefined ? result : context.set(target, result);
    },
  };
};
