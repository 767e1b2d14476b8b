import { RecentMap } from "../../../tree/index.js";

/** Intl's formatters for one language, each made once. Like Django's, they use the Gregorian calendar and 0 to 9. */
export class LanguageIntl {
  readonly locale: Intl.Locale;
  readonly #made = new Map<string, unknown>();

  constructor(tag: string) {
    this.locale = new Intl.Locale(tag, { calendar: "gregory", numberingSystem: "latn" });
  }

  /** Keeps a value for as long as the language stays in the cache. Keys must come from a fixed set. */
  once<T>(key: string, make: () => T): T {
    if (!this.#made.has(key)) this.#made.set(key, make());
    return this.#made.get(key) as T;
  }

  dates(options: Intl.DateTimeFormatOptions): Intl.DateTimeFormat {
    const make = (): Intl.DateTimeFormat => new Intl.DateTimeFormat(this.locale, { ...options, timeZone: "UTC" });
    return this.once(`dates ${JSON.stringify(options)}`, make);
  }

  numbers(options: Intl.NumberFormatOptions): Intl.NumberFormat {
    return this.once(`numbers ${JSON.stringify(options)}`, () => new Intl.NumberFormat(this.locale, options));
  }

  /** Such as "3 days". */
  amount(count: number, unit: string): string {
    return this.numbers({ style: "unit", unit, unitDisplay: "long", useGrouping: false }).format(count);
  }

  /** Such as "3 days ago", or with `"auto"` "yesterday". */
  relative(count: number, unit: Intl.RelativeTimeFormatUnit, numeric: "always" | "auto" = "always"): string {
    return this.once(numeric, () => new Intl.RelativeTimeFormat(this.locale, { numeric })).format(count, unit);
  }
}

function create(language: string): LanguageIntl | false {
  try {
    // For a language that it lacks, Intl would answer in the machine's own.
    const [tag] = Intl.DateTimeFormat.supportedLocalesOf(language.replaceAll("_", "-"));
    return tag !== undefined && new LanguageIntl(tag);
  } catch {
    return false;
  }
}

const languages = new RecentMap<string, LanguageIntl | false>(128);

/** Intl for a language's formats. `undefined` where those are Django's own, American ones. */
export function regionalIntl(language: string): LanguageIntl | undefined {
  if (language === "en-us" || language === "en") return undefined;
  const intl = languages.ensure(language, create);
  return intl && intl.locale.baseName !== "en-US" && intl.locale.baseName !== "en" ? intl : undefined;
}

/** Intl for a language's words. `undefined` for any kind of English, and for a language that Intl lacks. */
export function intlFor(language: string): LanguageIntl | undefined {
  const intl = regionalIntl(language);
  return intl?.once("is English", () => intl.locale.language === "en") ? undefined : intl;
}
