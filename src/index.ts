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

export type { Dependency, DepsStrategy } from "./deps/index.js";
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
export { asView, type CacheStore, type ComponentUrlOptions, getComponentUrl } from "./extensions/index.js";
export {
  type AnswerOptions,
  type CacheOptions,
  type Component,
  type ComponentOptions,
  CssDependencies,
  composeAttributes,
  type DebugHighlightOptions,
  Defer,
  type DeferProps,
  Dynamic,
  defineComponent,
  type Endpoint,
  ErrorFallback,
  type ExtensionOptions,
  JsDependencies,
  type Media,
  mergeAttributes,
  Preload,
  type PreloadProps,
  Provide,
  type RouteContext,
  type RouteHandler,
  renderAs,
  Slot,
  type SlotDeclaration,
  type SlotFill,
  slot,
  Template,
  useInject,
  type ViewContext,
  type ViewOptions,
} from "./jsx/index.js";
export type { TemplateContexts, TemplateGlobals } from "./tree/index.js";
export {
  AlreadyRegistered,
  type AnyComponent,
  type Attributes,
  type ComponentLookup,
  type ContextBehavior,
  type Environment,
  type ErrorCode,
  formatAttributes,
  type Limits,
  type MediaEntry,
  NotRegistered,
  type Recording,
  type RenderOutcome,
  replay,
  SafeString,
  type Self,
  type SlotContext,
  type SlotFunction,
  type SourceLocation,
  safe,
  TemplateDoesNotExist,
  TemplateError,
  TemplateSyntaxError,
} from "./tree/index.js";
