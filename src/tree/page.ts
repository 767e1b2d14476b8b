import type { Collector } from "../deps/index.js";
import { Abort } from "./abort.js";
import type { Environment } from "./environment.js";
import { Frame, type RenderState } from "./frame.js";
import type { Host } from "./host.js";
import { Output, type Writer } from "./output.js";
import type { MaybePromise } from "./promises.js";
import { Region } from "./region.js";
import { Scope } from "./scope.js";

/** What one call of a render method asks for. */
export interface PageRequest {
  readonly environment: Environment;
  readonly request: Request | undefined;
  readonly nonce: string | undefined;
  readonly signal: AbortSignal | undefined;
  readonly idPrefix: string | undefined;
  readonly canWait: boolean;
  /** The method to suggest when a sync render meets a promise. */
  readonly asyncMethod: string;
}

const NO_CONTEXT = {};

/** Renders a whole page, whose JS and CSS go to `deps`. */
export function renderPage(
  host: Host,
  write: Writer,
  { environment, request, nonce, signal, idPrefix, canWait, asyncMethod }: PageRequest,
  deps: Collector,
): MaybePromise<string> {
  signal?.throwIfAborted();
  const abort = signal && new Abort(signal);
  const state: RenderState = { host, request, nonce, abort, asyncMethod, preactIds: ["P0", 0], lastNode: undefined };
  const frame = new Frame(
    state,
    new Region(undefined, idPrefix),
    environment,
    undefined,
    undefined,
    undefined,
    0,
    undefined,
  );

  const html = new Output(deps, canWait, NO_CONTEXT).capture(write, Scope.empty, frame);
  return typeof html === "string" || abort === undefined ? html : abort.race(html);
}
