export {
  environmentOfText,
  expectLazyTexts,
  findTranslation,
  gettextLazy,
  inLanguageOf,
  keepingLanguage,
  LazyText,
  resolveText,
  translateText,
  withPercentsDoubled,
  withTextsResolved,
} from "./lazy-text.js";
export type { Locale, MessageValues } from "./locale.js";
export {
  type DeclaredGlobals,
  type DeclaredLocals,
  type Locals,
  type RequestContext,
  readRequestValue,
  requestContextAt,
} from "./request.js";
export type { UrlArguments, UrlBuilder, UrlName, UrlNames } from "./urls.js";
