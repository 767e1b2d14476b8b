import { offsetText } from "./iso.js";
import { HOUR, MINUTE } from "./units.js";
import { startOfDay, type WallClock } from "./wall-clock.js";
import { describeZone, isFixedZone, offsetAt } from "./zones.js";

/**
 * The time zone database's abbreviations in winter and summer, by Intl's English name. Intl's own
 * short names cover only the reader's part of the world. Other zones have none, and go by their offset.
 */
const ABBREVIATIONS = new Map<string, readonly [standard: string, daylight?: string]>([
  ["Alaska", ["AKST", "AKDT"]],
  ["American Samoa", ["SST"]],
  ["Atlantic", ["AST", "ADT"]],
  ["Australian Central", ["ACST", "ACDT"]],
  ["Australian Eastern", ["AEST", "AEDT"]],
  ["Australian Western", ["AWST", "AWDT"]],
  ["British", ["BST"]],
  ["Central", ["CST", "CDT"]],
  ["Central Africa", ["CAT", "CAST"]],
  ["Central European", ["CET", "CEST"]],
  ["Central Indonesia", ["WITA"]],
  ["Chamorro", ["ChST"]],
  ["China", ["CST", "CDT"]],
  ["Coordinated Universal", ["UTC"]],
  ["Cuba", ["CST", "CDT"]],
  ["East Africa", ["EAT"]],
  ["Eastern", ["EST", "EDT"]],
  ["Eastern European", ["EET", "EEST"]],
  ["Eastern Indonesia", ["WIT"]],
  ["Greenwich Mean", ["GMT"]],
  ["Hawaii-Aleutian", ["HST", "HDT"]],
  ["Hong Kong", ["HKT", "HKST"]],
  ["India", ["IST"]],
  ["Irish", ["IST"]],
  ["Israel", ["IST", "IDT"]],
  ["Japan", ["JST", "JDT"]],
  ["Korean", ["KST", "KDT"]],
  ["Mexican Pacific", ["MST", "MDT"]],
  ["Moscow", ["MSK", "MSD"]],
  ["Mountain", ["MST", "MDT"]],
  ["New Zealand", ["NZST", "NZDT"]],
  ["Newfoundland", ["NST", "NDT"]],
  ["Pacific", ["PST", "PDT"]],
  ["Pakistan", ["PKT", "PKST"]],
  ["Philippine", ["PST", "PDT"]],
  ["Samoa", ["SST"]],
  ["South Africa", ["SAST"]],
  ["Taipei", ["CST", "CDT"]],
  ["Taiwan", ["CST", "CDT"]],
  ["Volgograd", ["MSK", "MSD"]],
  ["West Africa", ["WAT"]],
  ["Western European", ["WET", "WEST"]],
  ["Western Indonesia", ["WIB"]],
  ["Yukon", ["MST"]],
]);

/** These borrow a neighbour's name in Intl, but go by their offset in the database. */
const UNNAMED = /\/(?:Apia|Astrakhan|Casablanca|Casey|Colombo|El_Aaiun|Minsk|Saratov|Troll|Ulyanovsk)$/;
const ON_LONDON_TIME = /^Europe\/(?:Guernsey|Isle_of_Man|Jersey)$/;
const GMT = /^(?:Etc\/)?(?:GMT(?:[+-]?0)?|Greenwich)$/;
/** The database counts Irish summer time as standard, and winter as the shift from it. */
const IRELAND = /^(?:Europe\/Dublin|Eire)$/;
const IRISH_SWAP = Date.UTC(1971, 9, 1);
const LONG_NAME = /^\S+ (.+?)(?: (Standard|Daylight|Summer))? Time$/;

interface Name {
  readonly place: string;
  readonly isDaylight: boolean;
}

function nameAt(zone: string, instant: number): Name | undefined {
  const text = describeZone(ON_LONDON_TIME.test(zone) ? "Europe/London" : zone, instant);
  const [, place, season] = LONG_NAME.exec(text) ?? [];
  return place === undefined ? undefined : { place, isDaylight: season === "Daylight" || season === "Summer" };
}

/** Intl names nothing before 1970, so an earlier time takes the name that its offset had afterwards. */
function nameOf({ zone, instant, offset }: WallClock): Name | undefined {
  if (instant >= 0) return nameAt(zone, instant);
  const later = [startOfDay(1985, 1, 15), startOfDay(1985, 7, 15)].find((each) => offsetAt(zone, each) === offset);
  return later === undefined ? undefined : nameAt(zone, later);
}

export function isDaylightSaving(clock: WallClock): boolean {
  const { zone, year, offset, instant } = clock;
  if (zone === "UTC" || isFixedZone(zone)) return false;
  if (IRELAND.test(zone)) return instant > IRISH_SWAP ? offset === 0 : offset === HOUR;
  const lowest = Math.min(offsetAt(zone, startOfDay(year, 1, 1)), offsetAt(zone, startOfDay(year, 7, 1)));
  return nameOf(clock)?.isDaylight ?? offset > lowest;
}

/** Python's `tzname`: `CEST`, or `+04` for a zone with no abbreviation. */
export function zoneAbbreviation(clock: WallClock): string {
  const { zone, offset } = clock;
  if (zone === "UTC" || isFixedZone(zone)) return zone;
  if (GMT.test(zone)) return "GMT";
  if (offset % MINUTE !== 0) return "LMT";
  const name = UNNAMED.test(zone) ? undefined : nameOf(clock);
  const [standard, daylight = standard] = (name && ABBREVIATIONS.get(name.place)) ?? [];
  return (name?.isDaylight ? daylight : standard) ?? offsetText(offset, "").replace(/(?<=\d\d)00$/, "");
}
