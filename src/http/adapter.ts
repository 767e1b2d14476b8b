import type { ComponentChildren } from "preact";
import { DEPS_CHOICES, type DepsChoice } from "../deps/index.js";
import {
  APP_TYPE,
  checkOptions,
  type DispatchOptions,
  type Engine,
  FLAG,
  FUNCTION,
  type HandleOptions,
  isResponse,
  oneOf,
  type ResponseOptions,
  type Rules,
  streamedHtmlOf,
} from "../engine/index.js";
// From the main entry, so that the build keeps all of that in one file, which loads sooner.
import { asView } from "../index.js";
import {
  type AnyComponent,
  type ContextArguments,
  errors,
  type MaybePromise,
  TemplateError,
  type TemplateName,
} from "../tree/index.js";
import { errorPageFor, type RequestHeaders, showingLateError } from "./error-page.js";
import { type Head, isFilePath, makeSafeToCache } from "./file-caching.js";
import { steeringIn } from "./steering.js";

/** What every adapter takes. `Target` is the server's own object for one exchange. */
export interface AdapterOptions<Target> {
  /** Gives a request's nonce, language, time zone and locals. It runs just before a view or a render. */
  readonly perRequest?: (target: Target) => MaybePromise<HandleOptions>;
  /** The `deps` of `render`, `renderTemplate` and Express's `res.render`, unless a call gives its own. */
  readonly deps?: DepsChoice;
  /** Streams what `render` and `renderTemplate` send, unless a call says otherwise. */
  readonly stream?: boolean;
  /** Shows errors, with template source, to the client. Default: the engine's `development`. */
  readonly errorPage?: boolean;
}

/** What every adapter can send. The request and its signal go to the render. */
export interface Renderers<Target, Sent> {
  /** Sends TSX. */
  render(target: Target, node: ComponentChildren, options?: ResponseOptions): Promise<Sent>;
  /** Sends a template, or a partial of one. */
  renderTemplate<Name extends TemplateName>(
    target: Target,
    name: Name,
    ...rest: ContextArguments<Name, ResponseOptions>
  ): Promise<Sent>;
}

/** All that differs between servers. */
export interface Server<Target, Sent> {
  toRequest(target: Target): MaybePromise<Request>;
  send(target: Target, response: Response): MaybePromise<Sent>;
  /** The status that the app has set so far. */
  statusOf(target: Target): number;
  /** The `Content-Type` that the app has set so far. */
  typeOf(target: Target): string | undefined;
  /** Has `change` run after all middleware, on whatever response goes out. */
  beforeHeadLeaves(target: Target, change: (head: Head) => void): void;
  /** Logs an error that no error handler will see. Default: `console.error`. */
  report?(target: Target, error: unknown): void;
  /** What the server's usual middleware leaves behind. */
  defaultsOf?(target: Target): HandleOptions;
}

export const ADAPTER_RULES: Rules<AdapterOptions<unknown>> = {
  perRequest: FUNCTION,
  deps: oneOf(DEPS_CHOICES),
  stream: FLAG,
  errorPage: FLAG,
};

/** By nginx's custom, for the access log. Nobody is there to receive it. */
const CLIENT_LEFT = 499;

/** Joins an engine to a server. */
export class Adapter<Target, Sent> {
  readonly #failures = new WeakSet<object>();
  readonly #engine: Engine;
  readonly #server: Server<Target, Sent>;
  readonly #options: AdapterOptions<Target>;

  constructor(
    engine: Engine,
    server: Server<Target, Sent>,
    options: AdapterOptions<Target>,
    rules: Rules<AdapterOptions<Target>> = ADAPTER_RULES,
  ) {
    this.#engine = engine;
    this.#server = server;
    this.#options = options;
    if (typeof engine?.handle !== "function")
      throw errors.invalidValue("createAdapter takes an engine, as in createAdapter(createEngine()).");
    checkOptions(options, rules, "an adapter's options");
  }

