import { quote } from "../urls/index.js";
import { textArgument } from "./operands.js";

const ESCAPED_BYTES = /(?:%[\da-f]{2})+/gi;
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

/** The characters that give a URL its structure. */
export const URL_DELIMITERS = "!$&'()*+,;=:/?#[]@";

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
  return text === "" ? "" : quote(text, shortened(textArgument("urlencode", kept ?? "/")));
}

export function iriencode(text: string): string {
  return quote(text, `${URL_DELIMITERS}%`);
}
