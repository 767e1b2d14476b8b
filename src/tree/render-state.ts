import type { VNode } from "preact";
import type { DepsStrategy } from "../deps/index.js";
import { Abort } from "./abort.js";
import type { Environment, Limits } from "./environment.js";
import { errors, type TemplateError } from "./errors/index.js";
import type { Host } from "./host.js";

/** What one call of a render method asks for. */
export interface PageRequest {
  readonly environment: Environment;
  readonly request: Request | undefined;
  readonly nonce: string | undefined;
  readonly signal: AbortSignal | undefined;
  readonly idPrefix: string | undefined;
  readonly strategy?: DepsStrategy | undefined;
  readonly canWait: boolean;
  /** The method to suggest when a sync render meets a promise. */
  readonly asyncMethod: string;
}

/** What belongs to one call of a render method. */
export class RenderState {
  readonly request: Request | undefined;
  readonly nonce: string | undefined;
  readonly abort: Abort | undefined;
  /** The counter behind Preact's `useId`, shared so that parts rendered to text repeat no id. */
  readonly preactIds: [prefix: string, next: number] = ["P0", 0];
  /** The Preact component that started last, which is the one to blame for an error. */
  lastNode: VNode | undefined = undefined;
  /** The depth at which nothing more may start. */
  deepest: number;
  private readonly limits: Limits;
  private promises = 0;
  private passedLimit: TemplateError | undefined = undefined;

  constructor(
    readonly host: Host,
    readonly page: PageRequest,
  ) {
    this.request = page.request;
    this.nonce = page.nonce;
    this.abort = page.signal && new Abort(page.signal);
    this.limits = page.environment.limits;
    this.deepest = this.limits.depth;
  }

  tooDeep(what = "The depth of components, includes and parent templates"): TemplateError {
    return this.stop("depth", what);
  }

  /** The error for a promise, which `what` returned, in a part of the page that cannot wait. */
  cannotWait(what: string): TemplateError {
    return this.page.canWait ? errors.textCannotWait(what) : errors.needsAsync(what, this.page.asyncMethod);
  }

  countPromise(): void {
    if (++this.promises > this.limits.promises) throw this.stop("promises", "The number of promises in this render");
  }

  /** Lets nothing more start. Other branches of a cycle would otherwise go on doubling while the error travels up. */
  private stop(limit: keyof Limits, what: string): TemplateError {
    this.deepest = 0;
    this.passedLimit ??= errors.limit(limit, this.limits[limit], what);
    return this.passedLimit;
  }
}
