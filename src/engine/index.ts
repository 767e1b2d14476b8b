export type {
  Asset,
  AssetStore,
  Dependencies,
  DependenciesEvent,
  DependencyCollection,
  InsertOptions,
} from "./assets/index.js";
export {
  COUNT,
  checkOptions,
  FLAG,
  FUNCTION,
  isObject,
  objectOf,
  type Rule,
  type Rules,
  TEXT,
} from "./check-options.js";
export type { ComponentFileEntry, ModuleImporter } from "./discovery/index.js";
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
  InstanceEvent,
  LoadedEvent,
  RegistrationEvent,
  SlotRenderedEvent,
} from "./extensions/index.js";
export {
  type Callback,
  type CallbackLoader,
  decodeFile,
  fromCallback,
  type LoadedSource,
  listFiles,
  nameWithin,
  readComponentFile,
  readFrom,
  readText,
  staysInside,
  type TemplateLoader,
  type Templates,
} from "./loading/index.js";
export type { Project } from "./project.js";
export { Registry, type RegistrySettings } from "./registry.js";
export {
  type DispatchOptions,
  ENDPOINT_RULES,
  type HandleOptions,
  type HandleOptionsSource,
  METHODS,
  PathPattern,
  type ResponseOptions,
  type Route,
  textResponse,
  withDoctype,
} from "./routes/index.js";
export {
  CORE_RULES,
  type ContextProcessor,
  type CoreOptions,
  type RenderOptions,
  resolveSettings,
} from "./settings/index.js";
