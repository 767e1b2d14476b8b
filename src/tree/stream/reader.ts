import { isBlank, type PageStream } from "../../deps/index.js";
import { errors, TemplateError } from "../errors/index.js";
import { Lane, type Output } from "../output/index.js";
import { Swaps } from "./swaps.js";
import { Walk } from "./walk.js";

/** A chunk goes out at this length, even if more is ready. */
const CHUNK_LENGTH = 16_384;

/** What a stream's reader needs from its render. */
export interface ReaderOptions {
  /** Takes a page that is all there before its first chunk is due. */
  finishWhole(html: string): string;
  /** The stream has failed. */
  onFailure(error: unknown): void;
  /** A deferred part has failed, and the stream goes on. */
  report(error: unknown): void;
}

/** A thrown `Response` can steer only before the first bytes. */
function asLateError(error: unknown): unknown {
  if (!(error instanceof TemplateError) || Object.prototype.toString.call(error.cause) !== "[object Response]")
    return error;
  const { status, headers } = error.cause as Response;
  const what = headers.has("location")
    ? `A redirect to ${headers.get("location")}`
    : `A Response with status ${status}`;
  const reason = `${what} came too late, as the stream had sent its headers. Throw it before the page writes anything.`;
  return errors.invalidValue(error.message.replace(error.reason, () => reason));
}

const afterTurn: (run: () => void) => unknown = globalThis.setImmediate ?? setTimeout;

/** Takes a streamed page from its outputs, chunk by chunk. */
export class PageReader {
  readonly lane: Lane;
  readonly #page: PageStream;
  readonly #walk: Walk;
  readonly #swaps: Swaps;
  readonly #options: ReaderOptions;
  #failure: { readonly error: unknown } | undefined;
  #onProgress: (() => void) | undefined;
  /** Swaps that must follow the HTML that a portal's destination holds back. That in turn waits for their content. */
  #postponed = "";
  #hasTurnEnded = false;
  #hasBegun = false;
  isOver = false;

  constructor(root: Output, page: PageStream, options: ReaderOptions) {
    const wake = (): void => this.#onProgress?.();
    const fail = (error: unknown): void => {
      if (this.#failure !== undefined) return;
      this.#failure = { error: this.#hasBegun ? asLateError(error) : error };
      options.onFailure(this.#failure.error);
      wake();
    };
    // Before the first bytes, the server can still answer with a status.
    const report = (error: unknown): void =>
      this.#hasBegun && this.#failure === undefined ? options.report(asLateError(error)) : fail(error);
    this.lane = new Lane({ wake, report, mayDefer: page.mayUseScripts, asides: 0 }, fail, true);
    this.#page = page;
    page.refuseDestination = () => {
      throw errors.invalidValue(
        "A <c-portal> destination, or a portal's target in a tag that takes no script, cannot stand in a deferred part of a stream. Move it out.",
      );
    };
    this.#walk = new Walk(root, page.labeller, page.markup, page);
    this.#swaps = new Swaps(page, root.deps);
    this.#options = options;
  }

  /** The next chunk. The first has more than white space, unless the page has not. */
  async read(): Promise<string> {
    const walk = this.#walk;
    let isTimed = false;
    this.#hasTurnEnded = false;
    for (;;) {
      if (this.#failure !== undefined) throw this.#failure.error;
      if (this.#hasTurnEnded || walk.text.length < CHUNK_LENGTH) walk.advance(this.#hasTurnEnded);
      if (walk.isOver && !walk.hasFed && this.lane.stream.asides === 0) {
        this.isOver = true;
        return this.#options.finishWhole(walk.text);
      }
      // Until this turn of the event loop ends, more may become ready at no cost, or fail in time for the status.
      if (this.#hasTurnEnded) {
        const hasContent = this.#hasBegun || walk.hasFed || !isBlank(walk.text);
        const chunk = hasContent ? this.#takeChunk() : "";
        const isFirst = hasContent && !this.#hasBegun;
        this.#hasBegun = hasContent;
        if (chunk !== "" || isFirst || this.isOver) return chunk;
        await this.#progress();
        this.#hasTurnEnded = isTimed = false;
      } else {
        if (!isTimed) afterTurn(() => this.#endTurn());
        isTimed = true;
        await this.#progress();
      }
    }
  }

  #progress(): Promise<void> {
    return new Promise((resolve) => {
      this.#onProgress = () => {
        this.#onProgress = undefined;
        resolve();
      };
    });
  }

  #endTurn(): void {
    this.#hasTurnEnded = true;
    this.#onProgress?.();
  }

  #takeChunk(): string {
    const [walk, page, swaps] = [this.#walk, this.#page, this.#swaps];
    walk.feed();
    let chunk = page.flush();
    swaps.adopt(walk);
    const isSent = walk.isOver && !page.isHeld;
    if (!swaps.isEmpty && this.#postponed === "" && (isSent || page.takesSwaps)) chunk += swaps.take(isSent);
    if (walk.isOver && !isSent) this.#postponed += swaps.take(true);
    this.isOver = walk.isOver && swaps.isEmpty && this.lane.stream.asides === 0;
    if (this.isOver) return chunk + page.end(this.#postponed);
    if (this.#postponed === "") chunk += page.takeLate(isSent);
    return isSent ? chunk + page.startEarly(swaps.takeAssets()) : chunk;
  }
}
