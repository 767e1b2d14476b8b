import { type Environment, errors } from "../../../tree/index.js";
import type { TagFunction } from "../../library/index.js";
import { isText, repr, toList, tuple } from "../../values/index.js";
import { NO_LANGUAGE } from "./language.js";
import { isRightToLeft, languageInfo, languageName } from "./language-info.js";

/** A tag written `{% tag as name %}`. */
function settingTag(read: (environment: Environment) => unknown): TagFunction {
  return ({ name, args: [as, target, extra] }, parser) => {
    if (as !== "as" || target === undefined || extra !== undefined) {
      throw parser.error(`'${name}' is written {% ${name} as name %}.`);
    }
    return { setsVariables: true, render: (context) => context.set(target, read(context.environment)) };
  };
}

/** A tag written `{% tag for value as name %}`. */
function describingTag(describe: (value: unknown, environment: Environment) => unknown): TagFunction {
  return ({ name, args: [keyword, value, as, target, extra] }, parser) => {
    if (keyword !== "for" || value === undefined || as !== "as" || target === undefined || extra !== undefined) {
      throw parser.error(`'${name}' is written {% ${name} for value as name %}.`);
    }
    const expression = parser.expression(value);
    return {
      setsVariables: true,
      render: (context) => context.set(target, describe(context.resolve(expression), context.environment)),
    };
  };
}

export function getAvailableLanguages(codes: readonly string[]): TagFunction {
  return settingTag(({ language }) => codes.map((code) => tuple(code, languageName(code, language) ?? code)));
}

export const getCurrentLanguage: TagFunction = settingTag(({ language }) =>
  language === NO_LANGUAGE ? null : language,
);

export const getCurrentLanguageBidi: TagFunction = settingTag(({ language }) => isRightToLeft(language));

export const getLanguageInfo: TagFunction = describingTag(languageInfo);

/** Takes codes, or the `(code, name)` pairs of `get_available_languages`. */
export const getLanguageInfoList: TagFunction = describingTag((value, environment) => {
  const items = toList(value);
  if (items === undefined) {
    throw errors.invalidValue(`'get_language_info_list' needs a list of language codes, but got ${repr(value)}.`);
  }
  return items.map((item) => languageInfo(isText(item) ? item : (toList(item)?.[0] ?? item), environment));
});
