const RESERVED = /[^\w.~-]/gu;
const encoder = new TextEncoder();

function percentEncode(character: string): string {
  return Array.from(encoder.encode(character), (byte) => `%${byte.toString(16).toUpperCase().padStart(2, "0")}`).join(
    "",
  );
}

/** Python's `urllib.parse.quote`: percent-encodes all but ASCII letters, digits, `_.-~` and the characters in `kept`. */
export function quote(text: string, kept: string): string {
  return text.replace(RESERVED, (character) => (kept.includes(character) ? character : percentEncode(character)));
}
