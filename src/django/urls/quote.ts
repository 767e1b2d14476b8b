const RESERVED = /[^\w.~-]/gu;

/** Python's `urllib.parse.quote`: percent-encodes all but letters, digits, `_.-~` and the ASCII characters in `kept`. */
export function quote(text: string, kept = ""): string {
  return text.replace(RESERVED, (character) => {
    const code = character.codePointAt(0) as number;
    if (code < 0x80)
      return kept.includes(character) ? character : `%${code.toString(16).toUpperCase().padStart(2, "0")}`;
    // Half of a surrogate pair has no UTF-8 form.
    return encodeURIComponent(code >= 0xd800 && code <= 0xdfff ? "\ufffd" : character);
  });
}
