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
export { Engine } from "./engine.js";
export type {
  ComponentCreatedEvent,
  ComponentDataEvent,
  ComponentEvent,
  ComponentInputEvent,
  ComponentRenderedEvent,
  Extension,
  InstanceEvent,
  LoadedEvent,
  RegistrationEvent,
  SlotRenderedEvent,
} from "./extension-types.js";
export type { LoadedSource, TemplateLoader } from "./loaders.js";
export { Registry, type RegistrySettings } from "./registry.js";
export {
  CORE_RULES,
  type ContextProcessor,
  type CoreOptions,
  type RenderOptions,
  resolveSettings,
} from "./settings.js";
