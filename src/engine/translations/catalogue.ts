import type { GetTextTranslation } from "gettext-parser";
import { readCatalogueFile } from "./catalogue-file.js";
import { type PluralRule, parsePluralRule } from "./plural-rule.js";

type Forms = readonly string[];

function keyOf(message: string, context: string | undefined): string {
  return context ? `${context}\x04${message}` : message;
}

/** The entries that `msgfmt` would compile. */
function isUsable({ msgid, msgstr, comments }: GetTextTranslation): boolean {
  return msgid !== "" && Boolean(msgstr?.[0]) && !comments?.flag?.split(/[\s,]+/).includes("fuzzy");
}

/** The translations in one file. */
export class Catalogue {
  readonly #singulars = new Map<string, Forms>();
  readonly #plurals = new Map<string, Forms>();
  readonly #pluralRule: PluralRule;

  constructor(file: string) {
    const { headers, translations } = readCatalogueFile(file);
    this.#pluralRule = parsePluralRule(headers?.["Plural-Forms"], file);
    for (const [context, entries] of Object.entries(translations)) {
      for (const entry of Object.values(entries).filter(isUsable)) {
        const table = entry.msgid_plural === undefined ? this.#singulars : this.#plurals;
        table.set(keyOf(entry.msgid, context), entry.msgstr);
      }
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
