import { SafeString } from "../../../tree/index.js";
import { splitTarget, type TagNode, type TagParser, type TagToken } from "../../library/index.js";
import { WallClock } from "../calendar/index.js";
import { choosePattern, formatClock } from "./format.js";

/** `{% now "format" %}` and `{% now "format" as name %}`. */
export function now(token: TagToken, parser: TagParser): TagNode {
  const { args, target } = splitTarget(token.args);
  const [quoted] = args;
  if (quoted === undefined || args.length > 1) {
    throw parser.error(`'now' takes one quoted format. Write {% now "Y-m-d" %} or {% now "Y" as year %}.`);
  }
  // Django drops the first and last characters unread, so a variable does not work here.
  const format = quoted.slice(1, -1);
  return {
    setsVariables: target !== undefined,
    render(context) {
      const { environment } = context;
      const pattern = choosePattern(format, "DATE_FORMAT", environment.language);
      const text = formatClock(new WallClock(Date.now(), environment.timeZone), pattern, environment);
      return target === undefined ? new SafeString(text) : context.set(target, text);
    },
  };
}
