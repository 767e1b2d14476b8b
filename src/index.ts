import { CORE_RULES, type CoreOptions, checkOptions, Engine, host, resolveSettings } from "./engine/index.js";
import {
  CACHE_RULES,
  type CacheSettings,
  createCacheExtension,
  createViewsExtension,
  debugHighlightExtension,
  defaultsExtension,
} from "./extensions/index.js";

/** What `createEngine` takes. */
export interface EngineOptions extends CoreOptions, CacheSettings {}

/**
 * Makes an engine, which has its own settings, templates, registry and cache.
 *
 * @example
 * const engine = createEngine({ dirs: ["templates"], componentDirs: ["components"] });
 * const html = engine.renderTemplate("home.html", { name: "Ada" });
 */
export function createEngine(given: EngineOptions = {}): Engine {
  checkOptions(given, { ...CORE_RULES, ...CACHE_RULES }, "an engine's settings");
  const options = host()?.adapt?.(given) ?? given;
  const settings = resolveSettings(options);
  // The cache comes last, so that its key sees the final inputs and it stores the final HTML.
  return new Engine(settings, [
    defaultsExtension,
    createViewsExtension(),
    ...settings.extensions,
    debugHighlightExtension,
    createCacheExtension(options),
  ]);
}

export type { Dependency, DepsChoice, DepsStrategy } from "./deps/index.js";
export {
  type BlockTagCall,
  type Body,
  type BodyOptions,
  type Decimal,
  decimal,
  type Expression,
  type FilterFunction,
  type FilterOptions,
  Library,
  plainDate,
  type StaticUrl,
  type TagCall,
  type TagContext,
  type TagFormatter,
  type TagFunction,
  type TagNode,
  type TagParser,
  type TagToken,
  type TemplateTagCall,
  type TemplateTagOptions,
  type Token,
  type UrlFunction,
  type UrlPattern,
  type Urls,
} from "./django/index.js";
export {
  type Asset,
  type AssetStore,
  type CallbackLoader,
  type Command,
  type CommandCall,
  type CommandOption,
  type ComponentCreatedEvent,
  type ComponentDataEvent,
  type ComponentEvent,
  type ComponentFileEntry,
  type ComponentInputEvent,
  type ComponentRenderedEvent,
  type ContextProcessor,
  type CottonOptions,
  type Dependencies,
  type DependenciesEvent,
  type DependencyCollection,
  type DispatchOptions,
  type Engine,
  type Extension,
  type ExtensionCreatedEvent,
  type HandleOptions,
  type HandleOptionsSource,
  type InsertOptions,
  type LoadedEvent,
  type LoadedSource,
  type ModuleImporter,
  type RegistrationEvent,
  Registry,
  type RegistrySettings,
  type RenderOptions,
  type ResponseOptions,
  type Route,
  type SlotRenderedEvent,
  type TemplateLoader,
} from "./engine/index.js";
export {
  asView,
  type CacheStore,
  type ComponentUrlOptions,
  getComponentUrl,
  type QueryValue,
} from "./extensions/index.js";
export {
  type AnswerOptions,
  type AttributeSets,
  awaited,
  type CacheOptions,
  type Component,
  type ComponentOptions,
  CssDependencies,
  composeAttributes,
  type DebugHighlightOptions,
  Defer,
  type DeferProps,
  Dynamic,
  type DynamicProps,
  defineComponent,
  type Endpoint,
  ErrorFallback,
  type ExtensionOptions,
  JsDependencies,
  type Media,
  type MediaEntries,
  mergeAttributes,
  type ObjectView,
  Preload,
  type PreloadProps,
  Provide,
  type ProvideProps,
  type RouteContext,
  type RouteHandler,
  renderAs,
  Slot,
  type SlotDeclaration,
  type SlotFill,
  slot,
  Template,
  type TemplateProps,
  useInject,
  type ViewContext,
  type ViewOptions,
} from "./jsx/index.js";
export type { ContextOf, TemplateContexts, TemplateGlobals, TemplateName } from "./tree/index.js";
export {
  AlreadyRegistered,
  type AnyComponent,
  type Attributes,
  type ComponentLookup,
  type ContextBehavior,
  type Environment,
  type Equals,
  type ErrorCode,
  formatAttributes,
  type Limits,
  type MaybePromise,
  type MediaEntry,
  NotRegistered,
  type Recording,
  type RenderOutcome,
  replay,
  SafeString,
  type Self,
  type SlotContext,
  type SlotFunction,
  type SlotProps,
  type SourceLocation,
  safe,
  TemplateDoesNotExist,
  TemplateError,
  TemplateSyntaxError,
  type TrackedInputs,
  type Translator,
} from "./tree/index.js";
