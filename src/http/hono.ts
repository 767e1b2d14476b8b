import type { Context, Handler, MiddlewareHandler } from "hono";
import { type Engine, FLAG, type Rules } from "../engine/index.js";
import type { AnyComponent } from "../tree/index.js";
import { ADAPTER_RULES, Adapter, type AdapterOptions, type Renderers } from "./adapter.js";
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

async function toRequest({ req }: Context, trustProxy: boolean): Promise<Request> {
  const { raw, bodyCache } = req;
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
  if (isCached) {
    // Hono keeps a body that middleware has read. Kept as a form, it gets a new boundary and length.
    const isForm = Object.keys(bodyCache)[0] === "formData";
    body = isForm ? await req.formData() : await req.arrayBuffer();
    headers.delete("content-length");
    if (isForm) headers.delete("content-type");
  }
  const init = { method: raw.method, headers, body, signal: raw.signal, duplex: "half" };
  return new Request(url, init);
}

/** Adds the headers that the app has set on the context. */
function send(context: Context, response: Response): Response {
  const earlier = context.newResponse(null).headers.get("vary");
  const merged = context.newResponse(response.body, response);
  if (earlier !== null && response.headers.has("vary"))
    merged.headers.set("vary", `${earlier}, ${response.headers.get("vary")}`);
  // Otherwise Hono would put the context's headers back over the response's own.
  context.res = undefined;
  context.res = merged;
  return merged;
}

/** Joins an engine to Hono 4. */
export function createAdapter(engine: Engine, options: HonoAdapterOptions = {}): HonoAdapter {
  const adapter = new Adapter<Context, Response>(
    engine,
    {
      toRequest: (context) => toRequest(context, options.trustProxy === true),
      send,
      statusOf: (context) => context.newResponse(null).status,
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
        if (answer !== undefined) return send(context, answer);
      } catch (error) {
        const page = adapter.errorPage(error);
        if (page === undefined) throw error;
        console.error(error);
        return send(context, page);
      }
      await next();
      // By now the app's error handler has run.
      const page = context.res.status >= 500 ? adapter.errorPage(context.error) : undefined;
      return page && send(context, page);
    },

    view(component) {
      const view = adapter.view(component);
      return (context) => view(context, context.req.param());
    },
  };
}
