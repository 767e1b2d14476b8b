import { type DateFormats, deriveFormats, ENGLISH_FORMATS } from "./date-formats.js";
import { regionalIntl } from "./intl.js";
import { deriveSeparators, ENGLISH_SEPARATORS, type Separators } from "./separators.js";

export function formatsOf(language: string): DateFormats {
  const intl = regionalIntl(language);
  return intl?.once("formats", () => deriveFormats(intl)) ?? ENGLISH_FORMATS;
}

export function separatorsOf(language: string): Separators {
  const intl = regionalIntl(language);
  return intl?.once("separators", () => deriveSeparators(intl)) ?? ENGLISH_SEPARATORS;
}
