import type { Collector } from "../deps/index.js";
import { Frame, type PageRequest, type RenderServices, RenderState, Scope } from "./context/index.js";
import { Output, type Writer } from "./output/index.js";
import type { MaybePromise } from "./promises.js";
import { RecordingBoundary } from "./recording/index.js";

const NO_CONTEXT = {};

/** Renders a whole page, whose JS and CSS go to `deps`. */
export function renderPage(
  services: RenderServices,
  write: Writer,
  page: PageRequest,
  deps: Collector,
): MaybePromise<string> {
  page.signal?.throwIfAborted();
  const state = new RenderState(services, page);
  const frame = new Frame(
    state,
    new RecordingBoundary(undefined, page.idPrefix),
    page.environment,
    undefined,
    undefined,
    undefined,
    0,
  );
  const html = new Output(deps, page.canWait, NO_CONTEXT).capture(write, Scope.empty, frame);
  return typeof html === "string" || state.abort === undefined ? html : state.abort.race(html);
}
