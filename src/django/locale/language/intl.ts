import { RecentMap } from "../../../tree/index.js";

/** Intl's formatters for one of its locales. Like Django's, they use the Gregorian calendar and 0 to 9. */
export class LanguageIntl {
  readonly locale: Intl.Locale;
  /** Its formats are Django's own. The locale's fields take a call into ICU for each read. */
  readonly isAmerican: boolean;
  readonly #made = new Map<string, unknown>();
  readonly #dateFormats = new Map<string, Intl.DateTimeFormat>();

  constructor(tag: string) {
    this.locale = new Intl.Locale(tag, { calendar: "gregory", numberingSystem: "latn" });
    this.isAmerican = this.locale.baseName === "en-US" || this.locale.baseName === "en";
  }

  /** Keeps a value for as long as the language stays in the cache. Keys must come from a fixed set. */
  once<T>(key: string, make: () => T): T {
    if (!this.#made.has(key)) {
      this.#made.set(key, make());
      this.#dateFormats.clear();
    }
    return this.#made.get(key) as T;
  }

  /** For use inside `once`, which keeps the text and drops the formatter: each takes 30 kB outside the heap. */
  dates(options: Intl.DateTimeFormatOptions): Intl.DateTimeFormat {
    const key = JSON.stringify(options);
    const format = this.#dateFormats.get(key) ?? new Intl.DateTimeFormat(this.locale, { ...options, timeZone: "UTC" });
    this.#dateFormats.set(key, format);
    return format;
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

// Codes may come from requests, and are endless. Intl has under 1,000 locales, and the codes share those.
const MOST_LOCALES = 1024;
const byLocale = new RecentMap<string, LanguageIntl>(MOST_LOCALES);
const byCode = new RecentMap<string, LanguageIntl | false>(MOST_LOCALES);

function resolve(language: string): LanguageIntl | false {
  try {
    // For a language that it lacks, Intl would answer in the machine's own.
    const [tag] = Intl.DateTimeFormat.supportedLocalesOf(language.replaceAll("_", "-"));
    if (tag === undefined) return false;
    const { baseName } = new Intl.Locale(new Intl.NumberFormat(tag).resolvedOptions().locale);
    const { hourCycle } = new Intl.Locale(tag);
    return byLocale.ensure(hourCycle ? `${baseName}-u-hc-${hourCycle}` : baseName, (own) => new LanguageIntl(own));
  } catch {
    return false;
  }
}

/** Intl for the nearest locale that it has, such as `de` for `de-xx`. */
export function nearestIntl(language: string): LanguageIntl | undefined {
  return byCode.ensure(language, resolve) || undefined;
}

/** Intl for a language's formats. `undefined` where those are Django's own, American ones. */
export function regionalIntl(language: string): LanguageIntl | undefined {
  if (language === "en-us" || language === "en") return undefined;
  const intl = nearestIntl(language);
  return intl?.isAmerican ? undefined : intl;
}

/** Intl for a language's words. `undefined` for any kind of English, and for a language that Intl lacks. */
export function intlFor(language: string): LanguageIntl | undefined {
  const intl = regionalIntl(language);
  return intl?.once("is English", () => intl.locale.language === "en") ? undefined : intl;
}
