import { SafeString } from "../../../tree/index.js";
import { type FilterFunction, Library } from "../../library/index.js";
import { isFloat, isText, toText } from "../../values/index.js";
import { asDate } from "../calendar/index.js";
import { localizeDate } from "../dates/index.js";
import { localizeNumber } from "../numbers/index.js";
import { switchTag } from "./switch-tag.js";

function forceLocalize(localize: boolean): FilterFunction {
  return (value, _, environment) => {
    // Unlike printing, these filters do not move a date to the current time zone.
    const forced = { ...environment, localize, localTime: false };
    const date = asDate(value);
    if (date !== undefined) return localizeDate(date, forced);
    if (localize && (Number.isSafeInteger(value) || typeof value === "bigint")) return new SafeString(String(value));
    if (typeof value === "number" || isFloat(value)) return localizeNumber(value, forced);
    return isText(value) ? value : toText(value);
  };
}

/** `{% load l10n %}`. */
export const l10nLibrary: Library = new Library()
  .filter("localize", forceLocalize(true), { argument: "none", raw: true })
  .filter("unlocalize", forceLocalize(false), { argument: "none", raw: true })
  .tag("localize", switchTag("localize"));
