import { type Environment, errors } from "../../../tree/index.js";
import { repr, toText } from "../../values/index.js";
import { nearestIntl } from "../language/index.js";

/** What `{% get_language_info %}` gives, under Django's keys. */
export interface LanguageInfo {
  readonly bidi: boolean;
  readonly code: string;
  readonly name: string;
  readonly name_local: string;
  readonly name_translated: string;
}

/** `textInfo` in Node 20, and `getTextInfo()` in later runtimes. */
interface LocaleWithDirection {
  readonly textInfo?: { readonly direction?: string };
  getTextInfo?(): { readonly direction?: string };
}

/** The variants that Django tells apart. It describes any other, such as `en-us`, as its base language. */
const VARIANTS = /^(?:ar-dz|en-(?:au|gb)|es-(?:ar|co|mx|ni|ve)|pt-br|sr-latn|zh-han[st])$/;

export function isLanguageCode(code: unknown): code is string {
  if (typeof code !== "string") return false;
  try {
    return Intl.getCanonicalLocales(code).length === 1;
  } catch {
    return false;
  }
}

/** A language's name in another language, or in English where `Intl` lacks that one. */
export function languageName(code: string, inLanguage: string): string | undefined {
  const intl = nearestIntl(inLanguage) ?? nearestIntl("en");
  const names = intl?.once(
    "names",
    () => new Intl.DisplayNames([intl.locale, "en"], { type: "language", fallback: "none" }),
  );
  return isLanguageCode(code) ? names?.of(new Intl.Locale(code).baseName) : undefined;
}

export function isRightToLeft(code: string): boolean {
  if (!isLanguageCode(code)) return false;
  const locale = new Intl.Locale(code) as LocaleWithDirection;
  return (locale.getTextInfo?.() ?? locale.textInfo)?.direction === "rtl";
}

function describedCode(code: string): string {
  if (/^zh-(?:cn|my|sg)$/.test(code)) return "zh-hans";
  if (/^zh-(?:hk|mo|tw)$/.test(code)) return "zh-hant";
  return VARIANTS.test(code) ? code : (code.split("-")[0] as string);
}

export function languageInfo(value: unknown, { language }: Environment): LanguageInfo {
  const code = describedCode(toText(value));
  const name = code === code.toLowerCase() ? languageName(code, "en") : undefined;
  if (name === undefined) {
    throw errors.invalidValue(`Unknown language code ${repr(value)}. Use one in lower case, such as 'de' or 'pt-br'.`);
  }
  return {
    bidi: isRightToLeft(code),
    code,
    name,
    name_local: languageName(code, code) ?? name,
    name_translated: languageName(code, language) ?? name,
  };
}
