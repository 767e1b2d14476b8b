import { extname } from "node:path";
import type {
  Application,
  ErrorRequestHandler,
  Request as ExpressRequest,
  Response as ExpressResponse,
  RequestHandler,
} from "express";
import { AUTO_VARIES_ON } from "../deps/index.js";
import { depsFor, type Engine, removeShownMessages, SERVER_VARIABLES, withDoctype } from "../engine/index.js";
import type { AnyComponent } from "../tree/index.js";
import { Adapter, type AdapterOptions, type Renderers, renderOptionsOf } from "./adapter.js";
import { hidesErrorPage } from "./error-page.js";
import { toWebRequest } from "./node-request.js";
import { beforeHeadLeaves, sendWebResponse, typeOf } from "./node-response.js";
import { createBodyWarning } from "./parsed-body.js";
import { type Address, forwardedAddress, isPlainPath, urlOf } from "./url.js";

/** What the adapter for Express takes. */
export type ExpressAdapterOptions = AdapterOptions<ExpressResponse>;

/** An engine, joined to Express. */
export interface ExpressAdapter extends Renderers<ExpressResponse, void> {
  /** For `app.use`. Answers the engine's URLs, and lets `res.render` see the request. */
  readonly middleware: RequestHandler;
  /** For `app.use`, after all routes. Shows the development error page, and otherwise passes the error on. */
  readonly errorHandler: ErrorRequestHandler;
  /** For `app.set("view", …)`. Has `res.render` and `app.render` use the engine's templates. */
  readonly View: new (
    name: string,
    options: { readonly defaultEngine?: string },
  ) => object;
  /** A component's view, for `app.all`. */
  view(component: AnyComponent): RequestHandler;
}

/** What Express hands to a view. It mixes keys of its own into the variables. */
interface ViewVariables extends Record<string, unknown> {
  readonly _locals?: object;
}

type App = Application & { readonly parent?: App; readonly engines: object };

/** Express hands a view nothing of the exchange but `res.locals`. */
const responsesByLocals = new WeakMap<object, ExpressResponse>();

const removingMessages = new WeakSet<ExpressResponse>();

/** With a callback, `res.render` may be for e-mails, while the response is a redirect or has been sent. */
function removeMessagesLater(request: Request, response: ExpressResponse): void {
  if (response.headersSent || removingMessages.has(response)) return;
  removingMessages.add(response);
  beforeHeadLeaves(response, () => response.hasHeader("location") || removeShownMessages(request, response));
}

