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

/** One time zone's offsets. Asking Intl is slow, so it is asked about midnights and the answers are kept. */
class Zone {
  readonly #format: Intl.DateTimeFormat;
  readonly #offsetByDay = new RecentMap<number, number>(2048);

  constructor(format: Intl.DateTimeFormat) {
    this.#format = format;
  }

  offsetAt(instant: number): number {
    const day = Math.floor(instant / DAY);
    const offset = this.#offsetAtStartOf(day);
    return offset === this.#offsetAtStartOf(day + 1) ? offset : this.#ask(instant);
  }

  #offsetAtStartOf(day: number): number {
    let offset = this.#offsetByDay.get(day);
    if (offset === undefined) {
      offset = this.#ask(day * DAY);
      this.#offsetByDay.set(day, offset);
    }
    return offset;
  }

  #ask(instant: number): number {
    return parseOffset(this.#format.format(Math.max(-LAST_INSTANT, Math.min(instant, LAST_INSTANT))));
  }
}

function createZone(timeZone: string): Zone | false {
  if (JAVA_NAME.test(timeZone)) return false;
  try {
    const format = new Intl.DateTimeFormat("en-US", { timeZone, timeZoneName: "longOffset", year: "numeric" });
    const spelling = format.resolvedOptions().timeZone;
    return (spelling === timeZone || spelling.toLowerCase() !== timeZone.toLowerCase()) && new Zone(format);
  } catch {
    return false;
  }
}

const zones = new RecentMap<string, Zone | false>(128);

/** Whether this is an IANA name, such as `Europe/Paris`, that the runtime knows. */
export function isTimeZone(name: string): boolean {
  return name === "UTC" || (name.length <= 64 && IANA_NAME.test(name) && zones.ensure(name, createZone) !== false);
}

/** How many milliseconds a zone's clocks are ahead of UTC at an instant. */
export function offsetAt(timeZone: string, instant: number): number {
  if (timeZone === "UTC") return 0;
  if (isFixedZone(timeZone)) return parseOffset(timeZone.replace("UTC", "GMT"));
  const zone = zones.ensure(timeZone, createZone);
  if (!zone) throw errors.invalidValue(`Unknown time zone '${timeZone}'. Use an IANA name, such as 'Europe/Paris'.`);
  return zone.offsetAt(instant);
}
