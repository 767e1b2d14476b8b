import { readCatalogueFile } from "./catalogue-file.js";
import { type PluralRule, parsePluralRule } from "./plural-rule.js";

type Forms = readonly string[];

function keyOf(message: string, context: string | undefined): string {
  return context ? `${context}\x04${message}` : message;
}

/** The translations in one file. */
export class Catalogue {
  readonly #singulars = new Map<string, Forms>();
  readonly #plurals = new Map<string, Forms>();
  readonly #pluralRule: PluralRule;

  constructor(file: string) {
    const { pluralForms, entries } = readCatalogueFile(file);
    this.#pluralRule = parsePluralRule(pluralForms, file);
    for (const { context, id, isPlural, forms } of entries) {
      // Django never asks for the empty context.
      if (context !== "") (isPlural ? this.#plurals : this.#singulars).set(keyOf(id, context), forms);
    }
  }

  /** A message that only has plural forms answers with its form for one. */
  find(message: string, context: string | undefined): string | undefined {
    return this.#singulars.get(keyOf(message, context))?.[0] ?? this.findPlural(message, 1, context);
  }

  findPlural(singular: string, count: number, context: string | undefined): string | undefined {
    return this.#plurals.get(keyOf(singular, context))?.[this.#pluralRule(count)];
  }
}
