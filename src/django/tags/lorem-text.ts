const COMMON_PARAGRAPH =
  "Lorem ipsum dolor sit amet, consectetur adipisicing elit, sed do eiusmod tempor incididunt ut labore et dolore " +
  "magna aliqua. Ut enim ad minim veniam, quis nostrud exercitation ullamco laboris nisi ut aliquip ex ea commodo " +
  "consequat. Duis aute irure dolor in reprehenderit in voluptate velit esse cillum dolore eu fugiat nulla pariatur. " +
  "Excepteur sint occaecat cupidatat non proident, sunt in culpa qui officia deserunt mollit anim id est laborum.";

const wordsOf = (text: string): string[] => text.toLowerCase().match(/[a-z]+/g) ?? [];
const COMMON_WORDS = wordsOf(COMMON_PARAGRAPH.slice(0, COMMON_PARAGRAPH.indexOf(".")));
const VOCABULARY = [...new Set(wordsOf(COMMON_PARAGRAPH))];

/** About how many characters one word or paragraph takes. */
export const TYPICAL_LENGTH = { word: 7, paragraph: COMMON_PARAGRAPH.length } as const;

function between(least: number, most: number): number {
  return least + Math.floor(Math.random() * (most - least + 1));
}

function several(count: number, make: () => string): string[] {
  return Array.from({ length: Math.max(0, count) }, make);
}

function randomWord(): string {
  return VOCABULARY[between(0, VOCABULARY.length - 1)] as string;
}

function randomSentence(): string {
  const text = several(between(1, 5), () => several(between(3, 12), randomWord).join(" ")).join(", ");
  return text.charAt(0).toUpperCase() + text.slice(1) + (between(0, 1) === 0 ? "." : "?");
}

/** `common` starts with the well-known text. A negative count then drops words from its end, as in Django. */
export function loremWords(count: number, common: boolean): string[] {
  const start = common ? COMMON_WORDS.slice(0, count) : [];
  return [...start, ...several(count - start.length, randomWord)];
}

export function loremParagraphs(count: number, common: boolean): string[] {
  const start = common && count > 0 ? [COMMON_PARAGRAPH] : [];
  return [...start, ...several(count - start.length, () => several(between(1, 4), randomSentence).join(" "))];
}
