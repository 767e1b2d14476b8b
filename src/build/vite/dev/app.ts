// The `app` option: Vite's development server answers for browser files, and the project's app for all else.
import type { IncomingMessage, ServerResponse } from "node:http";
import { extname } from "node:path";
import type { Connect, ViteDevServer } from "vite";
import { isResponse } from "../../../engine/index.js";
import { sendWebResponse, toWebRequest, urlFor } from "../../../http/index.js";
import { errors } from "../../../tree/index.js";

type Listener = (request: IncomingMessage, response: ServerResponse) => unknown;

interface App {
  fetch?(request: Request, env: object): Response | Promise<Response>;
  /** These two are Fastify's. */
  routing?: Listener;
  ready?(): PromiseLike<unknown>;
}

const KINDS = "a Hono, Express or Fastify app, a node:http listener, or an object with 'fetch'";

async function answer(app: App | undefined, path: string, response: ServerResponse): Promise<void> {
  const request = response.req;
  if (typeof app?.routing === "function") {
    await app.ready?.();
    app.routing(request, response);
  } else if (typeof app?.fetch === "function") {
    // The second argument is what @hono/node-server gives.
    const result = await app.fetch(toWebRequest(response, urlFor(request, false)), {
      incoming: request,
      outgoing: response,
    });
    if (response.headersSent) return;
    if (!isResponse(result)) throw errors.invalidFile(path, "The 'fetch' of its default export must give a Response.");
    await sendWebResponse(response, result);
  } else if (typeof app === "function") {
    if (isResponse(await (app as Listener)(request, response)) && !response.headersSent)
      throw errors.invalidFile(path, "A function is taken for a node:http listener. Export { fetch } in its place.");
  } else
    throw errors.invalidFile(path, `The plugin's 'app' names this module, so its default export must be ${KINDS}.`);
}

/** Vite takes any URL with no ending for a script, so it would answer htmx's request for /people with people.ts. */
function isRoute({ method, url = "/", headers }: IncomingMessage): boolean {
  const [path = ""] = url.split("?");
  if (method !== "GET" && method !== "HEAD") return true;
  return extname(path) === "" && !path.startsWith("/@") && headers["sec-fetch-dest"] !== "script";
}

/** Call this once Vite has added its own middleware. `load` gives the exports of the module at `path`. */
export function serveApp({ middlewares, config }: ViteDevServer, path: string, load: () => Promise<unknown>): void {
  const serve: Connect.NextHandleFunction = async (request, response, next) => {
    // Vite has taken its `base` off.
    request.url = request.originalUrl;
    try {
      await answer(await ((await load()) as { default?: App }).default, path, response);
    } catch (error) {
      if (!response.headersSent) return next(error);
      config.logger.error(String((error as Error)?.stack ?? error));
      if (!response.writableEnded) response.destroy();
    }
  };
  const serveBefore = (name: string, isForApp: (request: IncomingMessage) => boolean): void => {
    const index = middlewares.stack.findIndex(({ handle }) => (handle as { name?: string }).name === name);
    const handle: Connect.NextHandleFunction = (request, response, next) =>
      isForApp(request) ? serve(request, response, next) : next();
    if (index !== -1) middlewares.stack.splice(index, 0, { route: "", handle });
  };
  serveBefore("viteBaseMiddleware", ({ url }) => !url?.startsWith(config.base));
  serveBefore("viteTransformMiddleware", isRoute);
  middlewares.use(serve);
}
