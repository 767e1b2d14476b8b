import { type Environment, errors } from "../../../tree/index.js";
import { Library, splitTarget, type TagNode, type TagParser, type TagToken, unwrap } from "../../library/index.js";
import { failsByBlank, readDate, repr } from "../../values/index.js";
import { isTimeZone, kindOfDate, microsecondsOf, momentIn, NaiveDate, ZonedDate } from "../calendar/index.js";
import { switchTag } from "./switch-tag.js";

const OUTERMOST_ZONE = Symbol("djsx.outermostZone");
/** Django gives "" for a zone that it does not know, but refuses one that is not even shaped like a name. */
const MALFORMED = /(?:^|\/)\.{0,2}(?:\/|$)/;

function unknownZone(zone: unknown): Error {
  return errors.invalidValue(`Unknown time zone ${repr(zone)}. Use an IANA name, such as 'Europe/Paris'.`);
}

function inZone(given: unknown, zone: unknown, { defaultTimeZone, timeZone }: Environment): ZonedDate | "" {
  const date = readDate(given);
  const value = date instanceof NaiveDate ? momentIn(defaultTimeZone ?? timeZone, date) : date;
  if (value === undefined || kindOfDate(value) !== "moment") return "";
  if (typeof zone !== "string") return "";
  if (isTimeZone(zone)) return new ZonedDate(value.getTime(), zone, microsecondsOf(value));
  if (MALFORMED.test(zone)) throw unknownZone(zone);
  return "";
}

function timezone(token: TagToken, parser: TagParser): TagNode {
  const [word] = token.args;
  if (word === undefined || token.args.length > 1) {
    throw parser.error(`'timezone' takes one time zone, as in {% timezone "Europe/Paris" %}.`);
  }
  const expression = parser.expression(word);
  const body = parser.body("endtimezone");
  return {
    isTransparent: true,
    render(context) {
      const { state } = context;
      // `None` goes back to the zone that held before any of these tags.
      if (!state.has(OUTERMOST_ZONE)) state.set(OUTERMOST_ZONE, context.environment.timeZone);
      const given = unwrap(context.resolve(expression));
      const timeZone = given === null ? state.get(OUTERMOST_ZONE) : given;
      if (typeof timeZone !== "string" || !isTimeZone(timeZone)) throw unknownZone(timeZone);
      context.render(body, { environment: { timeZone } });
    },
  };
}

function getCurrentTimezone(token: TagToken, parser: TagParser): TagNode {
  const { args, target } = splitTarget(token.args);
  if (target === undefined || args.length > 0) {
    throw parser.error("'get_current_timezone' needs a name to set. Write {% get_current_timezone as zone %}.");
  }
  return { setsVariables: true, render: (context) => context.set(target, context.environment.timeZone) };
}

const findMistake = failsByBlank("Give it a date with a time, and an IANA name for the zone.");

/** `{% load tz %}`. */
export const tzLibrary: Library = new Library()
  .filter("localtime", (value, _, environment) => inZone(value, environment.timeZone, environment), {
    argument: "none",
    findMistake,
  })
  .filter("utc", (value, _, environment) => inZone(value, "UTC", environment), { argument: "none", findMistake })
  .filter("timezone", inZone, { argument: "required", findMistake })
  .tag("localtime", switchTag("localTime"))
  .tag("timezone", timezone)
  .tag("get_current_timezone", getCurrentTimezone);
