import { defaultFilters } from "./filters/index.js";
import type { Library } from "./library/index.js";
import { createI18nLibrary } from "./locale/i18n/index.js";
import { humanizeLibrary, l10nLibrary, localeBuiltins, tzLibrary } from "./locale/index.js";
import { controlTags, createDebugTag, outputTags, portalTags } from "./tags/index.js";
import { createStaticLibrary, createUrlTags, type StaticUrl, type Urls } from "./urls/index.js";

export interface StandardSettings {
  readonly debug: boolean;
  readonly urls: Urls | undefined;
  readonly staticUrl: StaticUrl;
  readonly mediaUrl: string;
  readonly languages: readonly string[];
}

/** What every Django template can use without `{% load %}`. */
export function standardBuiltins({ debug, urls }: StandardSettings): Library[] {
  return [
    portalTags,
    createDebugTag(debug),
    createUrlTags(urls),
    outputTags,
    localeBuiltins,
    defaultFilters,
    controlTags,
  ];
}

/** The libraries that come with Django. `cache` is an extension's. */
export function standardLibraries(settings: StandardSettings): Record<string, Library> {
  return {
    humanize: humanizeLibrary,
    i18n: createI18nLibrary(settings),
    l10n: l10nLibrary,
    static: createStaticLibrary(settings),
    tz: tzLibrary,
  };
}
