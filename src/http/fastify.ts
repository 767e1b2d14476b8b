import { Readable } from "node:stream";
import type { FastifyPluginAsync, FastifyReply, FastifyRequest } from "fastify";
import { type Engine, isStreamedPage, wholeBodyOf } from "../engine/index.js";
import { type AnyComponent, errors } from "../tree/index.js";
import { Adapter, type AdapterOptions, type Renderers } from "./adapter.js";
import { hidesErrorPage } from "./error-page.js";
import { toWebRequest } from "./node-request.js";
import { beforeHeadLeaves, typeOf } from "./node-response.js";
import { createBodyWarning } from "./parsed-body.js";
import { isPlainPath, urlOf } from "./url.js";

/** What the adapter for Fastify takes. */
export type FastifyAdapterOptions = AdapterOptions<FastifyReply>;

/** An engine, joined to Fastify. */
export interface FastifyAdapter extends Renderers<FastifyReply, void> {
  /** For `app.register`. Answers the engine's URLs, and shows the development error page. */
  readonly plugin: FastifyPluginAsync;
  /** A component's view, for `app.register(view, { url })`. It takes bodies of every type. */
  view(component: AnyComponent): FastifyPluginAsync<{ readonly url: string }>;
}

function copyHead(reply: FastifyReply, { status, headers }: Response): void {
  reply.code(status);
  for (const [name, value] of headers) {
    // Fastify adds to Set-Cookie by itself.
    const earlier = name === "vary" ? reply.getHeader(name) : undefined;
    reply.header(name, earlier === undefined ? value : `${earlier}, ${value}`);
  }
}

function report(reply: FastifyReply, error: unknown): void {
  if (reply.log.level) reply.log.error(error);
  else console.error(error);
}

function keepFlowing(reply: FastifyReply, body: Readable): Readable {
  // @fastify/compress does not flush, so it would hold a stream back. This is its own way to turn it off.
  reply.request.headers["x-no-compression"] = "stream";
  // Once the head is sent, no error handler runs and Fastify only warns, if it has a logger at all.
  return body.once("error", (error) => {
    if (reply.raw.headersSent && error.name !== "AbortError") report(reply, error);
  });
}

/** Through the reply, not around it, so that the app's hooks see the response. */
async function send(reply: FastifyReply, response: Response): Promise<void> {
  copyHead(reply, response);
  const text = wholeBodyOf(response);
  // As Node's own stream, since Fastify before 5.7 fails on a web stream for HEAD.
  const body = text === undefined && response.body !== null ? Readable.fromWeb(response.body as never) : undefined;
  // With no body, Fastify would tell HEAD that a stream's length is 0.
  await reply.send(isStreamedPage(response) ? keepFlowing(reply, body ?? Readable.from([])) : (text ?? body));
  // An early Fastify takes a response that broke off for one that is not sent, and would go on to send another.
  if (!reply.sent) reply.hijack();
}

const BODY_HEADERS = ["content-type", "content-length", "transfer-encoding"];

/** Passes a body on to a parser, if one reads it, and keeps its bytes. */
function recorded(payload: Readable, received: WeakMap<FastifyRequest, Buffer[]>, request: FastifyRequest): Readable {
  const chunks: Buffer[] = [];
  received.set(request, chunks);
  async function* read(): AsyncIterable<Buffer> {
    for await (const chunk of payload.iterator({ destroyOnReturn: false })) {
      chunks.push(chunk);
      yield chunk;
    }
  }
  // Fastify checks this against Content-Length, where a plugin has decompressed the body.
  const get = (): unknown => (payload as { receivedEncodedLength?: number }).receivedEncodedLength;
  return Object.defineProperty(Readable.from(read(), { objectMode: false }), "receivedEncodedLength", { get });
}

/**
 * Joins an engine to Fastify 5.
 *
 * @example
 * const djsx = createAdapter(engine);
 * const app = Fastify();
 * app.register(djsx.plugin);
 * app.get("/", (request, reply) => djsx.render(reply, <Page />));
 */
export function createAdapter(engine: Engine, options: FastifyAdapterOptions = {}): FastifyAdapter {
  const warn = createBodyWarning();
  /** The bytes that Fastify's parser has read, for a request to one of our URLs. */
  const received = new WeakMap<FastifyRequest, Buffer[]>();
  const hiddenHeaders = new WeakMap<FastifyRequest, object>();
  const bodyOf = (request: FastifyRequest): unknown => {
    const chunks = received.get(request);
    return chunks?.length ? Buffer.concat(chunks) : request.body;
  };
  const adapter = new Adapter<FastifyReply, void>(
    engine,
    {
      toRequest: ({ raw, request }) => toWebRequest(raw, urlOf(request, request.url), bodyOf(request), warn),
      send,
      statusOf: (reply) => reply.statusCode,
      typeOf,
      beforeHeadLeaves: ({ raw }, change) => beforeHeadLeaves(raw, change),
      report,
      defaultsOf: ({ request }) => ({ locals: request }),
    },
    options,
  );
  const failures = new WeakMap<FastifyRequest, unknown>();

  const plugin: FastifyPluginAsync = async (app) => {
    app.addHook("preParsing", async (request, _reply, payload) => {
      const type = request.headers["content-type"]?.replace(/;.*/s, "").trim().toLowerCase();
      const hasBody = request.method !== "GET" && request.method !== "HEAD";
      if (!hasBody || !isPlainPath(request.url) || !engine.hasRoute(new URL(urlOf(request, request.url)).pathname))
        return payload;
      if (type !== undefined && request.server.hasContentTypeParser(type)) return recorded(payload, received, request);
      // On a catch-all route Fastify would answer 415. Without these headers it leaves the body alone.
      const { headers } = request.raw;
      hiddenHeaders.set(
        request,
        Object.fromEntries(BODY_HEADERS.flatMap((name) => (name in headers ? [[name, headers[name]]] : []))),
      );
      for (const name of BODY_HEADERS) delete headers[name];
      return payload;
    });
    app.addHook(
      "preValidation",
      async (request) => void Object.assign(request.raw.headers, hiddenHeaders.get(request)),
    );
    // The last hook before a handler, so that the app's checks have run. It also runs where no route matches.
    app.addHook("preHandler", async (request, reply) => {
      const answer = isPlainPath(request.url) ? await adapter.handle(reply) : undefined;
      if (answer === undefined) return undefined;
      await send(reply, answer);
      return reply;
    });
    // Not an error handler, as the app's own must still log the error.
    app.addHook("onError", async (request, _reply, error) => void failures.set(request, error));
    app.addHook("onSend", async (request, reply, payload) => {
      const page = reply.statusCode >= 500 ? adapter.errorPage(failures.get(request), request.headers) : undefined;
      if (page === undefined) return payload;
      for (const name of Object.keys(reply.getHeaders()).filter(hidesErrorPage)) reply.removeHeader(name);
      copyHead(reply, page);
      return page.text();
    });
  };

  return {
    ...adapter.renderers,
    // Without this mark the hooks would hold only inside the plugin.
    plugin: Object.assign(plugin, { [Symbol.for("skip-override")]: true }),

    view(component) {
      const view = adapter.view(component);
      return async (app, { url }) => {
        if (typeof url !== "string")
          throw errors.invalidValue('A view needs a URL, as in app.register(view, { url: "/rows/:id" }).');
        app.removeAllContentTypeParsers();
        app.addContentTypeParser("*", (_request, _body, done) => done(null));
        app.all<{ Params: Record<string, string> }>(url, async (request, reply) => {
          await view(reply, { ...request.params });
          return reply;
        });
      };
    },
  };
}
