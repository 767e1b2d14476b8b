import { SafeString } from "../../../tree/index.js";
import { type FilterFunction, Library } from "../../library/index.js";
import { isText, toText, WholeFloat } from "../../values/index.js";
import { localizeDate } from "../dates/index.js";
import { localizeNumber } from "../numbers/index.js";
import { switchTag } from "./switch-tag.js";

function forceLocalize(localize: boolean): FilterFunction {
  return (value, _, environment) => {
    // Unlike printing, these filters do not move a date to the current time zone.
    const forced = { ...environment, localize, localTime: false };
    if (value instanceof Date) return localizeDate(value, forced);
    if (localize && (Number.isSafeInteger(value) || typeof value === "bigint")) return new SafeString(String(value));
    if (typeof value === "number" || value instanceof WholeFloat) return localizeNumber(value, forced);
    return isText(value) ? value : toText(value);
  };
}

/** `{% load l10n %}`. */
export const l10nLibrary: Library = new Library()
  .filter("localize", forceLocalize(true), { argument: "none", raw: true })
  .filter("unlocalize", forceLocalize(false), { argument: "none", raw: true })
  .tag("localize", switchTag("localize"));
