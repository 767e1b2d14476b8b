import { decodeHTML } from "entities/decode";

const REFERENCE = /&(?:#(\d+|[xX][\da-fA-F]+)|[a-zA-Z][a-zA-Z\d]*);?/g;
const DROPPED = /(?![\t\n\f\r\x80-\x9f])[\p{Cc}\p{Noncharacter_Code_Point}]/u;

/** Decodes character references as a browser does, but drops control codes and non-characters, as Python does. */
export function decodeReferences(html: string): string {
  if (!html.includes("&")) return html;
  return html.replace(REFERENCE, (reference: string, number: string | undefined) => {
    const text = decodeHTML(reference);
    return number !== undefined && DROPPED.test(text) ? "" : text;
  });
}
