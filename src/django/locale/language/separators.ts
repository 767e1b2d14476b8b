import { type LanguageIntl, regionalIntl } from "./intl.js";
import { avoidWrapping } from "./messages.js";

export interface Separators {
  readonly decimal: string;
  readonly thousand: string;
}

export const ENGLISH_SEPARATORS: Separators = { decimal: ".", thousand: "," };

/** Where Django groups digits otherwise than Intl does. */
const THOUSAND_SEPARATORS = new Map([
  ["es", "\u00a0"],
  ["es-ES", "\u00a0"],
  ["en-CA", "\u00a0"],
  ["pt-PT", "."],
  ["hi", ""],
  ["zh-Hans", ""],
  ["zh-Hant", ""],
]);

function deriveSeparators(intl: LanguageIntl): Separators {
  const parts = intl.numbers({}).formatToParts(1234567.5);
  const find = (type: string): string | undefined => parts.find((part) => part.type === type)?.value;
  return {
    decimal: find("decimal") ?? ".",
    thousand: THOUSAND_SEPARATORS.get(intl.locale.baseName) ?? avoidWrapping(find("group") ?? ""),
  };
}

export function separatorsOf(language: string): Separators {
  const intl = regionalIntl(language);
  return intl?.once("separators", () => deriveSeparators(intl)) ?? ENGLISH_SEPARATORS;
}
