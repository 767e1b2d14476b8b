import { decodeReferences } from "../html/index.js";

const BRACKETS = [
  ["(", ")"],
  ["[", "]"],
] as const;
const PUNCTUATION = ".,:!";

function trimEnd(text: string, characters: string): string {
  let end = text.length;
  while (end > 0 && characters.includes(text.charAt(end - 1))) end--;
  return text.slice(0, end);
}

function count(text: string, character: string): number {
  return text.split(character).length - 1;
}

/** A semicolon is punctuation too, unless it ends a character reference. */
function trimPunctuation(word: string): string {
  const ampersand = word.lastIndexOf("&");
  const bare = trimEnd(word, `${PUNCTUATION};`);
  if (ampersand === -1) return bare;
  const text = trimEnd(word, PUNCTUATION);
  if (!text.endsWith(";") || !decodeReferences(text.slice(ampersand)).endsWith(";")) return text;
  return text.endsWith(";;") ? text.slice(0, text.indexOf(";", bare.length) + 1) : bare;
}

/** The part of a word that may be an address: without the brackets around it and the punctuation after it. */
export function addressIn(word: string): { start: number; address: string } {
  const start = word.search(/[^([]|$/);
  let address = word.slice(start);
  const surplus = new Map(BRACKETS.map(([open, close]) => [close, count(address, close) - count(address, open)]));
  for (let before = ""; address !== before; ) {
    before = address;
    for (const [close, extra] of surplus) {
      if (extra <= 0 || !address.endsWith(close)) continue;
      address = address.slice(0, -extra);
      surplus.delete(close);
    }
    address = trimPunctuation(address);
  }
  return { start, address };
}
