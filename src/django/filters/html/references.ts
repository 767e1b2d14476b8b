import { decodeHTML } from "entities/decode";

const REFERENCE = /&(?:#(\d+|[xX][\da-fA-F]+)|[a-zA-Z][a-zA-Z\d]*);?/g;
const DROPPED = /(?![\t\n\f\r\x80-\x9f])[\p{Cc}\p{Noncharacter_Code_Point}]/u;

/** Decodes character references as a browser does, but drops control codes and non-characters, as Python does. */
export function decodeReferences(html: string): string {
  if (!html.includes("&")) return html;
  return html.replace(REFERENCE, (reference: string, number: string | undefined) => {
    if (number === undefined) return decodeHTML(reference);
    const character = decodeHTML(`&#${Math.min(Number(`0${number}`), 0x110000)};`);
    return DROPPED.test(character) ? "" : character;
  });
}
