const NOT_ASCII = /[\x80-\uffff]/;
const CASED = /\p{Cased}/u;
const UPPER = /\p{Uppercase}/u;
const LOWER = /\p{Lowercase}/u;
const HAS_TITLE_FORM = /\p{Changes_When_Titlecased}/u;
const LATER_CAPITALS = /(?<=[\p{Lu}])\p{Lu}+/u;
const CHEROKEE = /\p{Script=Cherokee}/u;
const OUT_OF_TITLE_CASE = /\p{Cased}[\p{Uppercase}\p{Lt}]|(?<!\p{Cased})\p{Lowercase}/u;
const DIGRAPHS = ["ǅ", "ǈ", "ǋ", "ǲ"];
const IOTA_BELOW = "\u0345";

/** The form that starts a word. JavaScript has only upper case, which differs for ligatures and some Greek. */
function titleLetter(letter: string): string {
  if (!HAS_TITLE_FORM.test(letter) && !DIGRAPHS.some((digraph) => digraph.toUpperCase() === letter)) return letter;
  const upper = letter.toUpperCase();
  const digraph = DIGRAPHS.find((each) => each.toUpperCase() === upper);
  if (digraph !== undefined) return digraph;
  if (letter !== IOTA_BELOW && letter.normalize("NFD").endsWith(IOTA_BELOW)) {
    const marked = upper.slice(0, -1) + IOTA_BELOW;
    const composed = marked.normalize("NFC");
    return composed.length === 1 ? composed : marked;
  }
  return upper.replace(LATER_CAPITALS, (rest) => rest.toLowerCase());
}

/** Maps each character, given its lower-case form in context: a Greek sigma changes at the end of a word. */
function mapCase(text: string, change: (character: string, lower: string, previous: string) => string): string {
  const lowered = text.toLowerCase();
  let result = "";
  let offset = 0;
  let previous = "";
  for (const character of text) {
    const end = offset + character.toLowerCase().length;
    result += change(character, lowered.slice(offset, end), previous);
    offset = end;
    previous = character;
  }
  return result;
}

/** Python's `title()`. */
export function titleCase(text: string): string {
  if (!NOT_ASCII.test(text)) return text.toLowerCase().replace(/(?<![a-z])[a-z]/g, (first) => first.toUpperCase());
  return mapCase(text, (character, lower, previous) => (CASED.test(previous) ? lower : titleLetter(character)));
}

export function capitalize(text: string): string {
  return mapCase(text, (character, lower, previous) => (previous === "" ? titleLetter(character) : lower));
}

export function swapCase(text: string): string {
  return mapCase(text, (character, lower) =>
    UPPER.test(character) ? lower : LOWER.test(character) ? character.toUpperCase() : character,
  );
}

/** Python's `casefold()`. Unicode folds Cherokee to upper case, and leaves the dotless i alone. */
export function caseFold(text: string): string {
  return text.toLowerCase().replace(/[^\0-\x7f\u0131]/gu, (letter) => {
    const upper = letter.toUpperCase();
    return CHEROKEE.test(letter) ? upper : upper.toLowerCase();
  });
}

/** Python's `istitle()`. */
export function isTitleCase(text: string): boolean {
  return CASED.test(text) && !OUT_OF_TITLE_CASE.test(text);
}