  get renderers(): Renderers<Target, Sent> {
    const engine = this.#engine;
    const server = this.#server;
    const send = async (
      target: Target,
      own: ResponseOptions | undefined,
      render: (options: ResponseOptions) => Promise<Response>,
    ): Promise<Sent> => {
      const status = server.statusOf(target);
      const response = await this.run(target, (request, options) =>
        render({
          ...renderOptionsOf(request, options),
          deps: this.#options.deps,
          stream: this.#options.stream,
          status,
          ...own,
        }),
      );
      return server.send(target, response);
    };
    return {
      render: (target, node, own) => send(target, own, (options) => engine.renderResponse(node, options)),
      renderTemplate: (target, name, context, own) =>
        send(target, own, (options) => engine.renderTemplateResponse(name, context, options)),
    };
  }

  /** The engine's answer, if the URL is one of its own. */
  handle(target: Target): Promise<Response | undefined> {
    return this.#watch(target, (request) => {
      if (isFilePath(new URL(request.url).pathname, this.#engine.assets.prefix))
        this.#server.beforeHeadLeaves(target, makeSafeToCache);
      return this.#engine.handle(request, () => this.#optionsOf(target));
    });
  }

  view(component: AnyComponent): (target: Target, params?: DispatchOptions["params"]) => Promise<Sent> {
    const view = asView(this.#engine, component);
    return async (target, params) =>
      this.#server.send(target, await this.run(target, (request, options) => view(request, { ...options, params })));
  }

  /** The page for an error of a render or a view, if it may be shown. The app's other errors stay its own. */
  errorPage(error: unknown, headers: RequestHeaders): Response | undefined {
    const isOurs = error instanceof TemplateError || this.#failures.has(error as object);
    return isOurs && this.#showsErrors ? errorPageFor(error, headers) : undefined;
  }

  get #showsErrors(): boolean {
    return this.#options.errorPage ?? this.#engine.development;
  }

  /** Calls `use` with the request and its options. */
  run<T>(target: Target, use: (request: Request, options: HandleOptions) => Promise<T>): Promise<T | Response> {
    return this.#watch(target, async (request) => use(request, await this.#optionsOf(target)));
  }

  async #optionsOf(target: Target): Promise<HandleOptions> {
    const options = { ...this.#server.defaultsOf?.(target), ...(await this.#options.perRequest?.(target)) };
    return { ...options, [APP_TYPE]: this.#server.typeOf(target) };
  }

  async #watch<T>(target: Target, use: (request: Request) => Promise<T>): Promise<T | Response> {
    const request = await this.#server.toRequest(target);
    try {
      const result = await use(request);
      const streamed = isResponse(result) ? streamedHtmlOf(result) : undefined;
      if (streamed === undefined) return result;
      const { report } = this.#server;
      if (report !== undefined) streamed.report = (error) => report(target, error);
      return this.#showsErrors ? showingLateError(result as Response, request) : result;
    } catch (error) {
      if (request.signal.aborted && isCausedByLeaving(error, request.signal))
        return new Response(null, { status: CLIENT_LEFT });
      const steering = steeringIn(error);
      if (isResponse(steering)) return steering;
      if (steering !== undefined) throw steering;
      if (typeof error === "object" && error !== null) this.#failures.add(error);
      throw error;
    }
  }
}

export function renderOptionsOf(request: Request, options: HandleOptions): ResponseOptions {
  return { ...options, request, signal: request.signal };
}

/** A client may leave at any time, which is no error of the server. A real fault is still reported. */
function isCausedByLeaving(error: unknown, signal: AbortSignal): boolean {
  const seen = new Set<unknown>();
  for (let each = error as Error | undefined; each && !seen.has(each); each = each.cause as Error | undefined) {
    if (each === signal.reason || each.name === "AbortError" || each.message === "aborted") return true;
    seen.add(each);
  }
  return false;
}
