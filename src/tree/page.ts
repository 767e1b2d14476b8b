import type { Collector } from "../deps/index.js";
import { keepingLanguage } from "./app/index.js";
import { Frame, type PageRequest, type RenderServices, RenderState, Scope } from "./context/index.js";
import { explain } from "./errors/index.js";
import { Output, type Writer } from "./output/index.js";
import { createRootContext } from "./preact/index.js";
import type { MaybePromise } from "./promises.js";
import { RecordingBoundary } from "./recording/index.js";

function rootFrame(services: RenderServices, page: PageRequest): Frame {
  page.signal?.throwIfAborted();
  const boundary = new RecordingBoundary(undefined, page.idPrefix, page.preactIdPrefix);
  return new Frame(
    new RenderState(services, page),
    boundary,
    page.environment,
    createRootContext(),
    undefined,
    undefined,
    undefined,
    0,
  );
}

/** Renders a whole page, whose JS and CSS go to `deps`. */
export function renderPage(
  services: RenderServices,
  write: Writer,
  page: PageRequest,
  deps: Collector,
): MaybePromise<string> {
  const frame = rootFrame(services, page);
  const { abort } = frame.render;
  const html = keepingLanguage(frame, () => new Output(deps, page.canWait).capture(write, Scope.empty, frame));
  return typeof html === "string" || abort === undefined ? html : abort.race(html);
}

/** Starts to render a page to the output that a `PageReader` reads. */
export function startPage(services: RenderServices, write: Writer, page: PageRequest, out: Output): void {
  const frame = rootFrame(services, page);
  try {
    keepingLanguage(frame, () => write(Scope.empty, frame, out));
  } catch (thrown) {
    throw explain(thrown, frame);
  }
}
