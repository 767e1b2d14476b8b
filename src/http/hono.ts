import type { Context, Handler, MiddlewareHandler } from "hono";
import { type Engine, FLAG, isStreamedPage, type Rules, wholeBodyOf } from "../engine/index.js";
import type { AnyComponent } from "../tree/index.js";
import { ADAPTER_RULES, Adapter, type AdapterOptions, type Renderers } from "./adapter.js";
import { hidesErrorPage } from "./error-page.js";
import type { Head } from "./file-caching.js";
import { ADDITIVE_HEADERS, closeWithConnection } from "./node-response.js";
import { createBodyWarning, lazyBytes, restoreBody, statedLength } from "./parsed-body.js";
import { forwardedAddress, urlOf } from "./url.js";

/** What the adapter for Hono takes. */
export interface HonoAdapterOptions extends AdapterOptions<Context> {
  /** Believes `X-Forwarded-Proto` and `X-Forwarded-Host`. Only for a server behind a proxy that sets both. */
  readonly trustProxy?: boolean;
}

/** An engine, joined to Hono. */
export interface HonoAdapter extends Renderers<Context, Response> {
  /** For `app.use`. Answers the engine's URLs, and shows the development error page. */
  readonly middleware: MiddlewareHandler;
  /** A component's view, for `app.all`. */
  view(component: AnyComponent): Handler;
}

const RULES: Rules<HonoAdapterOptions> = { ...ADAPTER_RULES, trustProxy: FLAG };

/** Touches the source only when it is read, so that a request that is not ours goes on whole. */
function lazyBody(source: Request): ReadableStream<Uint8Array> {
  let reader: ReadableStreamDefaultReader<Uint8Array> | undefined;
  return new ReadableStream(
    {
      async pull(controller) {
        reader ??= source.body?.getReader();
        const next = await reader?.read();
        if (next?.done === false) controller.enqueue(next.value);
        else controller.close();
      },
    },
    { highWaterMark: 0 },
  );
}

/** Hono keeps a body that middleware has read, in the form that was asked for first. Changes `headers` to fit. */
async function cachedBody(request: Context["req"], headers: Headers, onChange: () => void): Promise<BodyInit> {
  const cache = request.bodyCache as Record<string, unknown>;
  const [contentType, length] = [headers.get("content-type") ?? "", statedLength(headers)];
  headers.delete("content-length");
  const kind = Object.keys(cache).find((key) => key !== "parsedBody");
  const value = await (cache.arrayBuffer ?? cache[kind ?? "parsedBody"]);
  if (value instanceof ArrayBuffer || value instanceof Blob) return value;
  if (kind !== "formData" || !contentType.startsWith("multipart/"))
    return lazyBytes(() => restoreBody({ value, contentType, length }, onChange));
  // It gets a new boundary.
  const form = new Response(value as FormData);
  headers.set("content-type", form.headers.get("content-type") as string);
  return lazyBytes(async () => {
    onChange();
    return new Uint8Array(await form.arrayBuffer());
  });
}

async function toRequest({ req, env }: Context, trustProxy: boolean, onChange: () => void): Promise<Request> {
  const { raw, bodyCache } = req;
  // @hono/node-server aborts a signal when its response closes, and in version 1 only if it has been asked for.
  if (env?.outgoing?.req && !raw.signal.aborted) closeWithConnection(env.outgoing);
  const hasBody = raw.method !== "GET" && raw.method !== "HEAD" && raw.method !== "TRACE";
  const isCached = hasBody && Object.keys(bodyCache).length > 0;
  let url = raw.url;
  if (trustProxy) {
    const { protocol, host } = new URL(url);
    url = urlOf(
      forwardedAddress((name) => req.header(name), { protocol: protocol.slice(0, -1), host }),
      url,
    );
  }
  if ((url === raw.url && !isCached) || raw.method === "TRACE") return raw;
  const headers = new Headers(raw.headers);
  let body: BodyInit | undefined = hasBody ? lazyBody(raw) : undefined;
  if (isCached) body = await cachedBody(req, headers, onChange);
  const init = { method: raw.method, headers, body, signal: raw.signal, duplex: "half" };
  return new Request(url, init);
}

function keepFlowing(headers: Headers, { env }: Context): void {
  // Hono's compress() cannot flush, so it would hold a stream back. It leaves a response with this alone.
  headers.append("cache-control", "no-transform");
  // Without this, @hono/node-server reads ahead, and would send a page that fails meanwhile as if it were whole.
  if (env?.incoming?.httpVersion === "1.1") headers.set("transfer-encoding", "chunked");
}

