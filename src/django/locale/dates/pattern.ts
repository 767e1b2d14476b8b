import { RecentMap } from "../../../tree/index.js";
import { DATE_LETTERS, type Letter, TIME_LETTERS, ZONE_LETTERS } from "./letters.js";

/** One letter of a format, and the text that follows it. */
export interface Field {
  readonly letter: string;
  readonly write: Letter;
  readonly after: string;
}

/** A parsed format such as `jS \o\f F`. */
export interface Pattern {
  readonly start: string;
  readonly fields: readonly Field[];
  readonly hasDate: boolean;
}

const LETTERS = { ...DATE_LETTERS, ...TIME_LETTERS, ...ZONE_LETTERS };
/** Any backslash before a letter makes it text, even a backslash that is itself escaped. */
const LETTER = new RegExp(`(?<!\\\\)([${Object.keys(LETTERS).join("")}])`);

function parse(format: string): Pattern {
  const pieces = format.split(LETTER);
  const textAt = (index: number): string => (pieces[index] as string).replace(/\\([^\n])/g, "$1");
  const fields: Field[] = [];
  for (let index = 1; index < pieces.length; index += 2) {
    const letter = pieces[index] as string;
    fields.push({ letter, write: LETTERS[letter] as Letter, after: textAt(index + 1) });
  }
  return { start: textAt(0), fields, hasDate: fields.some(({ letter }) => letter in DATE_LETTERS) };
}

const patterns = new RecentMap<string, Pattern>(65_536, (format) => Math.max(format.length, 128));

export function patternOf(format: string): Pattern {
  return patterns.ensure(format, parse);
}
