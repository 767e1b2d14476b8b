export type { Abort } from "./abort.js";
export { AsyncItems } from "./async-items.js";
export { Carried, carryValuesWith } from "./carried.js";
export type { Environment, Equals, Limits, Translator } from "./environment.js";
export { Frame, type PreactContext, type Trail } from "./frame.js";
export { Lifetime } from "./lifetime.js";
export { observeAtAGlance, observeFields, observeGiven } from "./observe.js";
export { findProvided, inject, type Provided } from "./provided.js";
export { type PageRequest, RenderState } from "./render-state.js";
export { LOOP_NAMES, Scope, type Variables } from "./scope.js";
export type {
  ComponentLookup,
  ComponentTemplate,
  ContextBehavior,
  PreparedComponent,
  RenderServices,
  TemplateReference,
  Unit,
} from "./services.js";
