export type { Command, CommandCall, CommandOption } from "./command-types.js";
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
export { Extensions } from "./extensions.js";
export { createFingerprint } from "./fingerprint.js";
