import { defaultFilters } from "./filters/index.js";
import type { Library } from "./library/index.js";
import { createI18nLibrary } from "./locale/i18n/index.js";
import { humanizeLibrary, l10nLibrary, localeBuiltins, tzLibrary } from "./locale/index.js";
import { controlTags, createDebugTag, outputTags, portalTags, widgetTweaks } from "./tags/index.js";
import { createStaticLibrary, createUrlTags, type StaticUrl, type UrlSettings } from "./urls/index.js";

export interface StandardSettings extends UrlSettings {
  readonly debug: boolean;
  readonly staticUrl: StaticUrl;
  readonly mediaUrl: string;
  readonly languages: readonly string[];
}

/** What every Django template can use without `{% load %}`. */
export function standardBuiltins(settings: StandardSettings): Library[] {
  return [
    portalTags,
    createDebugTag(settings.debug),
    createUrlTags(settings),
    outputTags,
    localeBuiltins,
    defaultFilters,
    controlTags,
  ];
}

/** The libraries that come with Django, and django-widget-tweaks. `cache` is an extension's. */
export function standardLibraries(settings: StandardSettings): Record<string, Library> {
  return {
    humanize: humanizeLibrary,
    i18n: createI18nLibrary(settings),
    l10n: l10nLibrary,
    static: createStaticLibrary(settings),
    tz: tzLibrary,
    widget_tweaks: widgetTweaks,
  };
}