function viewClass(
  engine: Engine,
  adapter: Adapter<ExpressResponse, void>,
  settings: ExpressAdapterOptions,
): ExpressAdapter["View"] {
  return class View {
    /** Express only asks that there is one. The engine's loaders find the template. */
    readonly path: string;

    constructor(name: string, { defaultEngine }: { readonly defaultEngine?: string }) {
      const addExtension = (file: string): string =>
        defaultEngine && extname(file) === "" ? `${file}.${defaultEngine.replace(/^\./, "")}` : file;
      this.path = name.replace(/^[^#]*/, addExtension);
    }

    render({ _locals, ...variables }: ViewVariables, done: (error: unknown, html?: string) => void): void {
      const response = _locals && responsesByLocals.get(_locals);
      const rendered = response
        ? this.#renderFor(response, variables)
        : engine.renderTemplateAsync(this.path, variables);
      // Outside the promise, so that what `done` throws is not taken for a failed render.
      rendered.then(
        (html) => html === undefined || process.nextTick(done, null, html),
        (error: unknown) => process.nextTick(done, error),
      );
    }

    /** `undefined` if the request is answered already, as when a component has thrown a `Response`. */
    async #renderFor(response: ExpressResponse, given: Record<string, unknown>): Promise<string | undefined> {
      const { app } = response.req;
      const isOfExpress = ([name, value]: [string, unknown]): boolean =>
        (name === "settings" && value === app.settings) || (name === "cache" && value === app.enabled("view cache"));
      const variables = Object.fromEntries(Object.entries(given).filter((entry) => !isOfExpress(entry)));
      const deps = depsFor(settings.deps, typeOf(response));
      const own = { deps, [SERVER_VARIABLES]: Object.fromEntries(Object.entries(given).filter(isOfExpress)) };
      const result = await adapter.run(response, async (request, options) => {
        const html = await engine.renderTemplateAsync(this.path, variables, {
          ...renderOptionsOf(request, options),
          ...own,
        });
        removeMessagesLater(request, response);
        return html;
      });
      if (typeof result !== "string") return void (await send(response, result));
      if (deps === "auto") response.vary(AUTO_VARIES_ON.join(", "));
      return withDoctype(result, typeOf(response));
    }
  };
}

/** Express 4's `host` has no port. */
function addressOf(request: ExpressRequest): Address {
  const direct = { protocol: request.protocol, host: request.headers.host };
  const isTrusted = request.app.get("trust proxy fn")(request.socket.remoteAddress, 0);
  return isTrusted
    ? { ...forwardedAddress((name) => request.headers[name], direct), protocol: direct.protocol }
    : direct;
}

/** Through `res.send`, so that a page gets an ETag and middleware that wraps it sees the page. */
function send(target: ExpressResponse, response: Response): Promise<void> {
  // To text, Express would add a charset that a file's type may not have.
  return sendWebResponse(target, response, (text) =>
    target.send(/charset=utf-8/i.test(target.get("content-type") ?? "") ? text : Buffer.from(text)),
  );
}

/** A mounted app inherits `view engine` but not `view`. It gets ours, unless it has a view engine of its own. */
function shareView(response: ExpressResponse, View: ExpressAdapter["View"]): void {
  const own = Object.hasOwn(response, "render") ? response.render : undefined;
  response.render = (...args: unknown[]): void => {
    const app = response.req.app as App;
    let outer = app.parent;
    while (outer !== undefined && outer.get("view") !== View) outer = outer.parent;
    const hasOwn = Object.hasOwn(app.settings, "view engine") || Object.keys(app.engines).length > 0;
    if (outer !== undefined && !hasOwn && "lookup" in app.get("view").prototype) app.set("view", View);
    Reflect.apply(own ?? Object.getPrototypeOf(response).render, response, args);
  };
}

/**
 * Joins an engine to Express 4 or 5.
 *
 * @example
 * const djsx = createAdapter(engine);
 * const app = express();
 * app.use(djsx.middleware);
 * app.get("/", (req, res) => djsx.renderTemplate(res, "home.html", { name: "Ada" }));
 * app.use(djsx.errorHandler);
 */
export function createAdapter(engine: Engine, options: ExpressAdapterOptions = {}): ExpressAdapter {
  const warn = createBodyWarning();
  const adapter = new Adapter<ExpressResponse, void>(
    engine,
    {
      toRequest(response) {
        const request: ExpressRequest & { rawBody?: unknown } = response.req;
        // Apps that check signatures keep the bytes there.
        const body = request.rawBody instanceof Uint8Array ? request.rawBody : request.body;
        return toWebRequest(response, urlOf(addressOf(request), request.originalUrl), body, warn);
      },
      send,
      statusOf: (response) => response.statusCode,
      typeOf,
      beforeHeadLeaves,
      defaultsOf: ({ locals }) => ({ locals, nonce: locals.cspNonce }),
    },
    options,
  );
  const View = viewClass(engine, adapter, options);
  const { render, renderTemplate } = adapter.renderers;

  /** Express 4 ignores the promise of a handler, so there a failure would crash the process. */
  const reported = (response: ExpressResponse, sent: Promise<void>): Promise<void> =>
    "sendfile" in response ? sent.catch((error: unknown) => response.req.next?.(error)) : sent;

  return {
    render: (response, ...rest) => reported(response, render(response, ...rest)),
    renderTemplate: (response, ...rest) => reported(response, renderTemplate(response, ...rest)),
    View,

    async middleware(request, response, next) {
      responsesByLocals.set(response.locals, response);
      shareView(response, View);
      try {
        const answer = isPlainPath(request.originalUrl) ? await adapter.handle(response) : undefined;
        if (answer !== undefined) return await send(response, answer);
      } catch (error) {
        return next(error);
      }
      next();
    },

    async errorHandler(error, request, response, next) {
      const page = response.headersSent ? undefined : adapter.errorPage(error, request.headers);
      if (page === undefined) return next(error);
      // Express logs only the errors that reach its own handler.
      console.error(error);
      for (const name of response.getHeaderNames().filter(hidesErrorPage)) response.removeHeader(name);
      await send(response, page);
    },

    view(component) {
      const view = adapter.view(component);
      return (request, response, next) => {
        // A wildcard is a list of segments.
        const params = Object.entries(request.params).map(([name, value]) => [name, [value].flat().join("/")]);
        return view(response, Object.fromEntries(params)).catch(next);
      };
    },
  };
}
