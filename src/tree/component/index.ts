export { type BrowserData, browserDataOf } from "./browser-data.js";
export { type CallSite, callSiteOf } from "./call-site.js";
export { type ComponentSteps, stepsOf, writeComponent } from "./component.js";
export type { ModulePlaces } from "./definition.js";
export {
  type AnyComponent,
  type Code,
  copyProps,
  DEFINITION,
  type Definition,
  type Props,
  type RenderContent,
  type RenderOutcome,
  type RenderSteps,
  type SlotRule,
} from "./definition.js";
export { preload, writePlaceholder } from "./dependency-tags.js";
export type { ComponentHooks } from "./hooks.js";
export { Instance, NO_ARGS } from "./instance.js";
export { inMakersUnit, inNearestKit, siteAt, watchPlain } from "./makers.js";
export type { MediaEntry, MediaSource } from "./media.js";
export { definitionOf } from "./plain-component.js";
export type { Self, SlotData } from "./self.js";
