import { textArgument } from "./operands.js";

const RESERVED = /[^\w.~-]/gu;
const ESCAPED_BYTES = /(?:%[\da-f]{2})+/gi;
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

/** The characters that give a URL its structure. */
export const URL_DELIMITERS = "!$&'()*+,;=:/?#[]@";

/** Percent-encodes all but letters, digits, `_.-~` and the ASCII characters in `kept`. */
export function percentEncode(text: string, kept = ""): string {
  return text.replace(RESERVED, (character) => {
    const code = character.codePointAt(0) as number;
    if (code < 0x80)
      return kept.includes(character) ? character : `%${code.toString(16).toUpperCase().padStart(2, "0")}`;
    // Half of a surrogate pair has no UTF-8 form.
    return encodeURIComponent(code >= 0xd800 && code <= 0xdfff ? "\ufffd" : character);
  });
}

/** Never fails: a stray `%` stays, and bytes that are not UTF-8 become U+FFFD. */
export function percentDecode(text: string): string {
  return text.replace(ESCAPED_BYTES, (run) =>
    decoder.decode(Uint8Array.from(run.slice(1).split("%"), (hex) => Number.parseInt(hex, 16))),
  );
}

/** `kept` is searched for each character, so a long one is cut down to its distinct ASCII characters. */
function shortened(kept: string): string {
  return kept.length <= 0x80 ? kept : [...new Set(kept)].filter((character) => character < "\x80").join("");
}

export function urlencode(text: string, kept: unknown): string {
  return text === "" ? "" : percentEncode(text, shortened(textArgument("urlencode", kept ?? "/")));
}

export function iriencode(text: string): string {
  return percentEncode(text, `${URL_DELIMITERS}%`);
}