/** Without the first step, Hono would put the context's headers back over the response's own. */
function replaceResponse(context: Context, response: Response): void {
  context.res = undefined;
  context.res = response;
}

/**
 * The status, and the headers that `c.res` lacks. Before 4.8 Hono keeps those of `c.header()` apart, and loses cookies
 * when it merges the two. So `c.res` is set aside meanwhile.
 */
function preparedHead(context: Context): Response {
  const { res, finalized } = context;
  replaceResponse(context, new Response(null));
  const prepared = context.newResponse(null);
  replaceResponse(context, res);
  context.finalized = finalized;
  return prepared;
}

function typeOf(context: Context): string | undefined {
  // Then the type is that of the response which ours replaces.
  if (context.finalized) return undefined;
  const { status, headers } = context.res;
  const type = headers.get("content-type") ?? undefined;
  // Before 4.8, `c.res` starts as a 404 in plain text.
  const isDefault = status === 404 && /^text\/plain; ?charset=UTF-8$/.test(type ?? "");
  return preparedHead(context).headers.get("content-type") ?? (isDefault ? undefined : type);
}

/** The headers of what `fetch` gives cannot be changed. */
function changeable(response: Response): Response {
  if (response.type === "default") return response;
  const { body, status, statusText, headers } = response;
  return new Response(body, { status, statusText, headers: new Headers(headers) });
}

/** Middleware may change or replace `c.res` after `next()`. Hono reads it once more when all of it has run. */
function beforeHeadLeaves(context: Context, change: (head: Head) => void): void {
  const inherited = Object.getPrototypeOf(context);
  Object.defineProperty(context, "res", {
    configurable: true,
    set(response: Response | undefined) {
      Reflect.set(inherited, "res", response && changeable(response), context);
    },
    get() {
      const response: Response = Reflect.get(inherited, "res", context);
      if (context.finalized) change(response);
      return response;
    },
  });
}

/** Adds the headers that the app has set on the context, but for those that are `unwanted`. */
function send(context: Context, response: Response, unwanted = (_name: string): boolean => false): Response {
  const headers = new Headers(context.res.headers);
  for (const [name, value] of preparedHead(context).headers) {
    const known = name === "set-cookie" ? headers.getSetCookie() : [headers.get(name)];
    if (ADDITIVE_HEADERS.includes(name) ? !known.includes(value) : !headers.has(name)) headers.append(name, value);
  }
  for (const name of [...headers.keys()].filter(unwanted)) headers.delete(name);
  for (const [name, value] of response.headers) {
    if (ADDITIVE_HEADERS.includes(name)) headers.append(name, value);
    else headers.set(name, value);
  }
  if (isStreamedPage(response)) keepFlowing(headers, context);
  const { status, statusText } = response;
  const text = wholeBodyOf(response);
  // The server counts text itself, and @hono/node-server 1 would send both lengths.
  if (text !== undefined && context.req.raw.method !== "HEAD") headers.delete("content-length");
  const merged = new Response(text ?? response.body, { status, statusText, headers });
  replaceResponse(context, merged);
  return merged;
}

/**
 * Joins an engine to Hono 4 or 5.
 *
 * @example
 * const djsx = createAdapter(engine);
 * const app = new Hono();
 * app.use(djsx.middleware);
 * app.get("/", (c) => djsx.render(c, <Page />));
 */
export function createAdapter(engine: Engine, options: HonoAdapterOptions = {}): HonoAdapter {
  const warn = createBodyWarning();
  const adapter = new Adapter<Context, Response>(
    engine,
    {
      toRequest: (context) => toRequest(context, options.trustProxy === true, warn),
      send,
      statusOf: (context) => preparedHead(context).status,
      typeOf,
      beforeHeadLeaves,
      defaultsOf: (context) => ({ locals: context.var, nonce: context.get("secureHeadersNonce") }),
    },
    options,
    RULES,
  );
  return {
    ...adapter.renderers,

    async middleware(context, next) {
      try {
        const answer = await adapter.handle(context);
        if (answer !== undefined) {
          send(context, answer);
          // With no other handler for a request, Hono takes what this returns, and never reads `c.res` itself.
          return context.res;
        }
      } catch (error) {
        const page = adapter.errorPage(error, context.req.header());
        if (page === undefined) throw error;
        console.error(error);
        return send(context, page, hidesErrorPage);
      }
      await next();
      // By now the app's error handler has run.
      const page = context.res.status >= 500 ? adapter.errorPage(context.error, context.req.header()) : undefined;
      return page && send(context, page, hidesErrorPage);
    },

    view(component) {
      const view = adapter.view(component);
      return (context) => view(context, context.req.param());
    },
  };
}
