import { extname } from "node:path";
import type { ErrorRequestHandler, Response as ExpressResponse, RequestHandler } from "express";
import { type Engine, withDoctype } from "../engine/index.js";
import type { AnyComponent } from "../tree/index.js";
import { Adapter, type AdapterOptions, type Renderers, renderOptionsOf } from "./adapter.js";
import { toWebRequest } from "./node-request.js";
import { sendWebResponse } from "./node-response.js";
import { isPlainPath, urlOf } from "./url.js";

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

/** Express hands a view nothing of the exchange but `res.locals`. */
const responsesByLocals = new WeakMap<object, ExpressResponse>();

function viewClass(engine: Engine, adapter: Adapter<ExpressResponse, void>): ExpressAdapter["View"] {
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
        ? adapter.run(response, (request, options) =>
            engine.renderTemplateAsync(this.path, variables, renderOptionsOf(request, options)),
          )
        : engine.renderTemplateAsync(this.path, variables);
      const isPage = response !== undefined && /^text\/html\b/i.test(response.get("content-type") ?? "text/html");
      const finish = (html: string): string => (isPage ? withDoctype(html) : html);
      // Outside the promise, so that what `done` throws is not taken for a failed render.
      rendered.then(
        (html) => process.nextTick(done, null, typeof html === "string" ? finish(html) : ""),
        (error: unknown) => process.nextTick(done, error),
      );
    }
  };
}

/** Joins an engine to Express 5. */
export function createAdapter(engine: Engine, options: ExpressAdapterOptions = {}): ExpressAdapter {
  const adapter = new Adapter<ExpressResponse, void>(
    engine,
    {
      toRequest: (response) => toWebRequest(response, urlOf(response.req, response.req.originalUrl), response.req.body),
      send: sendWebResponse,
      statusOf: (response) => response.statusCode,
      defaultsOf: ({ locals }) => ({ locals, nonce: locals.cspNonce }),
    },
    options,
  );
  return {
    ...adapter.renderers,
    View: viewClass(engine, adapter),

    async middleware(request, response, next) {
      responsesByLocals.set(response.locals, response);
      const answer = isPlainPath(request.originalUrl) ? await adapter.handle(response) : undefined;
      if (answer === undefined) next();
      else await sendWebResponse(response, answer);
    },

    async errorHandler(error, _request, response, next) {
      const page = response.headersSent ? undefined : adapter.errorPage(error);
      if (page === undefined) return next(error);
      // Express logs only the errors that reach its own handler.
      console.error(error);
      await sendWebResponse(response, page);
    },

    view(component) {
      const view = adapter.view(component);
      return (request, response) => {
        // A wildcard is a list of segments.
        const params = Object.entries(request.params).map(([name, value]) => [name, [value].flat().join("/")]);
        return view(response, Object.fromEntries(params));
      };
    },
  };
}
