export {
  type Attributes,
  combineAttributes,
  composeAttributes,
  formatAttributes,
  mergeAttributes,
} from "./attributes.js";
export { type BrowserData, browserDataOf } from "./browser-data.js";
export { type CallSite, callSiteOf } from "./call-site.js";
export { isPlain, writeComponent } from "./component.js";
export { followDefinitions, rememberDefinition } from "./defined.js";
export {
  type AnyComponent,
  type Code,
  DEFINITION,
  type Definition,
  type Props,
  type RenderContent,
  type RenderOutcome,
  type RenderSteps,
  type SlotRule,
} from "./definition.js";
export { preload, writePlaceholder } from "./dependency-tags.js";
export type { Environment, Limits, Translator } from "./environment.js";
export * from "./errors/index.js";
export { explain } from "./explain.js";
export { Frame } from "./frame.js";
export { nodeOf, runWriter } from "./gap.js";
export type { ComponentHooks } from "./hooks.js";
export type {
  ComponentLookup,
  ComponentTemplate,
  ContextBehavior,
  Host,
  PreparedComponent,
  TemplateReference,
} from "./host.js";
export { InputTracker, type TrackedInputs } from "./input-tracker.js";
export { Instance, NO_ARGS } from "./instance.js";
export type { MediaEntry, MediaSource } from "./media.js";
export { Output, type Writer, writerOf } from "./output.js";
export { ownView, setOwnView, setOwnViewOf } from "./own-view.js";
export { renderPage } from "./page.js";
export { type PreactContext, placeOf, usePlace } from "./place.js";
export { definitionOf } from "./plain-component.js";
export { renderComponent } from "./preact-component.js";
export { andThen, attempt, isThenable, type MaybePromise, mayGoUnobserved } from "./promises.js";
export { inject } from "./provided.js";
export { type Recording, recordingOf, replay } from "./recording.js";
export { Region } from "./region.js";
export { adoptSafe, escapeHtml, SafeString, safe } from "./safe.js";
export { Scope, type Variables } from "./scope.js";
export type { Self, SlotData } from "./self.js";
export { renderSlot, type SlotProps } from "./slot-outlet.js";
export {
  DEFAULT_SLOT,
  type Fill,
  fillOf,
  isSlotFunction,
  NO_DATA,
  type Outlet,
  type SlotContext,
  type SlotFunction,
  writeSlot,
} from "./slots.js";
export { definitionSource, findSource, outlineOf, templateSource } from "./source-names.js";
