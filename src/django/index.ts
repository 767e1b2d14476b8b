export {
  type CheckedProject,
  type CheckedSource,
  Checker,
  ExpectedErrors,
  extendsTagOf,
  type ParsedTemplate,
  ParsedTemplates,
  parseForTools,
  slotFacts,
  toJsonSchema,
  upgradeSyntax,
} from "./check/index.js";
export {
  type CodeStore,
  type CompilerSettings,
  compileTemplate,
  FACTORY_PARAMETERS,
  type Factory,
} from "./codegen/index.js";
export {
  type BlockTagCall,
  type Body,
  type BodyOptions,
  type Expression,
  type FilterFunction,
  type FilterOptions,
  Library,
  type TagCall,
  type TagContext,
  type TagFunction,
  type TagNode,
  type TagParser,
  type TagToken,
  type TemplateTagCall,
  type TemplateTagOptions,
  type Token,
} from "./library/index.js";
export { createLocale, literalMessageId, parseBlockMessage } from "./locale/i18n/index.js";
export {
  AwareDate,
  asDate,
  CalendarDay,
  clockOf,
  DAY,
  isoDate,
  isoTime,
  isTimeZone,
  kindOfDate,
  momentIn,
  NaiveDate,
  parseIso,
  plainDate,
  TimeOfDay,
  ZonedDate,
} from "./locale/index.js";
export { findNodes, fixedText, pathsOf, splitWords, tokenize, unquote, walk } from "./parse/index.js";
export { type ComponentSource, componentTemplate, toPlain } from "./runtime/components/index.js";
export { AttributeMap, type CottonFiles, fileComponent } from "./runtime/cotton/index.js";
export {
  type CompiledTemplate,
  componentVars,
  LOOP,
  resolveName,
  TemplateRun,
  type TemplateStore,
  toVariables,
  writeNamed,
} from "./runtime/index.js";
export { standardBuiltins, standardLibraries } from "./standard.js";
export { createComponentLibrary, FORMATTERS, type TagFormatter } from "./tags/components/index.js";
export { createCottonSyntax } from "./tags/cotton/index.js";
export { TWEAKABLE, type Tweak, type Tweakable } from "./tags/index.js";
export {
  type Blame,
  declaredContextOf,
  emitTypes,
  type Mapping,
  TypedCode,
  type TypedProject,
  type TypedTemplate,
  textOfCode,
  withImportsFrom,
} from "./types/index.js";
export {
  createLocator,
  createReverser,
  createUrlBuilder,
  parseRoute,
  quote,
  type Reverser,
  readPrefix,
  type StaticUrl,
  type UrlConverter,
  type UrlFunction,
  type UrlPattern,
  type Urls,
} from "./urls/index.js";
export {
  asDecimal,
  Decimal,
  decimal,
  dictEntries,
  isDict,
  TEMPLATE_NAMES,
  Tuple,
  toInt,
  toText,
  tuple,
  WholeFloat,
} from "./values/index.js";
