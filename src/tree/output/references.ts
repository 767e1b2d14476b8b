import { REFERENCE_NAMES } from "./reference-names.js";

const REFERENCE = /&(?:#(\d+|[xX][\da-fA-F]+)|[a-zA-Z][a-zA-Z\d]*);?/g;
/** A browser reads the numbers from 128 to 159 as Windows-1252. */
const WINDOWS = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";
const LONGEST_WITHOUT_SEMICOLON = 6;

let characters: Map<string, string> | undefined;

/** The text of each name, which is listed with its semicolon, and also without if it may lack one. */
export function namedCharacters(): ReadonlyMap<string, string> {
  if (characters !== undefined) return characters;
  characters = new Map();
  for (const [second, list] of Object.entries(REFERENCE_NAMES)) {
    let point = 0;
    for (const [, skipped, names = ""] of list.matchAll(/(\d*)(\S+)/g)) {
      point += Number(skipped) + 1;
      const text = String.fromCodePoint(point) + second;
      for (const marked of names.split(",")) {
        const name = marked.replace("!", "");
        characters.set(`${name};`, text);
        if (name !== marked) characters.set(name, text);
      }
    }
  }
  return characters;
}

function characterAt(point: number): string {
  if (point === 0 || point > 0x10ffff || (point >= 0xd800 && point <= 0xdfff)) return "\ufffd";
  return WINDOWS[point - 128] ?? String.fromCodePoint(point);
}

/** Decodes character references as a browser does. In an attribute, it leaves the likes of `&copy=1` as they are. */
export function decodeHtml(html: string, place: "text" | "attribute"): string {
  return html.replace(REFERENCE, (reference: string, number: string | undefined, offset: number) => {
    if (number !== undefined) return characterAt(Number(`0${number}`));
    const known = namedCharacters();
    const whole = known.get(reference.slice(1));
    if (place === "attribute")
      return !reference.endsWith(";") && html[offset + reference.length] === "=" ? reference : (whole ?? reference);
    if (whole !== undefined) return whole;
    for (let end = LONGEST_WITHOUT_SEMICOLON + 1; end > 2; end--) {
      const start = known.get(reference.slice(1, end));
      if (start !== undefined) return start + reference.slice(end);
    }
    return reference;
  });
}
