export type {
  Asset,
  AssetStore,
  Dependencies,
  DependenciesEvent,
  DependencyCollection,
  InsertOptions,
} from "./assets/index.js";
export {
  assetName,
  contentTypeOf,
  glob,
  hashOf,
  isGlob,
  isTemplateFile,
  languageOf,
  refusalOf,
  rewriteCssUrls,
  rewriteReferences,
  stemOf,
} from "./assets/index.js";
export {
  COMPONENT,
  COUNT,
  checkOptions,
  FLAG,
  FUNCTION,
  isObject,
  OBJECT,
  objectOf,
  oneOf,
  type Rule,
  type Rules,
  TEXT,
  withoutUndefined,
} from "./check-options.js";
export type { ComponentFileEntry, ModuleImporter } from "./discovery/index.js";
export { isServerModule } from "./discovery/index.js";
export { Engine } from "./engine.js";
export type {
  Command,
  CommandCall,
  CommandOption,
  ComponentCreatedEvent,
  ComponentDataEvent,
  ComponentEvent,
  ComponentInputEvent,
  ComponentRenderedEvent,
  Extension,
  ExtensionCreatedEvent,
  LoadedEvent,
  RegistrationEvent,
  SlotRenderedEvent,
} from "./extensions/index.js";
export {
  type BuiltFiles,
  type Bundled,
  entriesOf,
  HOST,
  type Host,
  host,
  kindOf,
  realPath,
  withHost,
} from "./host/index.js";
export { defineKit, type EngineUnit, Kit, type KitOptions, kitOf } from "./kits/index.js";
export {
  type Callback,
  type CallbackLoader,
  decodeFile,
  fromCallback,
  type LoadedSource,
  listFiles,
  nameWithin,
  pathsOfModule,
  readCode,
  readComponentFile,
  readFrom,
  readText,
  staysInside,
  type TemplateLoader,
  type Templates,
  toPath,
  twinOf,
  walkFiles,
} from "./loading/index.js";
export { Registry, type RegistrySettings } from "./registry.js";
export * from "./routes/index.js";
export {
  CORE_RULES,
  type ContextProcessor,
  type CoreOptions,
  type CottonOptions,
  normaliseLanguage,
  type RenderOptions,
  resolveSettings,
  SERVER_VARIABLES,
} from "./settings/index.js";
export {
  type PoEntry,
  type PoFile,
  parsePluralRule,
  parsePo,
  readPoFile,
  scanLocaleFolder,
} from "./translations/index.js";
