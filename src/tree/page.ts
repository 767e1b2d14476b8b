import type { Collector } from "../deps/index.js";
import { Frame, type PageRequest, type RenderServices, RenderState, Scope } from "./context/index.js";
import { Output, type Writer } from "./output/index.js";
import { createRootContext } from "./preact/index.js";
import type { MaybePromise } from "./promises.js";
import { RecordingBoundary } from "./recording/index.js";

/** Renders a whole page, whose JS and CSS go to `deps`. */
export function renderPage(
  services: RenderServices,
  write: Writer,
  page: PageRequest,
  deps: Collector,
): MaybePromise<string> {
  page.signal?.throwIfAborted();
  const state = new RenderState(services, page);
  const boundary = new RecordingBoundary(undefined, page.idPrefix, page.preactIdPrefix);
  const frame = new Frame(state, boundary, page.environment, createRootContext());
  const html = new Output(deps, page.canWait).capture(write, Scope.empty, frame);
  return typeof html === "string" || state.abort === undefined ? html : state.abort.race(html);
}
