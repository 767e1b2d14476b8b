import {
  type Environment,
  errors,
  findTranslation,
  type Locale,
  type MessageValues,
  translateText,
  withPercentsDoubled,
} from "../../../tree/index.js";
import { formatValue } from "../../runtime/index.js";
import { asNumber, isAbsent, readDate, repr } from "../../values/index.js";
import { dateFilter } from "../dates/index.js";
import { floatformat, localizeNumber } from "../numbers/index.js";

/** Catalogues from Python code also have `%(name)d`. */
const PLACEHOLDER = /%%|%\(([^()]*)\)[sd]/g;

function checkTexts(method: string, ...texts: unknown[]): void {
  const wrong = texts.findIndex((text) => typeof text !== "string");
  if (wrong !== -1) throw errors.invalidValue(`${method} takes its texts as strings, not ${repr(texts[wrong])}.`);
}

function missingIn(message: string, values: MessageValues): string | undefined {
  const names = Array.from(message.matchAll(PLACEHOLDER), ([, name]) => name);
  return names.find(
    (name) => name !== undefined && (!(name in values) || name in {} || Reflect.get(values, name) === undefined),
  );
}

function fillIn(translation: string, original: string, values: MessageValues, environment: Environment): string {
  if (typeof values !== "object" || values === null)
    throw errors.invalidValue(`The values for ${repr(original)} must be an object, such as { name }.`);
  const missing = missingIn(original, values);
  if (missing !== undefined)
    throw errors.invalidValue(`The text ${repr(original)} has no value for %(${missing})s. Add it to the values.`);
  // A translator's slip in a placeholder shows the original, as in a template.
  const message = missingIn(translation, values) === undefined ? translation : original;
  const unescaped = { ...environment, autoescape: false };
  return message.replace(PLACEHOLDER, (_, name?: string) =>
    name === undefined ? "%" : formatValue(Reflect.get(values, name), unescaped),
  );
}

/** What code gets in place of the `i18n` tags and the filters for dates and numbers. */
export function createLocale(environment: Environment): Locale {
  const { translator, language, timeZone } = environment;

  function singular(context: string | undefined, text: string, values: MessageValues | undefined): string {
    if (values === undefined) return translateText(environment, text, context);
    return fillIn(findTranslation(environment, text, context), text, values, environment);
  }

  function plural(context: string | undefined, one: string, many: string, count: unknown, values = {}): string {
    const number = Number(asNumber(count));
    if (!Number.isFinite(number))
      throw errors.invalidValue(`The count for ${repr(many)} must be a number, but it is ${repr(count)}.`);
    const original = number === 1 ? one : many;
    const find = (id: string): string => translator.translatePlural(language, id, many, number, context);
    const found = find(one);
    const translation = found === original && one.includes("%") ? find(withPercentsDoubled(one)) : found;
    return fillIn(translation, original, { count, ...values }, environment);
  }

  return {
    language,
    timeZone,
    gettext(text, values) {
      checkTexts("gettext", text);
      return singular(undefined, text, values);
    },
    pgettext(context, text, values) {
      checkTexts("pgettext", context, text);
      return singular(context, text, values);
    },
    ngettext(one, many, count, values) {
      checkTexts("ngettext", one, many);
      return plural(undefined, one, many, count, values);
    },
    npgettext(context, one, many, count, values) {
      checkTexts("npgettext", context, one, many);
      return plural(context, one, many, count, values);
    },
    date(value, format) {
      if (isAbsent(value) || readDate(value) !== undefined) return dateFilter(value, format, environment);
      throw errors.invalidValue(`date() takes a date, or one in ISO 8601 as a string, not ${repr(value)}.`);
    },
    number(value, decimals) {
      if (isAbsent(value)) return "";
      const rounded = String(floatformat(value, decimals, environment));
      if (rounded === "") throw errors.invalidValue(`number() takes a number, not ${repr(value)}.`);
      return decimals === undefined ? localizeNumber(value, environment) : rounded;
    },
  };
}
