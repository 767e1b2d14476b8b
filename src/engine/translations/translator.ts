import { RecentMap, type Translator } from "../../tree/index.js";
import { Catalogue } from "./catalogue.js";
import { filesFor, type LocaleFolder, scanLocaleFolder } from "./locale-folders.js";

// A language code can come from a request, so both the number of codes kept and their length are bounded.
const REMEMBERED_LANGUAGES = 1024;
const LONGEST_CODE = 64;
/** English is the language of the messages themselves, and `und` turns translation off. */
const WITHOUT_FALLBACK = /^(?:en|und)(?:[-_]|$)/i;

const untranslated: Translator = {
  translate: (_language, message) => message,
  translatePlural: (_language, singular, plural, count) => (count === 1 ? singular : plural),
};

function firstFound(
  catalogues: readonly Catalogue[],
  find: (each: Catalogue) => string | undefined,
): string | undefined {
  for (const catalogue of catalogues) {
    const found = find(catalogue);
    if (found !== undefined) return found;
  }
  return undefined;
}

/**
 * Translates from `<dir>/<locale>/LC_MESSAGES/django.po` or `.mo`, reading each file when it is first needed.
 * What a language lacks comes from `defaultLanguage`, as it comes from `LANGUAGE_CODE` in Django.
 * For a kit, the catalogues in `appDirs` come before all of its own. `watch` hears of each path before it is read.
 */
export function createTranslator(
  localeDirs: readonly string[],
  defaultLanguage?: string,
  appDirs: readonly string[] = [],
  watch?: (path: string) => void,
): Translator & { forget?(): void } {
  if (localeDirs.length + appDirs.length === 0) return untranslated;

  const byFile = new Map<string, Catalogue>();
  let byLanguage = new RecentMap<string, readonly Catalogue[]>(REMEMBERED_LANGUAGES);
  let groups: readonly LocaleFolder[][] | undefined;

  function load(file: string): Catalogue {
    const catalogue = byFile.get(file) ?? new Catalogue(file);
    byFile.set(file, catalogue);
    return catalogue;
  }

  function search(language: string): readonly Catalogue[] {
    groups ??= [appDirs, localeDirs].map((dirs) => dirs.map((dir) => scanLocaleFolder(dir, watch)));
    const files = groups.flatMap((folders) => filesFor(folders, language));
    if (defaultLanguage !== undefined && !WITHOUT_FALLBACK.test(language)) {
      files.push(...groups.flatMap((folders) => filesFor(folders, defaultLanguage)));
    }
    return [...new Set(files)].map(load);
  }

  const cataloguesFor = (language: string): readonly Catalogue[] =>
    byLanguage.ensure(language.slice(0, LONGEST_CODE), search);

  const find = (language: string, message: string, context?: string): string | undefined =>
    firstFound(cataloguesFor(language), (each) => each.find(message, context));

  return {
    forget() {
      byFile.clear();
      byLanguage = new RecentMap(REMEMBERED_LANGUAGES);
      groups = undefined;
    },

    find,
    translate: (language, message, context) => find(language, message, context) ?? message,

    translatePlural(language, singular, plural, count, context) {
      const findIn = (scope: string | undefined): string | undefined =>
        firstFound(cataloguesFor(language), (each) => each.findPlural(singular, count, scope));
      // Django tries again without the context for plurals, though not for singulars.
      const found = findIn(context) ?? (context ? findIn(undefined) : undefined);
      return found ?? untranslated.translatePlural(language, singular, plural, count);
    },
  };
}
