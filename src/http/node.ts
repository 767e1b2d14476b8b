import { type IncomingMessage, type RequestListener, type ServerResponse, STATUS_CODES } from "node:http";
import { type DispatchOptions, type Engine, FLAG, FUNCTION, type Rules, textResponse } from "../engine/index.js";
import type { AnyComponent } from "../tree/index.js";
import { ADAPTER_RULES, Adapter, type AdapterOptions, type Renderers } from "./adapter.js";
import { toWebRequest, urlFor } from "./node-request.js";
import { beforeHeadLeaves, sendWebResponse, typeOf } from "./node-response.js";
import { type HttpError, isHttpError } from "./steering.js";
import { isPlainPath } from "./url.js";

/** What the adapter for `node:http` takes. */
export interface NodeAdapterOptions extends AdapterOptions<ServerResponse> {
  /** Believes `X-Forwarded-Proto` and `X-Forwarded-Host`. Only for a server behind a proxy that sets both. */
  readonly trustProxy?: boolean;
  /** Hears of each error that `listener` answers with 500. Default: `console.error`. */
  readonly onError?: (error: unknown, request: IncomingMessage) => void;
}

/** An engine, joined to `node:http` or `node:https`. */
export interface NodeAdapter extends Renderers<ServerResponse, void> {
  /** For `createServer`. Answers the engine's URLs, gives the rest to `app` or a 404, and answers errors with 500. */
  listener(app?: (request: IncomingMessage, response: ServerResponse) => unknown): RequestListener;
  /** A component's view, for a route of your own. */
  view(component: AnyComponent): (response: ServerResponse, params?: DispatchOptions["params"]) => Promise<void>;
}

const RULES: Rules<NodeAdapterOptions> = { ...ADAPTER_RULES, trustProxy: FLAG, onError: FUNCTION };

function plainText(status: number, text: string, headers?: HttpError["headers"]): Response {
  return textResponse(`${text}\n`, "text/plain; charset=utf-8", status, headers);
}

function responseFor(error: HttpError): Response {
  const { status, expose, message, headers } = error;
  return error.getResponse?.() ?? plainText(status, expose ? message : (STATUS_CODES[status] ?? "Error"), headers);
}

/**
 * Joins an engine to `node:http` or `node:https`.
 *
 * @example
 * const djsx = createAdapter(engine);
 * createServer(djsx.listener((req, res) => djsx.render(res, <Page />))).listen(3000);
 */
export function createAdapter(engine: Engine, options: NodeAdapterOptions = {}): NodeAdapter {
  const adapter = new Adapter<ServerResponse, void>(
    engine,
    {
      toRequest: (response) => toWebRequest(response, urlFor(response.req, options.trustProxy === true)),
      send: sendWebResponse,
      statusOf: (response) => response.statusCode,
      typeOf,
      beforeHeadLeaves,
      report: (response, error) => onError(error, response.req),
    },
    options,
    RULES,
  );
  const { onError = (error: unknown): void => console.error(error) } = options;

  async function fail(error: unknown, response: ServerResponse): Promise<void> {
    if (isHttpError(error) && !response.headersSent) {
      await sendWebResponse(response, responseFor(error));
      if (error.status < 500) return;
    } else if (!response.headersSent) {
      // They were meant for the page, and could have a proxy keep the error.
      for (const name of response.getHeaderNames()) response.removeHeader(name);
      const page = adapter.errorPage(error, response.req.headers);
      await sendWebResponse(response, page ?? plainText(500, "Internal Server Error"));
    } else if (!response.writableEnded) response.destroy();
    onError(error, response.req);
  }

  return {
    ...adapter.renderers,
    view: (component) => adapter.view(component),
    listener: (app) => async (request, response) => {
      try {
        const answer = isPlainPath(request.url ?? "/") ? await adapter.handle(response) : undefined;
        if (answer === undefined && app !== undefined) await app(request, response);
        else await sendWebResponse(response, answer ?? plainText(404, "Not Found"));
      } catch (error) {
        await fail(error, response).catch(console.error);
      }
    },
  };
}
