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
export type { Command, CommandCall, CommandOption } from "./command-types.js";
export { readComponentFile } from "./component-files.js";
export { decodeFile } from "./decode.js";
export type { ComponentFileEntry, ModuleImporter } from "./discovery/index.js";
export { Engine } from "./engine.js";
export type {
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
} from "./extension-types.js";
export { listFiles, nameWithin, readFrom, readText, staysInside } from "./files.js";
export { type Callback, fromCallback } from "./from-callback.js";
export type { CallbackLoader, LoadedSource, TemplateLoader } from "./loaders.js";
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
} from "./routes/index.js";
export {
  CORE_RULES,
  type ContextProcessor,
  type CoreOptions,
  type RenderOptions,
  resolveSettings,
} from "./settings.js";
export type { Templates } from "./templates.js";
