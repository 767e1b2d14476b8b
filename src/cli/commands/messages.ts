import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { CORE_RULES, normaliseLanguage, realPath } from "../../engine/index.js";
import { errors, withPercentsDoubled } from "../../tree/index.js";
import { openEngine } from "../config.js";
import { count, print, shortPath } from "../output.js";
import { unitToTranslate } from "../own-units.js";
import { command, UsageError } from "../usage.js";

const MOST_SHOWN = 10;

/** Django keeps `pt-br` in `pt_BR`, and `zh-hans` in `zh_Hans`. */
function folderNameOf(language: string): string {
  return language.replace(/-(.)([^-@]*)/, (_, first: string, rest: string) =>
    rest.length > 1 ? `_${first.toUpperCase()}${rest}` : `_${first}${rest}`.toUpperCase(),
  );
}

/** The `.po` file of each language that is asked for, or else of each that has one, by the name of its folder. */
function cataloguesIn(folder: string, languages: readonly string[]): Map<string, string> {
  const pathOf = (locale: string): string => join(folder, locale, "LC_MESSAGES", "django.po");
  const present = existsSync(folder) ? readdirSync(folder).sort() : [];
  const locales = languages.map((given) => {
    const [isLanguage, wanted] = CORE_RULES.language;
    if (!isLanguage(given)) throw new UsageError(`--locale takes ${wanted}, not '${given}'.`);
    const language = normaliseLanguage(given);
    const locale = present.find((name) => normaliseLanguage(name) === language) ?? folderNameOf(language);
    const compiled = pathOf(locale).replace(/po$/, "mo");
    if (existsSync(pathOf(locale)) || !existsSync(compiled)) return locale;
    throw errors.invalidFile(compiled, "A new django.po would hide these translations. Make it with 'msgunfmt' first.");
  });
  const chosen = languages.length > 0 ? locales : present.filter((name) => existsSync(pathOf(name)));
  if (chosen.length === 0)
    throw new UsageError(`${shortPath(folder)} has no catalogue yet. Name one, as in --locale de.`);
  return new Map(chosen.map((locale) => [locale, pathOf(locale)]));
}

/** A write that fails half-way leaves the translations as they were. */
function replaceFile(path: string, bytes: Buffer): void {
  mkdirSync(dirname(path), { recursive: true });
  const target = realPath(path);
  writeFileSync(`${target}.new`, bytes);
  renameSync(`${target}.new`, target);
}

export const messages = command({
  name: "messages",
  description: "Put the texts to translate into the .po files",
  options: {
    locale: {
      type: "string",
      short: "l",
      multiple: true,
      description: "A language. Default: all that have a .po file",
    },
    ignore: { type: "string", short: "i", multiple: true, description: "A folder or a glob of files to leave out" },
    check: { type: "boolean", description: "Write nothing, and fail if a file is out of date" },
  },
  async run({ options }) {
    const { locale: languages = [], ignore = [] } = options as { locale?: string[]; ignore?: string[] };
    const engine = await openEngine(options);
    const [folder] = unitToTranslate(engine).settings.localeDirs;
    if (folder === undefined)
      throw errors.invalidSetting(
        "localeDirs",
        'must name a folder for the .po files. Add localeDirs: ["locale"] to the config.',
      );
    const catalogues = cataloguesIn(folder, languages);
    // The other commands start sooner without its parser and its writer.
    const { findMessages, keyOf, keysInKits, updateCatalogue } = await import("../messages/index.js");
    const found = findMessages(engine, ignore);
    // A text from code also finds the entry that it has in a template, where percent signs are doubled.
    const doubled = found.map(({ context, id }) => keyOf({ context, id: withPercentsDoubled(id) }));
    const kept = new Set([...keysInKits(engine), ...doubled]);
    // All files are read before any is written.
    const updates = [...catalogues].map(([locale, path]) => ({
      path,
      ...updateCatalogue(shortPath(path), existsSync(path) ? readFileSync(path) : undefined, locale, found, kept),
    }));
    for (const { path, bytes, changes } of updates) {
      const isDue = options.check ? changes.length > 0 : bytes !== undefined;
      if (isDue && !options.check) replaceFile(path, bytes as Buffer);
      const state = !isDue ? "is up to date" : options.check ? "is out of date" : "is written";
      print(`${shortPath(path)} ${state}, for ${count(found.length, "text")}.`);
      for (const change of changes.slice(0, MOST_SHOWN)) print(`  ${change}`);
      if (changes.length > MOST_SHOWN) print(`  … and ${changes.length - MOST_SHOWN} more.`);
    }
    if (!options.check || updates.every(({ changes }) => changes.length === 0)) return 0;
    print("Run 'djsx messages' without --check.");
    return 1;
  },
});
