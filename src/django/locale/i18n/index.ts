import { errors } from "../../../tree/index.js";
import { Library } from "../../library/index.js";
import { blocktranslate } from "./blocktranslate.js";
import { language } from "./language.js";
import { isLanguageCode, languageInfo } from "./language-info.js";
import {
  getAvailableLanguages,
  getCurrentLanguage,
  getCurrentLanguageBidi,
  getLanguageInfo,
  getLanguageInfoList,
} from "./language-lookups.js";
import { translate } from "./translate.js";

export { parseBlockMessage } from "./block-message.js";
export { createLocale } from "./locale.js";
export { literalMessageId } from "./translate.js";

/** What `{% load i18n %}` adds. `languages` are the codes that `get_available_languages` lists. */
export function createI18nLibrary({ languages }: { languages: readonly string[] }): Library {
  if (!languages.every(isLanguageCode)) {
    throw errors.invalidSetting("languages", 'must be a list of language codes, such as ["en", "pt-br"].');
  }
  const library = new Library()
    .tag("translate", translate)
    .tag("trans", translate)
    .inlineTag("blocktranslate", blocktranslate)
    .inlineTag("blocktrans", blocktranslate)
    .tag("language", language)
    .tag("get_available_languages", getAvailableLanguages(languages))
    .tag("get_current_language", getCurrentLanguage)
    .tag("get_current_language_bidi", getCurrentLanguageBidi)
    .tag("get_language_info", getLanguageInfo)
    .tag("get_language_info_list", getLanguageInfoList);
  for (const field of ["name", "name_local", "name_translated", "bidi"] as const) {
    library.filter(`language_${field}`, (code, _, environment) => languageInfo(code, environment)[field], {
      argument: "none",
    });
  }
  return library;
}
