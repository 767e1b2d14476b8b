import { Library } from "../library/index.js";

export function createI18nLibrary(_options: { languages: readonly string[] }): Library {
  return new Library();
}
