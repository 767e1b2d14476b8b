import type { FastifyPluginAsync, FastifyReply, FastifyRequest } from "fastify";
import type { Engine } from "../engine/index.js";
import { type AnyComponent, errors } from "../tree/index.js";
import { Adapter, type AdapterOptions, type Renderers } from "./adapter.js";
import { toWebRequest } from "./node-request.js";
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

/** Through the reply, not around it, so that the app's hooks see the response. */
async function send(reply: FastifyReply, response: Response): Promise<void> {
  copyHead(reply, response);
  await reply.send(response.body ?? undefined);
}

/** Joins an engine to Fastify 5. */
export function createAdapter(engine: Engine, options: FastifyAdapterOptions = {}): FastifyAdapter {
  const adapter = new Adapter<FastifyReply, void>(
    engine,
    {
      toRequest: ({ raw, request }) => toWebRequest(raw, urlOf(request, request.url), request.body),
      send,
      statusOf: (reply) => reply.statusCode,
    },
    options,
  );
  const failures = new WeakMap<FastifyRequest, unknown>();

  const plugin: FastifyPluginAsync = async (app) => {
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
      const page = reply.statusCode >= 500 ? adapter.errorPage(failures.get(request)) : undefined;
      if (page === undefined) return payload;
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
