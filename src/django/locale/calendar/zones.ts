import { errors, RecentMap } from "../../../tree/index.js";
import { offsetText } from "./iso.js";
import { DAY, HOUR, MINUTE, SECOND } from "./units.js";

/** Intl also takes offsets and lower case, which Django does not. */
const IANA_NAME = /^[A-Z][\w+-]*(?:\/[A-Z][\w+-]*){0,2}$/;
/** Intl knows these from Java. They mislead: its "BST" is in Bangladesh. */
const JAVA_NAME = /^(?:A[CEGRS]T|B[ES]T|C[ANST]T|E[AC]T|I[ES]T|JST|MIT|N[ES]T|P[LNRS]T|SST|VST|SystemV\/.*)$/;
const OFFSET = /GMT([+\u2212-])(\d\d):(\d\d)(?::(\d\d))?/;
const LAST_INSTANT = 8.64e15;

function parseOffset(text: string): number {
  const [, sign = "+", hours = 0, minutes = 0, seconds = 0] = OFFSET.exec(text) ?? [];
  const size = Number(hours) * HOUR + Number(minutes) * MINUTE + Number(seconds) * SECOND;
  return sign === "+" ? size : -size;
}

/** The zone of a value that knows only its offset, named as Python names it: `UTC+02:00`. */
export function zoneOfOffset(offset: number): string {
  return offset ? `UTC${offsetText(offset, ":")}` : "UTC";
}

export function isFixedZone(zone: string): boolean {
  return zone.startsWith("UTC") && zone[6] === ":";
}

// The time zone database has about 600 names.
const MOST_ZONES = 1024;
/** By day and zone, so that all zones share one bound. */
const offsetsAtMidnight = new RecentMap<number, number>(32_768);

function formatIn(timeZone: string, timeZoneName: "long" | "longOffset"): Intl.DateTimeFormat {
  return new Intl.DateTimeFormat("en-US", { timeZone, timeZoneName, year: "numeric" });
}

/** One time zone. Asking Intl is slow, so it is asked about the offsets at midnight, and the answers are kept. */
class Zone {
  /** Intl's own name for it. */
  readonly spelling: string;
  readonly #number: number;
  readonly #offsets: Intl.DateTimeFormat;
  #names: Intl.DateTimeFormat | undefined;

  constructor(name: string, number: number) {
    this.#offsets = formatIn(name, "longOffset");
    this.spelling = this.#offsets.resolvedOptions().timeZone;
    this.#number = number;
  }

  offsetAt(instant: number): number {
    const day = Math.floor(instant / DAY);
    const offset = this.#offsetAtStartOf(day);
    return offset === this.#offsetAtStartOf(day + 1) ? offset : this.#ask(instant);
  }

  describe(instant: number): string {
    this.#names ??= formatIn(this.spelling, "long");
    return this.#names.format(instant);
  }

  #offsetAtStartOf(day: number): number {
    return offsetsAtMidnight.ensure(day * MOST_ZONES + this.#number, () => this.#ask(day * DAY));
  }

  #ask(instant: number): number {
    return parseOffset(this.#offsets.format(Math.max(-LAST_INSTANT, Math.min(instant, LAST_INSTANT))));
  }
}

/** Names may come from requests. Those that Intl knows are few once in lower case, so each zone is made once. */
const byLowerCase = new Map<string, Zone>();
const byName = new RecentMap<string, Zone | false>(MOST_ZONES);

function findZone(name: string): Zone | false {
  if (!IANA_NAME.test(name) || JAVA_NAME.test(name)) return false;
  try {
    const key = name.toLowerCase();
    const zone = byLowerCase.get(key) ?? new Zone(name, byLowerCase.size);
    byLowerCase.set(key, zone);
    return (zone.spelling === name || zone.spelling.toLowerCase() !== key) && zone;
  } catch {
    return false;
  }
}

function zoneNamed(name: string): Zone {
  const zone = byName.ensure(name, findZone);
  if (!zone) throw errors.invalidValue(`Unknown time zone '${name}'. Use an IANA name, such as 'Europe/Paris'.`);
  return zone;
}

/** The year and the zone's English name at an instant, as in "2030, Central European Summer Time". */
export function describeZone(name: string, instant: number): string {
  return zoneNamed(name).describe(instant);
}

/** Whether this is an IANA name, such as `Europe/Paris`, that the runtime knows. */
export function isTimeZone(name: string): boolean {
  return name === "UTC" || (name.length <= 64 && byName.ensure(name, findZone) !== false);
}

/** How many milliseconds a zone's clocks are ahead of UTC at an instant. */
export function offsetAt(timeZone: string, instant: number): number {
  if (timeZone === "UTC") return 0;
  if (isFixedZone(timeZone)) return parseOffset(timeZone.replace("UTC", "GMT"));
  return zoneNamed(timeZone).offsetAt(instant);
}
