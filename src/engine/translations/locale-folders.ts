import { join } from "node:path";
import { errors } from "../../tree/index.js";
import { entriesOf, exists } from "../host/index.js";
import { normaliseLanguage } from "../settings/index.js";

/** A folder's catalogue files, by language code in lower case with hyphens. */
export type LocaleFolder = ReadonlyMap<string, string>;

/** The source comes first, so that an edit shows without compiling and an old `.mo` cannot hide it. */
const FILE_NAMES = ["django.po", "django.mo"];

function listEntries(dir: string): string[] {
  try {
    return exists(dir) ? entriesOf(dir).map(({ name }) => name) : [];
  } catch (error) {
    throw errors.invalidFile(dir, `Cannot list this folder (${String(error)}). Check the 'localeDirs' setting.`);
  }
}

/** Paths come only from this listing and never from a language code, which may be a visitor's. */
export function scanLocaleFolder(dir: string, watch: (path: string) => void = () => {}): LocaleFolder {
  watch(dir);
  const files = new Map<string, string>();
  for (const locale of listEntries(dir)) {
    const paths = FILE_NAMES.map((name) => join(dir, locale, "LC_MESSAGES", name));
    for (const path of paths) watch(path);
    const file = paths.find(exists);
    if (file !== undefined) files.set(normaliseLanguage(locale), file);
  }
  return files;
}

/** Python's gettext also looks in `de_DE` for `de`, and before it. */
function homeLocale(language: string): string[] {
  if (!/^[a-z]{2,3}$/.test(language)) return [];
  const region = language === "pt" ? "PT" : new Intl.Locale(language).maximize().region;
  return region === undefined ? [] : [normaliseLanguage(`${language}-${region}`)];
}

/** A language's files in the order that they are asked: each folder's closest match, then the wider ones. */
export function filesFor(folders: readonly LocaleFolder[], language: string): string[] {
  const code = normaliseLanguage(language);
  const subtags = code.split("-");
  const codes = [...homeLocale(code), ...subtags.map((_, cut) => subtags.slice(0, subtags.length - cut).join("-"))];
  const matches = folders.map((folder) => codes.flatMap((each) => folder.get(each) ?? []));
  return [...matches.flatMap((files) => files.slice(0, 1)), ...matches.flatMap((files) => files.slice(1))];
}
